import { dedent, splitLines } from '../docopt/lines.js';
import { withoutBoxes } from './boxes.js';
import { positionIn, type HelpLine } from './help-line.js';
import { withoutMarkdown } from './markdown.js';

const TAB_WIDTH = 8;
/** `-- Indexing` and `==== Output options ====`. */
const DECORATED_HEADING = /^[-=*]{2,} ([A-Z][^-=*]{0,60}?)(?: [-=*]+)?$/;

/** A tab always makes a gap of two spaces or more, since it sets a description off however close the next stop is. */
function expandTabs(text: string, indent: number): string {
  let added = 0;
  return text.replace(/\t/g, (_, offset: number) => {
    const width = Math.max(2, TAB_WIDTH - ((indent + offset + added) % TAB_WIDTH));
    added += width - 1;
    return ' '.repeat(width);
  });
}

/** A usage text that was copied from the head of a script has a comment sign before each line. */
function withoutCommentSigns(source: string): string {
  const isComment = /^\s*#/.test(source) && !/^[ \t]*[^\s#]/m.test(source) && /^[ \t]*#+ *usage/im.test(source);
  return isComment ? source.replace(/^[ \t]*#+(?:!.*)?/gm, (sign) => ' '.repeat(sign.length)) : source;
}

/** In `Options: -a  All`, the first row shares the heading's line. */
function splitInlineHeading(line: HelpLine): HelpLine[] {
  const [before, heading] = /^((?:\w+ )?(?:options|flags|where):) +(?=--?\w)/i.exec(line.text) ?? [];
  if (!before || !heading) return [line];
  const row = {
    ...positionIn(line, before.length),
    text: line.text.slice(before.length),
    indent: line.indent + before.length,
  };
  return [{ ...line, text: heading }, row];
}

/** Splits a help text into lines, without boxes, Markdown or other decoration. */
export function readLines(source: string): readonly HelpLine[] {
  const lines = splitLines(withoutCommentSigns(source)).map(({ number, text: whole, start, indent }): HelpLine => {
    const text = expandTabs(whole.slice(start), indent).replace(DECORATED_HEADING, '$1:');
    return { line: number, column: start + 1, text: /^[-=~]{3,}$/.test(text) && text !== '~~~' ? '' : text, indent };
  });
  return withoutMarkdown(withoutBoxes(lines.flatMap(splitInlineHeading)));
}

/** Joins the lines into one text, without their common indentation. */
export function joinLines(lines: readonly HelpLine[]): string {
  const margin = lines.reduce((least, { text, indent }) => (text ? Math.min(least, indent) : least), Infinity);
  return dedent(
    lines.map(({ line, text, indent }) => ({ number: line, text, indent, start: 0 })),
    margin,
  );
}
