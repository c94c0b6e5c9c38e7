import { NO_WORDS, type Occurrence } from '../argv/occurrence.js';
import type { Argument } from '../model/argument.js';
import { asText, type Json } from '../model/json.js';
import { LIMITS } from '../model/limits.js';
import type { Target } from '../model/spec.js';
import { isArgument, isRepeatable, takesValue } from '../model/targets.js';
import { isSecret } from './infer.js';
import { bareKey, textKey } from './keys.js';
import type { FormState } from './state.js';
import type { TextInput, FieldInput, ListInput } from './view.js';

/** An occurrence that a field produces. A value that has not been entered yet is `undefined`. */
export interface FieldOccurrence extends Omit<Occurrence, 'words'> {
  readonly words: readonly (string | undefined)[];
  /** The key of the input that holds each word. */
  readonly cells: readonly string[];
  /** The key of the field, or of its row, that holds the occurrence. */
  readonly row: string;
}

export interface FieldReading {
  readonly input: FieldInput;
  readonly repeat?: ListInput;
  readonly occurrences: readonly FieldOccurrence[];
  /** Whether anything was typed or ticked. */
  readonly entered: boolean;
  /** The text of a count field, if it is not a valid count. */
  readonly badCount?: string;
}

export interface FieldContext {
  readonly target: Target;
  readonly key: string;
  readonly repeats: boolean;
  /** Whether the command must contain it. */
  readonly isNeeded: boolean;
  /** The default that other arguments imply. */
  readonly implied: Json | undefined;
}

/** Whether one occurrence takes any number of values. */
export const isVariadic = ({ nargs }: Argument): boolean => nargs === '*' || nargs === '+' || nargs === '...';

/** Whether the option may be given without a value. */
export const mayBeBare = ({ flags, nargs }: Argument): boolean =>
  flags.length > 0 && (nargs === '?' || nargs === '*' || nargs === '...');

/** The default, written as command line words. */
export function defaultWords({ default: own, opaqueDefault }: Argument, value = own): string[] {
  if (opaqueDefault !== undefined || value === '==SUPPRESS==') return [];
  return [value ?? []].flat().flatMap((item: Json) => (item === null ? [] : [asText(item)]));
}

const cellsOf = (input: FieldInput): readonly TextInput[] => {
  if (input.kind === 'list') return input.rows.flatMap(({ content }) => cellsOf(content));
  if (input.kind === 'switch') return input.value ? cellsOf(input.value) : [];
  return input.kind === 'tuple' ? input.cells : input.kind === 'cell' ? [input] : [];
};

function readSwitch(state: FormState, { target, key, repeats, isNeeded }: FieldContext): FieldReading {
  const own = textKey(key);
  const text = state.texts.get(own);
  const alias = isArgument(target) ? undefined : target.aliases?.find((name) => name === state.texts.get(bareKey(key)));
  const given: FieldOccurrence = { target, words: NO_WORDS, cells: [own], row: own, ...(alias && { spelling: alias }) };
  if (isArgument(target) && target.action === 'boolean_optional') {
    const spelling = target.flags.find((flag) => flag === text);
    const occurrences = spelling ? [{ ...given, spelling }] : isNeeded ? [{ ...given, words: [undefined] }] : [];
    return { input: { kind: 'on-off', key: own, text: spelling }, occurrences, entered: !!spelling };
  }
  const entered = text !== undefined && text !== '0';
  if (!repeats) {
    return {
      input: { kind: 'switch', key: own, on: entered || isNeeded, fixed: isNeeded },
      occurrences: entered || isNeeded ? [given] : [],
      entered,
    };
  }
  const input: FieldInput = { kind: 'count', key: own, text, least: Number(isNeeded) };
  const times = text === undefined ? input.least : /^\d+$/.test(text) ? Number(text) : Infinity;
  if (times > LIMITS.argvLength || times < input.least) return { input, occurrences: [], entered, badCount: text };
  return { input, occurrences: Array.from({ length: times }, () => given), entered };
}

/** The inputs for one occurrence of the argument. `shown` holds their placeholders. */
function occurrenceInput(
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
  if (isVariadic(argument)) {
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

/** The occurrence that the input holds, if any. Empty rows of a list are skipped, but a tuple needs every value. */
function occurrenceOf(target: Argument, input: FieldInput, row: string): FieldOccurrence | undefined {
  const all = cellsOf(input);
  const filled = all.filter(({ text }) => text !== undefined);
  const isBare = (input.kind === 'switch' && input.on) || (input.kind === 'list' && input.bare);
  if (filled.length === 0 && !isBare) return undefined;
  const cells = input.kind === 'tuple' ? all : filled;
  return { target, words: cells.map(({ text }) => text), cells: cells.map(({ key }) => key), row };
}

function readValues(
  state: FormState,
  argument: Argument,
  { key, repeats, isNeeded, implied }: FieldContext,
): FieldReading {
  const defaults = defaultWords(argument, implied);
  const build = (shown: readonly string[]): FieldInput => {
    if (!repeats) return occurrenceInput(state, argument, key, shown, false);
    const perRow = argument.nargs === undefined ? shown : [];
    const rows = rowIds(state, key, defaults.length * Number(argument.nargs === undefined)).map((id, at) => ({
      id,
      content: occurrenceInput(state, argument, `${key}|${id}`, perRow.slice(at, at + 1), true),
    }));
    return { kind: 'list', key, rows } satisfies ListInput;
  };
  const blank = build(isSecret(argument) ? [] : defaults);
  const rows = repeats && blank.kind === 'list' ? blank.rows : undefined;
  const rowKey = (at: number): string => textKey(rows ? `${key}|${rows[at]?.id ?? 0}` : key);
  const inputs = rows?.map(({ content }) => content) ?? [blank];
  const occurrences = inputs.flatMap((input, at) => occurrenceOf(argument, input, rowKey(at)) ?? []);
  // Typed values replace the whole default, so its other items must not remain as placeholders.
  if (occurrences.length > 0) return { input: defaults.length > 1 ? build([]) : blank, occurrences, entered: true };
  if (!isNeeded) return { input: blank, occurrences, entered: false };

  const cells = cellsOf(inputs[0] ?? blank)
    .map((cell) => cell.key)
    .slice(0, typeof argument.nargs === 'number' ? undefined : 1);
  if (!sendsDefault(argument)) {
    const own = cells.length > 0 ? cells : [bareKey(key)];
    return {
      input: blank,
      occurrences: [{ target: argument, words: own.map(() => undefined), cells: own, row: rowKey(0) }],
      entered: false,
    };
  }
  const groups = repeats ? defaults.map((word) => [word]) : [defaults];
  return {
    input: blank,
    occurrences: groups.map((words) => ({ target: argument, words, cells, row: rowKey(0) })),
    entered: false,
  };
}

/** Whether an empty field sends its default when the usage requires the argument. */
export function sendsDefault(target: Target): boolean {
  if (!isArgument(target) || !takesValue(target) || target.nargs !== undefined) return false;
  return !target.guessed && defaultWords(target).length > 0;
}

/** Returns a field's inputs and the occurrences that it produces. */
export function readField(state: FormState, context: FieldContext): FieldReading {
  const { target } = context;
  if (!isArgument(target) || !takesValue(target)) return readSwitch(state, context);
  const reading = readValues(state, target, context);
  // Most options that may be given again never are, so one row looks like a plain field.
  const { input } = reading;
  const [only, second] = input.kind === 'list' && isRepeatable(target) ? input.rows : [];
  return only && !second && input.kind === 'list' ? { ...reading, input: only.content, repeat: input } : reading;
}
