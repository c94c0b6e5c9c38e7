// The order and the spelling of a typed command line can matter to a program, and fields have neither. So the state
// records them for each row of a field, and they are restored when the command is written.

import { furtherOf, furtherTargets } from '../argv/further.js';
import type { Joint, Occurrence, TypedStyle } from '../argv/occurrence.js';
import { addTo, groupBy, itemAt } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import { leafIds } from '../model/pattern-tree.js';
import { indexScope, scopesOf, targetOf } from '../model/spec-index.js';
import type { Spec, Target } from '../model/spec.js';
import { isArgument, isOption, isPositional } from '../model/targets.js';
import { bareKey, baseOf, styleKey } from './keys.js';
import type { FormState } from './state.js';

/** An occurrence, with the key of the field or row that holds it. */
interface Located extends Pick<Occurrence, 'target' | 'style'> {
  readonly row: string;
}

/** The letter that stands for each switch of a stored style. */
const MARKS = { stacked: 's', dashless: 'd', afterDashes: 'a', unprotected: 'u' } as const;
const MARKED = Object.keys(MARKS) as (keyof typeof MARKS)[];
const JOINTS: readonly Joint[] = ['=', ':', ' ', ''];

/** A style as its marks, its flag and its joint, with tabs between them. */
function formatStyle(style: TypedStyle): string {
  const marks = MARKED.map((name) => (style[name] ? MARKS[name] : '')).join('');
  return [marks, style.flag, style.joint].filter((part) => part !== undefined).join('\t');
}

function parseStyle(text: string): TypedStyle {
  if (text === '') return {};
  const [marks = '', flag, joint] = text.split('\t');
  const switches = Object.fromEntries(MARKED.map((name) => [name, marks.includes(MARKS[name])]));
  return { ...switches, flag, joint: JOINTS.find((known) => known === joint) };
}

/** Records the position and the style of each occurrence of a typed line. */
export function recordLine(
  state: { readonly texts: Map<string, string>; readonly rows: Map<string, number[]> },
  line: readonly Located[],
): void {
  const styles = new Map<string, string[]>();
  for (const [position, { row, style = {} }] of line.entries()) {
    addTo(state.rows, bareKey(row), position);
    addTo(styles, row, formatStyle(style));
  }
  for (const [row, own] of styles) if (own.some(Boolean)) state.texts.set(styleKey(row), own.join('\n'));
}

interface Entry<Own> {
  occurrence: Own;
  position?: number | undefined;
  /** For an occurrence that was added later: whether it goes before (-1) or after (1) the one at `position`. */
  side?: number;
}

/** Gives each of one argument's occurrences its recorded position and style. One that was added copies the spelling. */
function restore<Own extends Located>(entries: readonly Entry<Own>[], { rows, texts }: FormState): void {
  let previous: Own | undefined;
  let positions: readonly number[] = [];
  let styles: readonly string[] = [];
  let next = 0;
  for (const entry of entries) {
    const { row } = entry.occurrence;
    // A count has several occurrences in one row, and an older state has all positions in the first row.
    const recorded = row === previous?.row ? undefined : rows.get(bareKey(row));
    if (recorded) {
      positions = recorded;
      styles = texts.get(styleKey(row))?.split('\n') ?? [];
      next = 0;
    }
    entry.position = positions[next];
    const { flag, joint, afterDashes } = previous?.style ?? {};
    const copied = previous?.style && { flag, joint, afterDashes, stacked: row === previous.row };
    const style = entry.position === undefined ? copied : parseStyle(styles[next] ?? '');
    if (style) entry.occurrence = { ...entry.occurrence, style };
    previous = entry.occurrence;
    next++;
  }
}

