import * as z from 'zod/mini';
import { jsonSchema } from './argument.js';

/** Holds when the argument or command is given, or, with `equals` or `extensions`, when its value is one of those. */
const conditionSchema = z.strictObject({
  id: z.string(),
  equals: z.optional(z.array(jsonSchema)),
  extensions: z.optional(z.array(z.string())),
});

/** A rule between arguments that a pattern cannot say. */
export const constraintSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['requires', 'conflicts']), id: z.string(), other: z.string() }),
  z.strictObject({ kind: z.enum(['required-if', 'shown-if']), id: z.string(), when: conditionSchema }),
]);

export type Condition = z.infer<typeof conditionSchema>;
export type Constraint = z.infer<typeof constraintSchema>;
