import * as z from 'zod/mini';
import { conditionSchema } from './argument.js';

/** A rule between arguments that a pattern cannot express. */
export const constraintSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['requires', 'conflicts']), id: z.string(), other: z.string() }),
  z.strictObject({ kind: z.enum(['required-if', 'shown-if']), id: z.string(), when: conditionSchema }),
]);

export type Condition = z.infer<typeof conditionSchema>;
export type Constraint = z.infer<typeof constraintSchema>;
