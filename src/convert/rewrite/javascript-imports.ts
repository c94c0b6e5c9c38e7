import { operandsOf } from '../../sources/javascript.js';
import { ancestorsOf, sourceTextOf, contains, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import { removeStatement, replace, type Edit } from './edits.js';
import type { ScriptFile } from './script.js';

export interface JavaScriptFile extends ScriptFile {
  readonly root: SyntaxNode;
}

const REQUIRE = /^require\(\s*['"`]docopt['"`]\s*\)$/;
/** Stands for the package as a whole. */
const PACKAGE = '*';

/** The names that a file gives to the docopt package and its members. */
export class DocoptImports {
  /** Whether it is loaded with `import`. */
  isModule = false;
  readonly #file: JavaScriptFile;
  readonly #members = new Map<string, string>();
  /** Each import, or declarator of a variable, from its first node to its last. */
  readonly #declarations: { first: SyntaxNode; last: SyntaxNode }[] = [];

  constructor(file: JavaScriptFile) {
    this.#file = file;
    for (const node of findNodes(file.root, 'ImportDeclaration', 'Equals')) {
      if (node.name === 'Equals') this.#readDeclarator(node);
      else if (/^['"]docopt['"]$/.test(sourceTextOf(file, node.getChild('String') ?? node))) this.#readImport(node);
    }
  }

  #bindNames(owner: SyntaxNode, whole: string): void {
    for (const name of findNodes(owner, 'VariableDefinition')) {
      const isPicked = name.parent?.name === 'ImportGroup' || name.parent?.name === 'PatternProperty';
      const isRenamed = isPicked && ['as', ':'].includes(name.prevSibling?.name ?? '');
      const member = (isRenamed && name.prevSibling?.prevSibling) || name;
      this.#members.set(sourceTextOf(this.#file, name), isPicked ? sourceTextOf(this.#file, member) : whole);
    }
  }

  #readImport(statement: SyntaxNode): void {
    this.isModule = true;
    this.#bindNames(statement, PACKAGE);
    this.#declarations.push({ first: statement, last: statement });
  }

  #readDeclarator({ parent, prevSibling: target, nextSibling: value }: SyntaxNode): void {
    const member = parent?.name === 'VariableDeclaration' && value ? this.#memberOf(value) : undefined;
    if (member === undefined || !target || !value) return;
    this.#bindNames(target, member);
    this.#declarations.push({ first: target, last: value });
  }

  #memberOf(node: SyntaxNode): string | undefined {
    const code = sourceTextOf(this.#file, node);
    if (node.name === 'VariableName') return this.#members.get(code);
    if (node.name === 'CallExpression') return REQUIRE.test(code) ? PACKAGE : undefined;
    const [owner, property] = node.name === 'MemberExpression' ? operandsOf(node) : [];
    return owner && property && this.#memberOf(owner) === PACKAGE ? sourceTextOf(this.#file, property) : undefined;
  }

  /** Each place outside the imports that names a member of the package. */
  uses(): { node: SyntaxNode; member: string }[] {
    return findNodes(this.#file.root, 'VariableName', 'MemberExpression').flatMap((node) => {
      const isDeclared = this.#declarations.some(({ first, last }) =>
        contains({ from: first.from, to: last.to }, node),
      );
      const member = isDeclared ? undefined : this.#memberOf(node);
      return member === undefined || member === PACKAGE ? [] : [{ node, member }];
    });
  }

  /** The top-level statement that first loads the package. */
  get statement(): SyntaxNode | undefined {
    const first = this.#declarations[0]?.first;
    return first && [first, ...ancestorsOf(first)].at(-2);
  }

  remove(): Edit[] {
    const { source } = this.#file;
    return this.#declarations.map(({ first, last }) => {
      if (first === last) return removeStatement(source, first);
      const before = first.prevSibling;
      const after = last.nextSibling;
      if (after?.name === ',') return replace({ from: first.from, to: after.nextSibling?.from ?? after.to }, '');
      if (before?.name === ',') return replace({ from: before.from, to: last.to }, '');
      return removeStatement(source, first.parent ?? first);
    });
  }
}
