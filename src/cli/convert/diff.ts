import type { CliContext } from '../context.js';
import type { Output } from './output.js';

const CONTEXT_LINES = 3;

/** Past this many edits between two unchanged lines, a stretch is shown as replaced. That keeps the time linear. */
const MAX_EDITS = 400;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

interface LineRun {
  readonly value: string[];
  readonly removed: boolean;
  readonly added: boolean;
}

interface Run {
  readonly pair: [number, number];
  readonly earlier: Run | undefined;
}

/** Pairs of line numbers that certainly match: the longest increasing run of the lines that occur once in each text. */
function anchorsOf(before: readonly string[], after: readonly string[]): [number, number][] {
  const uniqueIn = (lines: readonly string[]): Map<string, number> => {
    const places = new Map<string, number>();
    lines.forEach((line, at) => places.set(line, places.has(line) ? -1 : at));
    return places;
  };
  const later = uniqueIn(after);
  const pairs = [...uniqueIn(before)]
    .map(([line, at]): [number, number] => [at, later.get(line) ?? -1])
    .filter(([a, b]) => a >= 0 && b >= 0);
  // Patience sorting: `tails[n]` ends the best increasing run of n + 1 pairs.
  const tails: Run[] = [];
  for (const pair of pairs.sort(([a], [b]) => a - b)) {
    const length = tails.findLastIndex((tail) => tail.pair[1] < pair[1]) + 1;
    tails[length] = { pair, earlier: tails[length - 1] };
  }
  const anchors: [number, number][] = [];
  for (let run = tails.at(-1); run; run = run.earlier) anchors.push(run.pair);
  return anchors.reverse();
}

/** Each line of the two texts, after a space, a minus or a plus sign. */
async function markedLines(before: readonly string[], after: readonly string[]): Promise<string[]> {
  const { diffArrays } = await import('diff');
  let done: readonly [number, number] = [0, 0];
  return [...anchorsOf(before, after), [before.length, after.length] as const].flatMap((anchor) => {
    const removed = before.slice(done[0], anchor[0]);
    const added = after.slice(done[1], anchor[1]);
    done = anchor;
    // A pure insertion is long but simple, so the common start and end are set aside first.
    let start = 0;
    while (start < removed.length && removed[start] === added[start]) start++;
    let end = 0;
    while (start + end < Math.min(removed.length, added.length) && removed.at(-1 - end) === added.at(-1 - end)) end++;
    const [old = [], fresh = []] = [removed, added].map((lines) => lines.slice(start, lines.length - end));
    const same = (value: string[]): LineRun => ({ value, removed: false, added: false });
    const middle: readonly LineRun[] = (old.length > 0 &&
      fresh.length > 0 &&
      diffArrays(old, fresh, { maxEditLength: MAX_EDITS })) || [
      { value: old, removed: true, added: false },
      { value: fresh, removed: false, added: true },
    ];
    const parts = [same(removed.slice(0, start)), ...middle, same(removed.slice(removed.length - end))];
    return parts.flatMap((part) => part.value.map((line) => (part.added ? '+' : part.removed ? '-' : ' ') + line));
  });
}

function hunksOf(lines: readonly string[]): string {
  const isShown = (at: number): boolean =>
    lines.slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1).some((line) => !line.startsWith(' '));
  const hunks: { old: number; new: number; lines: string[] }[] = [];
  const position = { old: 1, new: 1 };
  lines.forEach((line, at) => {
    if (isShown(at) && (at === 0 || !isShown(at - 1))) hunks.push({ ...position, lines: [] });
    if (isShown(at)) hunks.at(-1)?.lines.push(line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`);
    if (!line.startsWith('+')) position.old++;
    if (!line.startsWith('-')) position.new++;
  });
  const range = (start: number, own: readonly string[], other: string): string => {
    const count = own.filter((line) => !line.startsWith(other)).length;
    return `${count > 0 ? start : start - 1},${count}`;
  };
  return hunks
    .map(
      (hunk) =>
        `@@ -${range(hunk.old, hunk.lines, '+')} +${range(hunk.new, hunk.lines, '-')} @@\n${hunk.lines.join('')}`,
    )
    .join('');
}

/** Prints a unified diff. With `isForGit`, paths get the prefixes that `git apply` expects. */
export async function printDiff(outputs: readonly Output[], context: CliContext, isForGit = false): Promise<void> {
  for (const { path = '', before, text, bom } of outputs.filter((one) => one.before !== one.text)) {
    const old = before === undefined ? '/dev/null' : (isForGit ? 'a/' : '') + path;
    const mark = bom ? '\uFEFF' : '';
    const lines = await markedLines(linesOf(before === undefined ? '' : mark + before), linesOf(mark + text));
    context.stdout.write(`--- ${old}\n+++ ${isForGit ? 'b/' : ''}${path}\n${hunksOf(lines)}`);
  }
}
