import { textKey } from './keys.js';
import { freshRowId, withRows, withTexts, type FormState } from './state.js';
import { flatten, inputsOf, type FieldInput, type ListInput, type RowsView, type ViewNode } from './view.js';

/** A list of values, or of groups of fields. */
export type RepeatableView = ListInput | RowsView;

const idsOf = ({ rows }: RepeatableView): number[] => rows.map(({ id }) => id);

export const withNewRow = (state: FormState, list: RepeatableView): FormState =>
  withRows(state, list.key, [...idsOf(list), freshRowId(state, idsOf(list))]);

function keysIn(content: FieldInput | readonly ViewNode[]): string[] {
  const inputs =
    'kind' in content ? [content] : flatten(content).flatMap((node) => (node.kind === 'field' ? [node.input] : []));
  return inputs.flatMap(inputsOf).flatMap(({ kind, key }) => (kind === 'list' || kind === 'tuple' ? [] : [key]));
}

export function withoutRow(state: FormState, list: RepeatableView, at: number): FormState {
  const row = list.rows[at];
  const cleared = withTexts(
    state,
    (row ? keysIn(row.content) : []).map((key) => [key, undefined]),
  );
  return withRows(cleared, list.key, idsOf(list).toSpliced(at, 1));
}

/** Swaps a row with the one before it. */
export function withRowMovedUp(state: FormState, list: RepeatableView, at: number): FormState {
  const ids = idsOf(list);
  return withRows(state, list.key, ids.toSpliced(at - 1, 2, ...ids.slice(at - 1, at + 1).reverse()));
}

/** Replaces `count` rows at `at` with one row for each text. Also returns the keys of the new inputs. */
export function withRowsOfTexts(
  state: FormState,
  list: ListInput,
  [at, count]: readonly [number, number],
  texts: readonly string[],
): { state: FormState; keys: string[] } {
  const first = freshRowId(state, idsOf(list));
  const ids = texts.map((_, offset) => first + offset);
  const keys = ids.map((id) => textKey(`${list.key}|${id}`));
  const old = list.rows.slice(at, at + count).flatMap(({ content }) => keysIn(content));
  const filled = withTexts(state, [
    ...old.map((key) => [key, undefined] as const),
    ...keys.map((key, row) => [key, texts[row]] as const),
  ]);
  const all = idsOf(list);
  return { state: withRows(filled, list.key, all.slice(0, at).concat(ids, all.slice(at + count))), keys };
}
