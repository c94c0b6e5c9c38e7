// Replaces what a Python program uses of docopt besides the function itself: `DocoptExit` and `printable_usage`.

import type { ParsedFile, Site } from '../../../sources/project.js';
import { docoptReferences } from '../../../sources/python-calls.js';
import { argumentsOf } from '../../../sources/python-syntax.js';
import { callOf, sourceTextOf, type SyntaxNode } from '../../../sources/syntax-tree.js';
import { indentAt, insert, nextLineStart, replace, trimmed, type Edit } from '../edits.js';
import type { PythonFileRewrite } from './file-rewrite.js';

export interface LibraryUse extends Site {
  readonly member: string;
}

export const libraryUsesIn = (file: ParsedFile): LibraryUse[] =>
  docoptReferences(file)
    .filter(({ node, member }) => member !== 'docopt' || !callOf(node))
    .map((use) => ({ ...use, file }));

/** The statement `raise DocoptExit(...)`, if the use is its class. */
export function raiseAround({ node, member }: LibraryUse): SyntaxNode | undefined {
  const statement = (callOf(node) ?? node).parent;
  return member === 'DocoptExit' && statement?.name === 'RaiseStatement' ? statement : undefined;
}

/** Whether the program gets its own `DocoptExit` class. In plain code it does only if one file has all that needs it. */
export function keepsExitClass(users: readonly ParsedFile[], hosts: readonly ParsedFile[], isPlain: boolean): boolean {
  const exits = users.flatMap(libraryUsesIn).filter(({ member }) => member === 'DocoptExit');
  if (!isPlain) return exits.length > 0;
  const files = new Set([...exits.map(({ file }) => file), ...hosts]);
  return files.size === 1 && exits.some((use) => !raiseAround(use));
}

/** `parser.error(message)` in place of `raise DocoptExit(message)`. */
export function errorCall({ file, node }: LibraryUse, statement: SyntaxNode, parser: string, quote: string): Edit[] {
  const list = callOf(node)?.getChild('ArgList');
  const { to } = trimmed(file.source, statement);
  const [message] = list?.parent ? argumentsOf(file, list.parent).positional : [];
  if (!list || !message)
    return [replace({ from: statement.from, to }, `${parser}.error(${quote}invalid arguments${quote})`)];
  return [replace({ from: statement.from, to: list.from }, `${parser}.error`), replace({ from: list.to, to }, '')];
}

/** `except SystemExit` in place of `except DocoptExit`. It lets through what is no usage error, such as `--help`. */
export function catchSystemExit({ file, node }: LibraryUse, rewrite: PythonFileRewrite, anyStatus: boolean): Edit[] {
  const alias = node.nextSibling?.name === 'as' ? node.nextSibling.nextSibling : undefined;
  const body = (alias ?? node).nextSibling;
  const [, indent] = /^:[^\n\w]*(?:#.*)?\n\s*?^([ \t]+)\S/m.exec(body ? sourceTextOf(file, body) : '') ?? [];
  if (node.prevSibling?.name !== 'except' || !body || !indent) return [replace(node, 'SystemExit')];
  const name = alias ? sourceTextOf(file, alias) : rewrite.names.take('error', 'exit_request');
  const test = anyStatus ? `not ${name}.code` : `${name}.code != 2`;
  const deeper = indent + indent.slice(indentAt(file.source, node.from).length);
  return [
    replace(node, alias ? 'SystemExit' : `SystemExit as ${name}`),
    insert(nextLineStart(file.source, body.from), `${indent}if ${test}:  # Not a usage error.\n${deeper}raise\n`),
  ];
}
