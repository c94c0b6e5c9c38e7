/** The column at which generated usage texts wrap. */
export const WIDTH = 80;

/** Fills lines with the parts, the first after `start` and the others at `indent`. No part is broken. */
export function wrap(start: string, parts: readonly string[], indent: number): string[] {
  const lines: string[] = [];
  let line = start;
  parts.forEach((part, at) => {
    if (at === 0) line += part;
    else if (line.length + 1 + part.length <= WIDTH) line += ` ${part}`;
    else {
      lines.push(line);
      line = ' '.repeat(indent) + part;
    }
  });
  return [...lines, line.trimEnd()];
}

/** Joins each word to the one before it, unless a line may start with it. */
export function joinUnbreakable(words: readonly string[], mayStartLine: (word: string) => boolean): string[] {
  const parts: string[] = [];
  for (const word of words)
    parts.push(parts.length === 0 || mayStartLine(word) ? word : `${parts.pop() ?? ''} ${word}`);
  return parts;
}
