// A browser cannot interrupt a regular expression, so one that could take very long must never start.

/** Only this much of a line's end, or its start for a pattern that starts with `^`, is searched. */
const MAX_CHARACTERS = 200;
const MAX_WILDCARDS = 3;
/** A pattern that has needed this many milliseconds for one line is not tried again. */
const MAX_TIME = 250;

const REPEAT = /[*+]|\{\d*,\d*\}/;

/** The pattern with an `x` for each escape and class, so that all its other marks are syntax. */
const skeletonOf = (source: string): string => source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, 'x').replaceAll('(?', '(');

/** Whether a repeated group has a repeat or a choice inside: the cause of exponential backtracking. */
function hasNestedRepeat(skeleton: string): boolean {
  const starts: number[] = [];
  for (const { 0: mark, index } of skeleton.matchAll(/\(|\)[*+{]?/g)) {
    if (mark === '(') starts.push(index);
    else {
      const inside = skeleton.slice(starts.pop(), index);
      if (mark !== ')' && (REPEAT.test(inside) || /[|?]/.test(inside))) return true;
    }
  }
  return false;
}

/** A search with the pattern that ends soon for any line. Throws where the pattern is malformed or unfit. */
export function safeSearch(source: string): (line: string) => RegExpExecArray | null {
  const pattern = new RegExp(source);
  const skeleton = skeletonOf(source);
  if (hasNestedRepeat(skeleton) || skeleton.split(/\.[*+{]/).length > MAX_WILDCARDS + 1) {
    throw new Error(
      `It could freeze the page. Use no repeat or choice in a repeated group, and ".*" at most ${MAX_WILDCARDS} times`,
    );
  }
  let isTooSlow = false;
  return (line) => {
    if (isTooSlow) return null;
    const start = performance.now();
    const match = pattern.exec(source.startsWith('^') ? line.slice(0, MAX_CHARACTERS) : line.slice(-MAX_CHARACTERS));
    isTooSlow = performance.now() - start > MAX_TIME;
    return match;
  };
}
