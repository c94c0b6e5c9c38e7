// Turns a README's headings, fences, lists and tables into the layout of a help text.
import type { HelpLine } from './help-line.js';

const FENCE = /^(?:```|~~~)[\w -]*$/;
const TABLE_RULE = /^\|?[ :|-]+$/;
const CODE_IN_LIST = /^(?:[-*+] +)?(?:\*\*)?`(?=[^`])/;

const isMarkdown = ({ text, indent }: HelpLine): boolean =>
  indent < 4 && (FENCE.test(text) || /^#{1,6} (?:usage|options|synopsis)|^\*\*usage|^(?:[-*|]|usage:) `/i.test(text));

const withoutMarkup = (text: string): string => text.replace(/`|\*\*|\\(?=[|<>[\]_*])/g, '').trim();

function cellsOf(text: string): string[] {
  return text
    .replace(/^\||\|$/g, '')
    .split(/(?<!\\)\|/)
    .map(withoutMarkup);
}

/** A table row as `flags  description (default: x)`. The header says which column holds what. */
function tableRow(cells: readonly string[], header: readonly string[]): string {
  const cellUnder = (title: RegExp): string => cells[header.findIndex((name) => title.test(name))] ?? '';
  const flags = cells.slice(0, -1).filter((cell) => /^--?[a-z]/i.test(cell));
  const term = flags.join(', ') || (cells[0] ?? '');
  const type = cellUnder(/^(?:type|value|argument)$/i);
  const fallback = cellUnder(/^default/i).replace(/^\W*$/, '');
  const isSwitch = /^bool|^flag|^\W*$/i.test(type) || type === cells[0];
  const help = cellUnder(/desc|mean|purpose|what|effect|help/i) || (cells.at(-1) ?? '');
  return `${term}${isSwitch || / [^-/]/.test(term) ? '' : ` <${type}>`}  ${help}${fallback && ` (default: ${fallback})`}`;
}

/** A list item such as "- `-o`, `--out FILE`: where to write", as `-o, --out FILE  where to write`. */
function listRow(text: string): string {
  const [, term = '', help = ''] =
    /^(?:[-*+] +)?((?:\**`[^`]*`\**(?:,? (?:or |[/|] )?(?=\**`))?)+)(.*)/.exec(text) ?? [];
  return `${withoutMarkup(term)}  ${withoutMarkup(help).replace(/^[-–—:] */, '')}`.trim();
}

/** Returns the lines as they are unless they hold Markdown. Code in a fence is indented under its heading. */
export function withoutMarkdown(lines: readonly HelpLine[]): readonly HelpLine[] {
  if (!lines.some(isMarkdown)) return lines;
  let isInFence = false;
  let header: string[] = [];
  return lines.map((line, index) => {
    const { text, indent } = line;
    const rewritten = (to: string, depth = indent): HelpLine => ({ ...line, text: to, indent: depth });
    if (FENCE.test(text)) {
      isInFence = !isInFence;
      return rewritten('');
    }
    if (isInFence) return rewritten(text, indent + 2);
    if (/^#{1,6} /.test(text)) return rewritten(withoutMarkup(text.replace(/^#+ /, '')).replace(/:?$/, ':'));
    if (text.startsWith('|')) {
      const isHeader = TABLE_RULE.test(lines[index + 1]?.text ?? '');
      if (isHeader) header = cellsOf(text);
      return rewritten(isHeader || TABLE_RULE.test(text) ? '' : tableRow(cellsOf(text), header), 2);
    }
    const isRow = CODE_IN_LIST.test(text) && /^[-*+] |^\**`-/.test(text);
    return isRow ? rewritten(listRow(text), indent + 2) : rewritten(withoutMarkup(text));
  });
}