/** Keeps a group in the order of the form, so that moving a row moves its value in the command. */
function keepFormOrder<Own extends Located>(group: readonly Entry<Own>[]): void {
  const recorded = group.filter(({ position }) => position !== undefined);
  if (recorded.every(({ position }, at) => Number(position) >= (recorded[at - 1]?.position ?? 0))) return;
  const sorted = recorded.map((entry) => ({ ...entry })).sort((a, b) => Number(a.position) - Number(b.position));
  for (const [at, entry] of recorded.entries()) {
    const { position, occurrence } = itemAt(sorted, at);
    entry.position = position;
    if (occurrence.target === entry.occurrence.target)
      entry.occurrence = { ...entry.occurrence, style: occurrence.style };
  }
}

/**
 * Puts the occurrences into the recorded order. One that was added later goes beside the other rows of its field, or
 * else before the first of those that the form lists after it.
 */
function inRecordedOrder<Own extends Located>(
  occurrences: readonly Own[],
  state: FormState,
  further: ReadonlySet<Target>,
): readonly Own[] {
  if (!occurrences.some(({ row }) => state.rows.has(bareKey(row)))) return occurrences;
  const entries = occurrences.map((occurrence): Entry<Own> => ({ occurrence }));
  const fields = groupBy(entries, ({ occurrence }) => occurrence.target);
  for (const own of fields.values()) restore(own, state);
  // Commands and positionals are told apart by their order, so together they form one group.
  const isOrdered = (target: Target): boolean =>
    !isArgument(target) || target.flagDest !== undefined || (target.flags.length === 0 && !further.has(target));
  const groups = groupBy(entries, ({ occurrence: { target } }) => (isOrdered(target) ? undefined : target));
  for (const group of groups.values()) keepFormOrder(group);

  let earliest = Number.MAX_SAFE_INTEGER;
  for (const entry of entries.toReversed()) {
    if (entry.position !== undefined) earliest = Math.min(earliest, entry.position);
    else Object.assign(entry, { position: earliest, side: -1 });
  }
  for (const group of groups.values()) {
    for (const [at, entry] of group.entries()) {
      const before = group[at - 1];
      if (!entry.side) continue;
      const isSameField = before?.occurrence.target === entry.occurrence.target;
      if (before && (isSameField || Number(before.position) >= Number(entry.position))) {
        Object.assign(entry, { position: before.position, side: before.side ?? 1 });
      }
    }
  }
  return entries
    .sort((a, b) => Number(a.position) - Number(b.position) || (a.side ?? 0) - (b.side ?? 0))
    .map(({ occurrence }) => occurrence);
}

/**
 * The options of open parsers that come before the positionals. Those that come after them keep the order of the help
 * text, since they may form an expression: find's `-delete` must follow `-name`, whichever was entered first.
 */
const leadingOptions = memoize((spec: Spec): ReadonlySet<Target> => {
  const options = scopesOf(spec)
    .filter(furtherOf)
    .flatMap((scope) => {
      const index = indexScope(scope);
      const targets = leafIds(index.pattern).map((id) => targetOf(index, id));
      const end = targets.findIndex(isPositional);
      return targets.slice(0, end < 0 ? undefined : end).filter(isOption);
    });
  return new Set(options);
});

/** Sorts each run of these options by when its field was filled in, which decides between `--include` and `--exclude`. */
function inEntryOrder<Own extends Located>(
  occurrences: readonly Own[],
  { texts }: FormState,
  options: ReadonlySet<Target>,
): readonly Own[] {
  if (options.size === 0) return occurrences;
  const entered = new Map<string, number>();
  for (const key of texts.keys()) if (!entered.has(baseOf(key))) entered.set(baseOf(key), entered.size);
  const timeOf = ({ row }: Own): number => entered.get(baseOf(row)) ?? -1;
  let run = 0;
  const runs = groupBy(occurrences, ({ target }) => (options.has(target) ? run : (run += 2) - 1));
  return [...runs.values()].flatMap((own) => own.sort((a, b) => timeOf(a) - timeOf(b)));
}

/** Puts the occurrences of the form's fields into the order in which the command has them. */
export function inCommandOrder<Own extends Located>(
  spec: Spec,
  occurrences: readonly Own[],
  state: FormState,
): readonly Own[] {
  return inRecordedOrder(inEntryOrder(occurrences, state, leadingOptions(spec)), state, furtherTargets(spec));
}
