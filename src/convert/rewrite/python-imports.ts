import { groupBy } from '../../model/lists.js';
import { docoptMemberAt, docoptMemberOf } from '../../sources/python-calls.js';
import { bindingsOf, importedNames, importsOf, type ImportedName } from '../../sources/python-names.js';
import { docstringOf, childNodesOf } from '../../sources/python-syntax.js';
import { sourceTextOf, contains, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import { aboveComments, insert, nextLineStart, removeStatement, replace, type Edit } from './edits.js';
import type { PythonFile } from './python-project.js';
import { ConversionError } from './script.js';

export const PYTHON_COMMENT = /^#(?!!|.*coding[:=])/;

/** Each place outside the imports where the file names something from the docopt library. */
export function docoptUses(file: PythonFile): { node: SyntaxNode; member: string }[] {
  const statements = importsOf(file).map(({ statement }) => statement);
  return findNodes(file.root, 'VariableName', 'MemberExpression').flatMap((node) => {
    const isName = node.nextSibling?.name !== 'AssignOp' && !statements.some((one) => contains(one, node));
    const member = isName ? docoptMemberOf(file, node) : undefined;
    return member === undefined ? [] : [{ node, member }];
  });
}

/** A statement's node takes in the line ending after it. */
const spanOf = (file: PythonFile, node: SyntaxNode): { from: number; to: number } => ({
  from: node.from,
  to: node.from + sourceTextOf(file, node).trimEnd().length,
});

function withoutNames(file: PythonFile, statement: SyntaxNode, gone: readonly ImportedName[]): Edit {
  const span = spanOf(file, statement);
  const kept = importedNames(file, statement).filter(({ code }) => !gone.some((name) => name.code === code));
  const head = /^(?:from\s+\S+\s+)?import/.exec(sourceTextOf(file, statement))?.[0] ?? 'import';
  if (kept.length > 0) return replace(span, `${head} ${kept.map(({ code }) => code).join(', ')}`);
  const { parent } = statement;
  const isAlone = parent?.name === 'Body' && childNodesOf(parent).filter(({ name }) => name !== ':').length === 1;
  if (!isAlone) return removeStatement(file.source, span);
  // A `try` around this import alone only dealt with docopt not being installed.
  const guard =
    parent.parent?.name === 'TryStatement' && parent.prevSibling?.name === 'try' ? parent.parent : undefined;
  const isPlainGuard = guard?.parent?.name === 'Script' && !guard.getChild('else') && !guard.getChild('finally');
  return isPlainGuard ? removeStatement(file.source, spanOf(file, guard)) : replace(span, 'pass');
}

/** Removes what is imported from docopt, but for the members that are still `needed`. */
export function removeDocoptImports(file: PythonFile, needed: ReadonlySet<string>): Edit[] {
  const unneeded = importsOf(file).filter(({ path }) => {
    const member = docoptMemberAt(path) ?? (/(?:^|\.)docopt(?:_ng)?$/.test(path) ? '*' : undefined);
    return member !== undefined && (member === '*' ? needed.size === 0 : !needed.has(member));
  });
  return [...groupBy(unneeded, ({ statement }) => statement).entries()].map(([statement, gone]) =>
    withoutNames(file, statement, gone),
  );
}

/** The imports that the file starts with, and where its code starts after the docstring and `__future__`. */
function headOf(file: PythonFile): { imports: SyntaxNode[]; start: number } {
  const statements = childNodesOf(file.root).slice(docstringOf(file.root) ? 1 : 0);
  const own = statements.filter((node) => !/^from\s+__future__/.test(sourceTextOf(file, node)));
  const end = own.findIndex(({ name }) => name !== 'ImportStatement');
  return { imports: own.slice(0, end < 0 ? undefined : end), start: own[0]?.from ?? file.source.length };
}

function isImported(file: PythonFile, name: string, before: number): boolean {
  const bindings = (bindingsOf(file).get(name) ?? []).filter(({ scope }) => scope.name === 'Script');
  const other = bindings.find(({ imported }) => imported?.path !== name);
  if (!other) return bindings.some(({ statement }) => statement.parent?.name === 'Script' && statement.to <= before);
  const reason = `The parser needs the module ${name}, and the script has that name for something else. Rename it.`;
  throw new ConversionError({ file, offset: other.statement.from }, reason);
}

/**
 * Imports the standard `modules` in their alphabetical places, and adds the statement `own` after all imports.
 * `before` is where the code that needs them starts.
 */
export function addImports(file: PythonFile, modules: readonly string[], own: string, before: number): Edit[] {
  const { imports, start } = headOf(file);
  const after = (node: SyntaxNode): number => nextLineStart(file.source, spanOf(file, node).to);
  const top = aboveComments(file.source, start, PYTHON_COMMENT);
  const paragraphEnd = imports.findIndex((node, at) => at > 0 && after(imports[at - 1] ?? node) < node.from);
  const plain = imports
    .slice(0, paragraphEnd < 0 ? undefined : paragraphEnd)
    .filter((node) => /^import (?!docopt)/.test(sourceTextOf(file, node)));
  const edits = modules
    .filter((name) => !isImported(file, name, before))
    .map((name) => {
      const earlier = plain.findLast((node) => sourceTextOf(file, node) < `import ${name}`);
      return insert(earlier ? after(earlier) : top, `import ${name}\n`);
    });
  const last = imports.findLast((node) => !/^(?:from|import) docopt\b/.test(sourceTextOf(file, node)));
  const isRelative = (code: string): boolean => code.startsWith('from .');
  const startsParagraph = !own.startsWith('\n') && !(last && isRelative(sourceTextOf(file, last)) && isRelative(own));
  const text = `${startsParagraph ? '\n' : ''}${own}\n`;
  return own ? [...edits, insert(last ? after(last) : top, text)] : edits;
}
