// Turns the boxes that typer and rich-click draw into plain headings and rows.
import type { HelpLine } from './help-line.js';

const BORDER = /^(?:[╭┌┏╰└┗][─━]|\+-(?=.*-\+$))[─━-]*(?: ([^─━]*?) [─━-])?/;
const TYPE_CELL = /^(?:[A-Z_]{2,}(?: [A-Z]+)*(?:\.\.\.)?|<.*|\[(?!default|required|env).*)(?: \[.*)?$/;

interface BoxRow {
  readonly line: number;
  readonly column: number;
  term: string;
  help: string;
  /** Where the cell with the value's type starts. */
  typeOffset?: number;
}

/** In a box, each flag, the type and the help have a column, and a cell wraps inside its own column. */
function plainRows(box: readonly HelpLine[]): HelpLine[] {
  const rows: BoxRow[] = [];
  let margin = Infinity;
  for (const { line, column, text } of box) {
    const cells = [...text.replace(/^\* /, '  ').matchAll(/\S+(?: \S+)*/g)];
    const [first] = cells;
    if (!first) continue;
    let row = rows.at(-1);
    margin = Math.min(margin, first.index);
    // A short flag without a long one is the only thing that starts a row further in.
    if (!row || first.index === margin || /^-\w$/.test(first[0])) {
      row = { line, column: column + first.index, term: cells.shift()?.[0] ?? '', help: '' };
      rows.push(row);
    }
    for (const { 0: cell, index } of cells) {
      if (index === row.typeOffset) row.term += cell.startsWith('[') ? ` ${cell}` : cell;
      else if (row.help || row.line < line) row.help += ` ${cell}`;
      else if (/^-\S+$/.test(cell)) row.term += `, ${cell}`;
      else if (row.typeOffset === undefined && TYPE_CELL.test(cell)) {
        row.term += ` ${cell}`;
        row.typeOffset = index;
      } else row.help = cell;
    }
  }
  return rows.map(({ line, column, term, help }) => ({ line, column, text: `${term}  ${help}`.trim(), indent: 2 }));
}

/** Replaces each box with a heading and its rows. */
export function withoutBoxes(all: readonly HelpLine[]): HelpLine[] {
  const lines: HelpLine[] = [];
  let box: HelpLine[] | undefined;
  for (const line of all) {
    if (box && /^[│┃|]/.test(line.text)) {
      box.push({ ...line, column: line.column + 2, text: line.text.slice(2, -1) });
      continue;
    }
    for (const row of plainRows(box ?? [])) lines.push(row);
    const border = BORDER.exec(line.text);
    box = border ? [] : undefined;
    lines.push(border ? { ...line, text: border[1]?.concat(':') ?? '' } : line);
  }
  return lines.concat(plainRows(box ?? []));
}
