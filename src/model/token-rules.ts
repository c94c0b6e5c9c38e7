import * as z from 'zod/mini';

/** How a command's words split into options, values and positionals. What is left out follows the dialect. */
export const tokenRulesSchema = z.strictObject({
  /** The characters that start an option. */
  prefixes: z.optional(z.string().check(z.minLength(1))),
  /** Whether the unique start of a long option stands for it. */
  abbreviations: z.optional(z.boolean()),
  /** Whether the first positional ends the options. */
  optionsFirst: z.optional(z.boolean()),
});

export type TokenRules = z.infer<typeof tokenRulesSchema>;
