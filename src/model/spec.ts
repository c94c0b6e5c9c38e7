import * as z from 'zod/mini';
import { argumentSchema, conditionSchema, jsonSchema, positionSchema, type Argument } from './argument.js';
import { constraintSchema } from './constraint.js';
import type { Json } from './json.js';
import { patternSchema } from './pattern.js';
import { groupSchema, layoutSchema } from './presentation.js';
import { runSettingsSchema } from './run-settings.js';
import { tokenRulesSchema } from './token-rules.js';
import { DIALECTS } from './vocabulary.js';

/** What the program and each subcommand with a parser of its own have in common. */
const scopeShape = {
  description: z.optional(z.string()),
  epilog: z.optional(z.string()),
  /** The usage lines as their author wrote them. */
  synopsis: z.optional(z.string()),
  arguments: z.optional(z.array(argumentSchema)),
  groups: z.optional(z.array(groupSchema)),
  /** Without one, the arguments are laid out as argparse does it. */
  pattern: z.optional(patternSchema),
  constraints: z.optional(z.array(constraintSchema)),
  tokens: z.optional(tokenRulesSchema),
  /** Positionals may stand anywhere among the options, as with argparse's `parse_intermixed_args`. */
  intermixed: z.optional(z.boolean()),
  /** A word that starts with one of these names a file of more words: argparse's `fromfile_prefix_chars`. */
  filePrefixes: z.optional(z.string()),
  /** Values that no argument sets, as from argparse's `set_defaults`. */
  defaults: z.optional(z.record(z.string(), jsonSchema)),
  /** The keys of `defaults` that hold only the name of what JSON cannot hold, such as a handler. */
  opaqueDefaults: z.optional(z.array(z.string())),
  /** The key that gets the name of the chosen subcommand. */
  commandDest: z.optional(z.string()),
  commandRequired: z.optional(z.boolean()),
  /** The name of the subcommand that is meant where none is given or implied. */
  defaultCommand: z.optional(z.string()),
  /** What the help says about the subcommands as a whole. */
  commandsHelp: z.optional(z.partialRecord(z.enum(['title', 'description', 'help', 'metavar']), z.string())),
  /** The key that gets the words after the chosen subcommand, as `<args>` does in a git-style program. */
  commandArgsDest: z.optional(z.string()),
};

const commandFieldsSchema = z.strictObject({
  id: z.optional(z.string()),
  name: z.string(),
  aliases: z.optional(z.array(z.string())),
  help: z.optional(z.string()),
  label: z.optional(z.string()),
  deprecated: z.optional(z.boolean()),
  /** Where no subcommand is given, the first is meant whose conditions all hold. */
  impliedBy: z.optional(z.array(conditionSchema)),
  /** For a command word of a usage text: its key, and `false`, or `0` where it is counted. */
  dest: z.optional(z.string()),
  default: z.optional(z.union([z.literal(false), z.literal(0)])),
  source: z.optional(positionSchema),
  ...scopeShape,
});

/** A command as a spec file may give it. */
export interface CommandInput extends z.infer<typeof commandFieldsSchema> {
  commands?: CommandInput[];
}

const commandSchema: z.ZodMiniType<CommandInput> = z.lazy(() =>
  z.extend(commandFieldsSchema, { commands: z.optional(z.array(commandSchema)) }),
);

/** A whole Spec. `loadSpec` fills in the ids, dests and actions that it leaves out. */
export const specSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.literal(1),
  /** Whose rules read the command line and shape the values. `argparse` where it is left out. */
  dialect: z.optional(z.enum(DIALECTS)),
  /** What starts the program, such as `tar` or `python -m calendar`. */
  name: z.optional(z.string()),
  programVersion: z.optional(z.string()),
  ...scopeShape,
  commands: z.optional(z.array(commandSchema)),
  layout: z.optional(layoutSchema),
  run: z.optional(runSettingsSchema),
});

export type SpecInput = z.infer<typeof specSchema>;
export type Dialect = (typeof DIALECTS)[number];

/**
 * With `arguments`, a subcommand with a parser of its own, which gets the rest of the command line.
 * Without, just a word in the pattern above it, as in a usage text.
 */
export interface Command extends CommandInput {
  /** Unique in the whole Spec, and stable. */
  id: string;
  arguments?: Argument[];
  commands?: Command[];
}

/** Everything about a command line, as plain JSON. Treat it as immutable: what is derived from it is kept. */
export interface Spec extends SpecInput {
  dialect: Dialect;
  name: string;
  arguments: Argument[];
  commands: Command[];
}

/** One parser: the program's, or a subcommand's own. */
export type Scope = Spec | Command;

/** What a leaf stands for. */
export type Target = Argument | Command;

/** What the program itself would get: docopt's dictionary, or argparse's namespace. */
export type Values = Record<string, Json>;
