import { NO_WORDS, type Occurrence } from '../argv/occurrence.js';
import type { Argument } from '../model/argument.js';
import { asText, type Json } from '../model/json.js';
import { LIMITS } from '../model/limits.js';
import type { Target } from '../model/spec.js';
import { isArgument, takesValue } from '../model/targets.js';
import { isSecret } from './infer.js';
import { bareKey, textKey } from './keys.js';
import type { FormState } from './state.js';
import type { TextInput, FieldInput, ListInput } from './view.js';

/** A use that a field sends. A word that is still to be filled in is `undefined`. */
export interface Draft extends Omit<Occurrence, 'words'> {
  readonly words: readonly (string | undefined)[];
  /** The key of the cell behind each word. */
  readonly cells: readonly string[];
}

export interface FieldReading {
  readonly input: FieldInput;
  readonly drafts: readonly Draft[];
  /** Whether anything was typed or ticked. */
  readonly entered: boolean;
  /** A count that is no count. */
  readonly badCount?: string;
}

export interface FieldPlace {
  readonly target: Target;
  readonly key: string;
  readonly repeats: boolean;
  /** Whether it must be sent. */
  readonly strict: boolean;
  /** The default that other arguments imply. */
  readonly implied: Json | undefined;
}

export const takesList = ({ nargs }: Argument): boolean => nargs === '*' || nargs === '+' || nargs === '...';

/** Whether the option may stand with no value after it. */
export const mayBeBare = ({ flags, nargs }: Argument): boolean =>
  flags.length > 0 && (nargs === '?' || nargs === '*' || nargs === '...');

/** The default as the words that would give it. */
export function defaultWords({ default: own, opaqueDefault }: Argument, value = own): string[] {
  if (opaqueDefault !== undefined || value === '==SUPPRESS==') return [];
  return [value ?? []].flat().flatMap((item: Json) => (item === null ? [] : [asText(item)]));
}

const cellsOf = (input: FieldInput): readonly TextInput[] => {
  if (input.kind === 'list') return input.rows.flatMap(({ content }) => cellsOf(content));
  if (input.kind === 'switch') return input.value ? cellsOf(input.value) : [];
  return input.kind === 'tuple' ? input.cells : input.kind === 'cell' ? [input] : [];
};

function readSwitch(state: FormState, { target, key, repeats, strict }: FieldPlace): FieldReading {
  const own = textKey(key);
  const text = state.texts.get(own);
  const alias = isArgument(target) ? undefined : target.aliases?.find((name) => name === state.texts.get(bareKey(key)));
  const draft: Draft = { target, words: NO_WORDS, cells: [own], ...(alias && { spelling: alias }) };
  if (isArgument(target) && target.action === 'boolean_optional') {
    const spelling = target.flags.find((flag) => flag === text);
    const drafts = spelling ? [{ ...draft, spelling }] : strict ? [{ ...draft, words: [undefined] }] : [];
    return { input: { kind: 'on-off', key: own, text: spelling }, drafts, entered: !!spelling };
  }
  const entered = text !== undefined && text !== '0';
  if (!repeats) {
    return {
      input: { kind: 'switch', key: own, on: entered || strict, fixed: strict },
      drafts: entered || strict ? [draft] : [],
      entered,
    };
  }
  const input: FieldInput = { kind: 'count', key: own, text, least: Number(strict) };
  const times = text === undefined ? input.least : /^\d+$/.test(text) ? Number(text) : Infinity;
  if (times > LIMITS.argvLength || times < input.least) return { input, drafts: [], entered, badCount: text };
  return { input, drafts: Array.from({ length: times }, () => draft), entered };
}

