/** A usage text as a source file holds it. */
export interface EmbeddedUsage {
  /** With escapes read, and a plain word for whatever is filled in at run time. */
  readonly text: string;
  /** For each UTF-16 unit of the text, where it starts in the source. One more entry gives the end of the last. */
  readonly offsets: readonly number[];
  /** The parts of the text that stand for something filled in at run time. */
  readonly interpolations: readonly { readonly start: number; readonly end: number }[];
  readonly optionsFirst?: boolean;
  /** Whether it is one printed line, which others may follow. */
  readonly isExcerpt?: boolean;
}

/** A stretch of a text, and the stretch of the source that it comes from. */
export interface TextFragment {
  readonly text: string;
  readonly from: number;
  readonly to: number;
  readonly isInterpolated?: boolean;
}

/** Whether a line of the text starts a usage section, and something follows. */
export const hasUsage = (text: string): boolean => /^[ \t]*usage:(?=\s{0,200}[^\s[(<{-])/im.test(text);

export const joinFragments = (parts: readonly TextFragment[]): string => parts.map(({ text }) => text).join('');

export const verbatim = (source: string, from: number, to: number): TextFragment => ({
  text: source.slice(from, to),
  from,
  to,
});

/** The same code always gets the same word, so that it can be the program's name. */
export function interpolation(source: string, from: number, to: number): TextFragment {
  return {
    text: /[a-z]\w*/i.exec(source.slice(from, to))?.[0].toLowerCase() ?? 'program',
    from,
    to,
    isInterpolated: true,
  };
}

/** A stretch of the source, with what `read` makes of each match of `special`. Nothing from it means a hole. */
export function decode(
  source: string,
  { from, to }: { from: number; to: number },
  special: RegExp,
  read: (match: string) => string | undefined,
): TextFragment[] {
  const parts: TextFragment[] = [];
  let done = from;
  for (const { 0: match, index } of source.slice(from, to).matchAll(special)) {
    const [start, text] = [from + index, read(match)];
    parts.push(verbatim(source, done, start));
    done = start + match.length;
    parts.push(text === undefined ? interpolation(source, start, done) : { text, from: start, to: done });
  }
  return [...parts, verbatim(source, done, to)];
}

export function embed(parts: readonly TextFragment[]): EmbeddedUsage {
  const offsets: number[] = [];
  const interpolations: { start: number; end: number }[] = [];
  for (const { text, from, to, isInterpolated } of parts) {
    if (isInterpolated) interpolations.push({ start: offsets.length, end: offsets.length + text.length });
    const step = Number(!isInterpolated && to - from === text.length);
    for (let at = 0; at < text.length; at++) offsets.push(from + at * step);
  }
  offsets.push(parts.at(-1)?.to ?? 0);
  return { text: joinFragments(parts), offsets, interpolations };
}
