// The command as the bar shows it: which field each word comes from, and how a shell needs it quoted.

import { matcherFor } from '../argv/matchers.js';
import type { Occurrence } from '../argv/occurrence.js';
import { isPattern } from '../argv/shell/patterns.js';
import type { Shell } from '../argv/shell/shell.js';
import { groupBy } from '../model/lists.js';
import type { Spec } from '../model/spec.js';
import { displayName, isArgument, isCommand, isFurther, isOption } from '../model/targets.js';
import { isComplete, type Evaluation } from './evaluate.js';
import { secretsIn } from './secrets.js';
import type { FormState } from './state.js';
import type { SentOccurrence } from './walk-form.js';

/** What is shown in place of a secret. */
export const MASK = '••••••';

/** The key of the entry which says that the shell is to expand the `~` and wildcards in this cell. */
export const expandKey = (cell: string): string => `${cell}!expand`;

export const isExpanded = ({ texts }: FormState, cell: string): boolean =>
  texts.has(expandKey(cell)) && isPattern(texts.get(cell) ?? '');

/** One word of the command, before quoting. */
export interface CommandWord {
  readonly text: string;
  /** What the word is, or what it starts with if a value is attached. */
  readonly role: 'program' | 'command' | 'option' | 'value' | 'unplaced';
  /** The occurrences that it comes from. A stack of flags such as `-xvf` has several. */
  readonly sources: readonly SentOccurrence[];
  /** The value at the end of the word. */
  readonly value?: {
    readonly start: number;
    readonly cell: string;
    readonly kind: 'text' | 'secret' | 'missing' | 'pattern';
  };
}

/** Stands for a missing value while the command is spelled. It is made of letters, so that no shell quotes it. */
const MISSING = 'ǂǁǂ';

function placeholderFor({ target }: SentOccurrence): string {
  const metavar = isArgument(target) && typeof target.metavar === 'string' ? target.metavar : undefined;
  const name = metavar ?? (isArgument(target) ? target.dest : displayName(target));
  return `<${name.replace(/^[-<]+|>$/g, '')}>`;
}

/** The verified command, or else the simplest spelling of an unfinished one, with the sources of each word. */
function spell(spec: Spec, { sent, result }: Pick<Evaluation, 'sent' | 'result'>): [string[], SentOccurrence[][]] {
  const filled = (one: SentOccurrence): Occurrence =>
    isComplete(one) ? one : { ...one, words: one.words.map((word) => word ?? MISSING) };
  const occurrences = sent.map(filled);
  const originals = new Map(occurrences.map((one, index) => [one, sent[index]]));
  const [spelling] = result ? [result] : matcherFor(spec).spell(spec, occurrences);
  const { argv = [], sources = [] } = spelling ?? {};
  return [argv, sources.map((list) => list.flatMap((one) => originals.get(one) ?? []))];
}

/** The words of the command: the program, the arguments, and then the words that fit no field. */
export function commandWords(
  spec: Spec,
  state: FormState,
  evaluation: Pick<Evaluation, 'sent' | 'result'>,
  program: readonly string[],
): CommandWord[] {
  const [argv, sources] = spell(spec, evaluation);
  const secrets = new Map(secretsIn(spec, evaluation.sent).map((secret) => [secret.cell, secret]));
  const places = groupBy(
    sources.flatMap((list, index) => list.map((source) => ({ source, index }))),
    ({ source }) => source,
  );

  const values = new Map<number, CommandWord['value']>();
  for (const [{ target, words, cells }, own] of places) {
    const separator = isArgument(target) ? target.separator : undefined;
    const all = words.map((word) => word ?? MISSING);
    const texts = separator === undefined || all.length === 0 ? all : [all.join(separator)];
    // An occurrence's values are in its last words, and the flag may be in the same word as the first of them.
    for (const { index } of own.toReversed()) {
      const word = argv[index] ?? '';
      const text = texts.at(-1);
      if (text === undefined || !word.endsWith(text)) continue;
      const cell = cells[texts.length - 1] ?? '';
      texts.pop();
      const secret = secrets.get(cell);
      const plain = isExpanded(state, cell) ? 'pattern' : 'text';
      const kind = secret ? 'secret' : text.includes(MISSING) ? 'missing' : plain;
      // An option among the further arguments is coloured like any other.
      const flag = isFurther(target) && kind === 'text' ? /^-[\w-]+=?/.exec(text)?.[0] : secret?.prefix;
      values.set(index, { start: word.length - text.length + (flag?.length ?? 0), cell, kind });
    }
  }

  const roleOf = ({ target }: SentOccurrence, index: number): CommandWord['role'] => {
    if (isCommand(target)) return 'command';
    const start = values.get(index)?.start;
    return start === 0 || (start === undefined && !isOption(target)) ? 'value' : 'option';
  };
  return [
    ...program.map((text): CommandWord => ({ text, role: 'program', sources: [] })),
    ...argv.map((text, index): CommandWord => {
      const own = sources[index] ?? [];
      return { text, role: own[0] ? roleOf(own[0], index) : 'option', sources: own, value: values.get(index) };
    }),
    ...state.unplaced.map((text): CommandWord => ({ text, role: 'unplaced', sources: [] })),
  ];
}

/** A quoted word as it is shown, in two parts that are coloured differently. */
export interface ShownWord {
  readonly word: CommandWord;
  readonly head: string;
  /** The value, its mask or its placeholder. */
  readonly tail: string;
}

/** A command, quoted for one shell. */
export interface CommandPreview {
  readonly before: string;
  readonly words: readonly ShownWord[];
  readonly after: string;
  /** The line as it is shown, with masks and placeholders. */
  readonly shown: string;
  /** The line as it is copied, with its secrets. */
  readonly text: string;
  /** The first word that this shell cannot pass on or expand. If there is one, `text` is not the right command. */
  readonly obstacle: CommandWord | undefined;
}

function showWord(word: CommandWord, quoted: string): ShownWord {
  const { text, value, sources } = word;
  if (!value) return { word, head: quoted, tail: '' };
  const flag = text.slice(0, value.start);
  if (value.kind === 'secret') return { word, head: flag, tail: MASK };
  // Some shells need the quotes around the flag too.
  const offset = flag && quoted.includes(flag) ? quoted.indexOf(flag) + flag.length : 0;
  const tail = quoted.slice(offset);
  const [source] = sources;
  return {
    word,
    head: quoted.slice(0, offset),
    tail: source ? tail.replaceAll(MISSING, () => placeholderFor(source)) : tail,
  };
}

export function previewOf(words: readonly CommandWord[], shell: Shell): CommandPreview {
  const { before = '', words: literal, after = '' } = shell.quoteWords(words.map(({ text }) => text));
  const patterns = words.map(({ text, value }) => (value?.kind === 'pattern' ? shell.quotePattern(text) : undefined));
  const quoted = literal.map((word, index) => patterns[index] ?? word);
  const shown = words.map((word, index) => showWord(word, quoted[index] ?? ''));
  return {
    before,
    words: shown,
    after,
    shown: before + shown.map(({ head, tail }) => head + tail).join(' ') + after,
    text: before + quoted.join(' ') + after,
    obstacle: words.find(
      ({ text, value }, index) => !shell.canPass(text) || (value?.kind === 'pattern' && patterns[index] === undefined),
    ),
  };
}
