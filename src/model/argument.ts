import * as z from 'zod/mini';
import type { Json } from './json.js';
import { fieldPresentationShape } from './presentation.js';
import { ACTIONS, VALUE_TYPES } from './vocabulary.js';

export const jsonSchema: z.ZodMiniType<Json> = z.json();

export const positionSchema = z.strictObject({ line: z.int(), column: z.int() });

/** Rules for each value of an argument. `parseArgv` and the form enforce them. */
export const valueRulesShape = {
  type: z.optional(z.enum(VALUE_TYPES)),
  choices: z.optional(z.array(jsonSchema)),
  /** Both ends are inclusive. */
  range: z.optional(z.strictObject({ min: z.optional(z.number()), max: z.optional(z.number()) })),
  /** File extensions, each with its dot. */
  accept: z.optional(z.array(z.string())),
  /** The environment variable that the program falls back on. It is only shown as a hint. */
  env: z.optional(z.string()),
};

/** True when the argument or command is given. With `equals` or `extensions`, its value must also match one of them. */
export const conditionSchema = z.strictObject({
  id: z.string(),
  equals: z.optional(z.array(jsonSchema)),
  extensions: z.optional(z.array(z.string())),
});

/** An option or a positional, described with the parameter names of argparse's `add_argument`. */
export const argumentSchema = z.strictObject({
  id: z.optional(z.string()),
  /** Empty for a positional. The flags of a `boolean_optional` include the `--no-` forms. */
  flags: z.optional(z.array(z.string().check(z.minLength(1)))),
  dest: z.optional(z.string()),
  action: z.optional(z.enum(ACTIONS)),
  nargs: z.optional(z.union([z.int().check(z.gte(0)), z.enum(['?', '*', '+', '...'])])),
  /** The values are written as one word, joined by this separator: `--columns=id,name`. */
  separator: z.optional(z.string().check(z.minLength(1))),
  /** The option's value may also be given without the flag, as a positional. */
  positional: z.optional(z.boolean()),
  /** For a `version` action, the text that it prints. */
  const: z.optional(jsonSchema),
  /** The printed form of a const that JSON cannot represent. */
  opaqueConst: z.optional(z.string()),
  default: z.optional(jsonSchema),
  /** The printed form of a default that JSON cannot represent, such as `<stdin>`. It is shown but never sent. */
  opaqueDefault: z.optional(z.string()),
  /** Its key is missing from the values unless it is given, as with argparse's `default=SUPPRESS`. */
  suppressDefault: z.optional(z.boolean()),
  /** Defaults that depend on other arguments. The first one whose conditions are all true replaces `default`. */
  implied: z.optional(z.array(z.strictObject({ value: jsonSchema, when: z.array(conditionSchema) }))),
  required: z.optional(z.boolean()),
  /** An option with one value may be given again. Its value is then a list. */
  repeatable: z.optional(z.boolean()),
  /** For a positional, the ids of the options that take its place, as grep's `-e` does for the pattern. */
  replacedBy: z.optional(z.array(z.string())),
  /** For an option with a value, a second key that says whether it is given. docopt reads `[--wait <n>]` as two keys. */
  flagDest: z.optional(z.string()),
  /** For an `append` or `extend`, given values replace the default, as in click. argparse adds them to it. */
  replacesDefault: z.optional(z.boolean()),
  /** For a positional of a docopt text, the id of the flag whose value it is meant to be. A form joins the two. */
  flagId: z.optional(z.string()),
  deprecated: z.optional(z.boolean()),
  help: z.optional(z.string()),
  metavar: z.optional(z.union([z.string(), z.array(z.string())])),
  ...valueRulesShape,
  /** The name of the program's own conversion function. Only the program can check such a value against `choices`. */
  customType: z.optional(z.string()),
  /** The name of the program's own action. `action` is then the built-in one that comes closest. */
  customAction: z.optional(z.string()),
  /** The mode that argparse's `FileType` opens the file in. */
  fileMode: z.optional(z.string()),
  /** The type, choices and default were read from help text, so they never reject a value or replace one. */
  guessed: z.optional(z.boolean()),
  /** The id of its titled group. */
  group: z.optional(z.string()),
  source: z.optional(positionSchema),
  ...fieldPresentationShape,
});

/** An argument as written in a spec file, where most keys may be left out. */
export type ArgumentInput = z.infer<typeof argumentSchema>;

export type Action = (typeof ACTIONS)[number];
export type ValueType = (typeof VALUE_TYPES)[number];

export interface Argument extends ArgumentInput {
  /** Unique in the whole Spec, and stable. */
  id: string;
  flags: string[];
  /** Its key in the values. Arguments may share one. */
  dest: string;
  action: Action;
}
