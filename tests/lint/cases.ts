import { readdirSync, readFileSync } from 'node:fs';
import type { Library } from '../../src/lint/libraries.js';

/*
 * A file in rules/ holds the cases of the rule that it is named after:
 *
 *   ## a title [the libraries that differ, for a portability rule]
 *   Usage: p ‸<a         the text, with a caret at each finding of the rule
 *   $ a b                a command line on which those libraries differ, and the others agree
 *   => part of the message, for each caret
 *   fix: <a → <a>        what the fix changes. Without this line, there must be none.
 *
 * ⇥ is a tab, · a space and ⏎ a line break.
 */

const FOLDER = new URL('rules/', import.meta.url);

const plain = (text: string) => text.replaceAll('⇥', '\t').replaceAll('·', ' ').replaceAll('⏎', '\n');

function readCase(block: string) {
  const [heading = '', ...lines] = block.trimEnd().split('\n');
  const after = (mark: RegExp) => lines.filter((line) => mark.test(line)).map((line) => line.replace(mark, ''));
  const marked = lines.filter((line) => !/^(?:\$(?: |$)|=> |fix: )/.test(line));
  const text = `${plain(marked.join('\n').replaceAll('‸', ''))}\n`;
  const places = marked.flatMap((line, at) =>
    line.includes('‸') ? { line: at + 1, column: line.indexOf('‸') + 1 } : [],
  );
  const [old = '', replacement = ''] =
    after(/^fix: /)[0]
      ?.split(/ → ?/)
      .map(plain) ?? [];
  const [, title = heading, libraries] = /^(.*) \[((?:[a-z-]*docopt[a-z-]* ?)*)\]$/.exec(heading) ?? [];
  return {
    title,
    text,
    findings: after(/^=> /).map((message, at) => ({ ...places[at], message })),
    fixed: text.replace(old, () => replacement),
    libraries: libraries?.split(' ').filter(Boolean) as Library[] | undefined,
    argv: after(/^\$(?: |$)/)[0]
      ?.split(' ')
      .filter(Boolean),
  };
}

export const CASES = new Map(
  readdirSync(FOLDER).map((name) => [
    name.replace('.txt', ''),
    readFileSync(new URL(name, FOLDER), 'utf8').split(/^## /m).slice(1).map(readCase),
  ]),
);