/** The inputs for one use of the argument. `shown` are the placeholders. */
function useInput(
  state: FormState,
  argument: Argument,
  key: string,
  shown: readonly string[],
  inRows: boolean,
): FieldInput {
  const cell = (own: string, at: number): TextInput => {
    const text = state.texts.get(textKey(own));
    return { kind: 'cell', key: textKey(own), text, placeholder: shown[at] ?? '' };
  };
  const { nargs } = argument;
  const bare = mayBeBare(argument) ? state.texts.has(bareKey(key)) : undefined;
  if (takesList(argument)) {
    const ids = rowIds(state, key, shown.length);
    return { kind: 'list', key, bare, rows: ids.map((id, at) => ({ id, content: cell(`${key}|${id}`, at) })) };
  }
  if (typeof nargs === 'number' && nargs > 1) {
    return { kind: 'tuple', key, cells: Array.from({ length: nargs }, (_, at) => cell(`${key}|${at}`, at)) };
  }
  if (bare === undefined) return cell(key, 0);
  const value = { ...cell(key, 0), placeholder: inRows ? '' : asText(argument.const ?? '') };
  return { kind: 'switch', key: bareKey(key), on: bare, fixed: false, ...(bare && { value }) };
}

/** The rows of a list. Until they are edited, there is one for each item of the default. */
function rowIds(state: FormState, key: string, defaults: number): readonly number[] {
  const ids = state.rows.get(key);
  return ids?.length ? ids : Array.from({ length: Math.max(1, Math.min(defaults, 10)) }, (_, id) => id);
}

/** The use that the input holds, if it is given. Empty rows of a list are skipped, but a tuple needs every cell. */
function draftOf(target: Argument, input: FieldInput): Draft | undefined {
  const all = cellsOf(input);
  const filled = all.filter(({ text }) => text !== undefined);
  const isBare = (input.kind === 'switch' && input.on) || (input.kind === 'list' && input.bare);
  if (filled.length === 0 && !isBare) return undefined;
  const cells = input.kind === 'tuple' ? all : filled;
  return { target, words: cells.map(({ text }) => text), cells: cells.map(({ key }) => key) };
}

function readValues(state: FormState, argument: Argument, { key, repeats, strict, implied }: FieldPlace): FieldReading {
  const defaults = defaultWords(argument, implied);
  const build = (shown: readonly string[]): FieldInput => {
    if (!repeats) return useInput(state, argument, key, shown, false);
    const perRow = argument.nargs === undefined ? shown : [];
    const rows = rowIds(state, key, defaults.length * Number(argument.nargs === undefined)).map((id, at) => ({
      id,
      content: useInput(state, argument, `${key}|${id}`, perRow.slice(at, at + 1), true),
    }));
    return { kind: 'list', key, rows } satisfies ListInput;
  };
  const blank = build(isSecret(argument) ? [] : defaults);
  const occurrences = repeats && blank.kind === 'list' ? blank.rows.map(({ content }) => content) : [blank];
  const drafts = occurrences.flatMap((input) => draftOf(argument, input) ?? []);
  // What is typed replaces all of the default, so its other items must not seem to stay.
  if (drafts.length > 0) return { input: defaults.length > 1 ? build([]) : blank, drafts, entered: true };
  if (!strict) return { input: blank, drafts, entered: false };

  const cells = cellsOf(occurrences[0] ?? blank)
    .map((cell) => cell.key)
    .slice(0, typeof argument.nargs === 'number' ? undefined : 1);
  if (!fillsItself(argument)) {
    const own = cells.length > 0 ? cells : [bareKey(key)];
    return {
      input: blank,
      drafts: [{ target: argument, words: own.map(() => undefined), cells: own }],
      entered: false,
    };
  }
  const groups = repeats ? defaults.map((word) => [word]) : [defaults];
  return { input: blank, drafts: groups.map((words) => ({ target: argument, words, cells })), entered: false };
}

/** Where the usage needs an argument that has a default, an empty field sends that. */
export function fillsItself(target: Target): boolean {
  if (!isArgument(target) || !takesValue(target) || target.nargs !== undefined) return false;
  return !target.guessed && defaultWords(target).length > 0;
}

/** What a field shows, and the uses that it sends. */
export function readField(state: FormState, place: FieldPlace): FieldReading {
  const { target } = place;
  return isArgument(target) && takesValue(target) ? readValues(state, target, place) : readSwitch(state, place);
}
