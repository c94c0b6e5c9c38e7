// A browser cannot interrupt a regular expression, so one that could take very long must never start.

/** Only this much of a line's end, or its start for a pattern that starts with `^`, is searched. */
const MOST_CHARACTERS = 200;
const MOST_WILDCARDS = 3;
/** A pattern that has needed this many milliseconds for one line is not tried again. */
const MOST_TIME = 250;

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
  const [pattern, skeleton] = [new RegExp(source), skeletonOf(source)];
  if (hasNestedRepeat(skeleton) || skeleton.split(/\.[*+{]/).length > MOST_WILDCARDS + 1) {
    throw new Error(
      `It could freeze the page. Use no repeat or choice in a repeated group, and ".*" at most ${MOST_WILDCARDS} times`,
    );
  }
  let isTooSlow = false;
  return (line) => {
    if (isTooSlow) return null;
    const start = performance.now();
    const match = pattern.exec(source.startsWith('^') ? line.slice(0, MOST_CHARACTERS) : line.slice(-MOST_CHARACTERS));
    isTooSlow = performance.now() - start > MOST_TIME;
    return match;
  };
}
