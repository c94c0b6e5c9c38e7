import type { Values } from '../model/spec.js';
import type { Context } from './context.js';

/** What each file in commands/ exports. The file's name is the command's. */
export interface CliCommand {
  /** Its usage text. The first line is its summary in `cli-form --help`. */
  readonly usage: string;
  /** Whether the first positional ends its options: always, or where this flag is given. */
  readonly optionsFirst?: boolean | string;
  /** Resolves to the exit code. */
  run(values: Values, context: Context): Promise<number>;
}

/** The value of an option or positional, where it is given. */
export function textOf(values: Values, key: string): string | undefined {
  const value = values[key];
  return typeof value === 'string' ? value : undefined;
}

/** The values of a repeated option or positional. */
export function listOf(values: Values, key: string): string[] {
  return [values[key]].flat().filter((value) => typeof value === 'string');
}
