import { splitLines } from '../docopt/lines.js';

/** One line of a help text. */
export interface HelpLine {
  readonly number: number;
  /** Without its indentation, and with spaces for tabs. */
  readonly text: string;
  readonly indent: number;
}

const BORDER = /^(?:[╭┌┏╰└┗][─━]|\+-(?=.*-\+$))[─━-]*(?: ([^─━]*?) [─━-])?/;
const TYPE_CELL = /^(?:[A-Z_]{2,}(?: [A-Z]+)*(?:\.\.\.)?|<.*|\[(?!default|required|env).*)(?: \[.*)?$/;

/**
 * Rewrites the rows of one box as plain rows. In a box each flag, the type and the help have a column, and a cell
 * wraps inside its own.
 */
function plainRows(box: readonly HelpLine[]): HelpLine[] {
  const rows: { number: number; term: string; help: string; type?: number }[] = [];
  let margin = Infinity;
  for (const { number, text } of box) {
    const cells = [...text.replace(/^\* /, '  ').matchAll(/\S+(?: \S+)*/g)];
    const [first] = cells;
    if (!first) continue;
    let row = rows.at(-1);
    margin = Math.min(margin, first.index);
    // Only a short flag without a long one starts a row further in.
    if (!row || first.index === margin || /^-\w$/.test(first[0])) {
      rows.push((row = { number, term: cells.shift()?.[0] ?? '', help: '' }));
    }
    for (const { 0: cell, index } of cells) {
      if (index === row.type) row.term += cell.startsWith('[') ? ` ${cell}` : cell;
      else if (row.help || row.number < number) row.help += ` ${cell}`;
      else if (/^-\S+$/.test(cell)) row.term += `, ${cell}`;
      else if (row.type === undefined && TYPE_CELL.test(cell)) [row.term, row.type] = [`${row.term} ${cell}`, index];
      else row.help = cell;
    }
  }
  return rows.map(({ number, term, help }) => ({ number, text: `${term}  ${help}`.trim(), indent: 2 }));
}

/** The lines of the text, with each box of typer or rich-click as a heading and its rows. */
export function unboxedLines(source: string): HelpLine[] {
  const lines: HelpLine[] = [];
  let box: HelpLine[] | undefined;
  for (const { number, text: whole, start, indent } of splitLines(source)) {
    const text = whole.slice(start).replaceAll('\t', '  ');
    const border = BORDER.exec(text);
    if (box && /^[│┃|]/.test(text)) box.push({ number, text: text.slice(2, -1), indent });
    else {
      for (const row of plainRows(box ?? [])) lines.push(row);
      box = border ? [] : undefined;
      lines.push({ number, text: border ? (border[1]?.concat(':') ?? '') : text, indent });
    }
  }
  return lines.concat(plainRows(box ?? []));
}
