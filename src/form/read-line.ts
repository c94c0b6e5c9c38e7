import type { Shell, ShellProblem } from '../argv/shell/shell.js';
import { programWords } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { stateOfArgv, type Filled } from './fill.js';
import { MASK } from './preview.js';
import { withTexts, type FormState } from './state.js';

export interface ParsedLine extends Filled {
  /** Shell syntax in the line that a form cannot represent. */
  readonly problems: readonly ShellProblem[];
}

/** Reduces `./bin/Tool.py` to `tool`. */
const stemOf = (word: string): string => (word.split(/[\\/]/).at(-1) ?? '').replace(/\.\w{1,4}$/, '').toLowerCase();

/** A launcher as long as `sudo uv run python -m` may come before the program's name. */
const MAX_LAUNCHER_WORDS = 5;

/** The words after the program's name, whichever launcher starts it. A line may also omit the name. */
function argumentsIn(words: readonly string[], programs: readonly (readonly string[])[]): readonly string[] {
  const exact = programs.find((program) => program.length > 0 && program.every((word, at) => word === words[at]));
  if (exact) return words.slice(exact.length);
  const stems = programs.map((program) => stemOf(program.at(-1) ?? ''));
  const at = words.slice(0, MAX_LAUNCHER_WORDS + 1).findIndex((word) => word && stems.includes(stemOf(word)));
  return words[0]?.startsWith('-') ? words : words.slice(at + 1);
}

/** The state for a typed or pasted command line. A secret that is still masked keeps its value from `before`. */
export function readLine(
  spec: Spec,
  shell: Shell,
  line: string,
  program: readonly string[],
  before: FormState,
): ParsedLine {
  const { words, problems } = shell.split(line);
  const { state, refusals } = stateOfArgv(spec, argumentsIn(words, [program, programWords(spec)]));
  const masked = [...state.texts].filter(([, text]) => text === MASK);
  const unmasked = masked.map(([key]) => [key, before.texts.get(key)] as const);
  return { state: withTexts(state, unmasked), refusals, problems };
}
