import * as z from 'zod/mini';

/** How a command's words split into options, values and positionals. The dialect supplies the defaults. */
export const tokenRulesSchema = z.strictObject({
  /** The characters that start an option. */
  prefixes: z.optional(z.string().check(z.minLength(1))),
  /** Whether a unique prefix of a long option is accepted for it. */
  abbreviations: z.optional(z.boolean()),
  /** Whether the first positional ends the options. */
  optionsFirst: z.optional(z.boolean()),
  /** Whether this parser's options go after the name of its subcommand, as in `tool <command> [options]`. */
  optionsFollowCommand: z.optional(z.boolean()),
  /** Whether some options work without the required positionals, as `git add -A` does, and the Spec does not say which. */
  optionsStandAlone: z.optional(z.boolean()),
  /** `false` if the program only takes a value as the next word, so that a leading dash is no reason to attach it. */
  attachedValues: z.optional(z.boolean()),
  /** Whether a long flag may have one dash, as `-name`. Short flags are then never written stacked. */
  singleDash: z.optional(z.boolean()),
  /** Whether the program accepts `--` as the end of its options, although the pattern does not mention it. */
  dashes: z.optional(z.boolean()),
  /** Whether an option that holds one value may be given again. The last one counts. */
  lastWins: z.optional(z.boolean()),
  /**
   * By flag, the separator between the flag and its value. Otherwise a long flag gets `=` and a short one a space.
   * An optional value with `=` or nothing before it is never taken from the next word.
   */
  joints: z.optional(z.record(z.string(), z.enum(['=', ' ', '', ':']))),
  /** By main flag, `[min, max]` values where `nargs` cannot express that. A missing `max` means no limit. */
  valueCounts: z.optional(z.record(z.string(), z.array(z.int().check(z.gte(0))))),
  /** The dest of a positional that collects the words that match nothing else. They are passed on unchecked. */
  further: z.optional(z.string()),
});

export type TokenRules = z.infer<typeof tokenRulesSchema>;
