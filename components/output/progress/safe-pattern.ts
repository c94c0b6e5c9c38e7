// A browser cannot interrupt a regular expression, so one that could take very long must never start.

/** Only the end of a long line is searched, or its start if the pattern begins with `^`. */
const MAX_CHARACTERS = 200;
const MAX_WILDCARDS = 3;
/** A pattern that takes this many milliseconds for one line is not used again. */
const MAX_TIME = 250;

const REPEAT = /[*+]|\{\d*,\d*\}/;

/** Replaces each escape and character class with `x`, so that all remaining punctuation is syntax. */
const skeletonOf = (source: string): string => source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/gs, 'x').replaceAll('(?', '(');

/** Whether a repeated group contains a repeat or an alternative, which causes exponential backtracking. */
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

/** Returns a search function that is fast on any line. Throws if the pattern is invalid or could be slow. */
export function safeSearch(source: string): (line: string) => RegExpExecArray | null {
  const pattern = new RegExp(source);
  const skeleton = skeletonOf(source);
  if (hasNestedRepeat(skeleton) || skeleton.split(/\.[*+{]/).length > MAX_WILDCARDS + 1) {
    throw new Error(
      `It could freeze the page. Do not put a repeat or an alternative in a repeated group, and use ".*" at most ${MAX_WILDCARDS} times`,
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
