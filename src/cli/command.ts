import type { Values } from '../model/spec.js';
import type { CliContext } from './context.js';

/** What each file in commands/ exports. The command is named after its file. */
export interface CliCommand {
  /** Its usage text. The first line is its summary in `cli-form --help`. */
  readonly usage: string;
  /** Whether options end at the first positional. A flag here means: only when that flag is given. */
  readonly optionsFirst?: boolean | string;
  /** Resolves to the exit code. */
  run(values: Values, context: CliContext): Promise<number>;
}

/** The value of an option or positional, if it was given. */
export function stringValue(values: Values, key: string): string | undefined {
  const value = values[key];
  return typeof value === 'string' ? value : undefined;
}

/** The values of a repeated option or positional. */
export function listValue(values: Values, key: string): string[] {
  return [values[key]].flat().filter((value) => typeof value === 'string');
}
