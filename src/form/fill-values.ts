import { attemptValues } from '../argv/to-argv.js';
import type { Spec, Values } from '../model/spec.js';
import { stateOfArgv, stateOfOccurrences, type Filled } from './fill.js';

/** The values may be partial, and need not make a legal command yet. */
export function stateOfValues(spec: Spec, values: Readonly<Partial<Values>>, commands: readonly string[] = []): Filled {
  const { argv, occurrences, refusals } = attemptValues(spec, values, commands);
  return argv ? stateOfArgv(spec, argv) : { state: stateOfOccurrences(spec, occurrences, false), refusals };
}
