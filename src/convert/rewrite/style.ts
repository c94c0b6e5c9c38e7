import { groupBy } from '../../model/lists.js';
import { folderOf, type ParsedFile, type ProjectFile } from '../../sources/project.js';
import { findNodes, sourceTextOf } from '../../sources/syntax-tree.js';
import type { CodeStyle } from '../emit/layout.js';
import { indentAt } from './edits.js';

const LINE_LENGTH = /^\s*"?(?:(?:max[-_])?line[-_]length|printWidth)"?\s*[=:]\s*(\d+)|"printWidth":\s*(\d+)/m;

function commonest<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** The line length that the nearest settings file above this path declares. */
function configuredWidth(path: string, settings: readonly ProjectFile[]): number | undefined {
  const isPrettier = (file: ProjectFile): boolean => /prettier|package\.json$/.test(file.path);
  const isScript = /\.[cm]?[jt]sx?$/.test(path);
  const matches = settings
    .filter(
      (file) =>
        path.startsWith(folderOf(file.path)) && (file.path.endsWith('.editorconfig') || isPrettier(file) === isScript),
    )
    .sort((a, b) => folderOf(b.path).length - folderOf(a.path).length)
    .flatMap(({ source }) => [LINE_LENGTH.exec(source) ?? []].flat().slice(1).filter(Boolean));
  const width = Number(matches[0]);
  return width >= 60 ? Math.min(width, 120) : undefined;
}

/** The smallest of the usual line lengths that nearly all lines keep to. */
function observedWidth(lines: readonly string[], usual: readonly number[]): number {
  const isKept = (width: number): boolean => lines.filter(({ length }) => length > width).length <= lines.length / 50;
  return usual.find(isKept) ?? 120;
}

/** The quotes, indentation and line length of a file. `fallback` supplies what the file does not show. */
export function styleOf(file: ParsedFile, fallback: CodeStyle, settings: readonly ProjectFile[]): CodeStyle {
  const strings = findNodes(file.root, 'String').map((node) => sourceTextOf(file, node));
  const quotes = strings.flatMap((code) => /^\w*(['"])(?!\1\1)[^'"]*\1$/.exec(code)?.[1] ?? []);
  const quote = commonest(quotes) === undefined ? fallback.quote : commonest(quotes) === '"' ? '"' : "'";
  const blocks = findNodes(file.root, 'Body', 'Block').filter(({ from }) => indentAt(file.source, from) === '');
  const indents = blocks.flatMap(
    (node) => /^[:{][^\n]*\n\s*?^([ \t]+)\S/m.exec(file.source.slice(node.from, node.from + 400))?.[1] ?? [],
  );
  // Black and ruff write double quotes and 88 columns. PEP 8 asks for 79, and Prettier for 80.
  const usual = fallback.terminator ? [80, 100] : quote === '"' ? [88, 100] : [79, 88, 100];
  const width = configuredWidth(file.path, settings) ?? observedWidth(file.source.split('\n'), usual);
  return { ...fallback, quote, indent: commonest(indents) ?? fallback.indent, width };
}
