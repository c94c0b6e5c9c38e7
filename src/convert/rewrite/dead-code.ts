import { addTo } from '../../model/lists.js';
import type { DataFlow, Variable } from '../../sources/data-flow.js';
import type { ParsedFile, Site } from '../../sources/project.js';
import {
  contains,
  findNodes,
  isSameNode,
  operandsOf,
  sourceTextOf,
  type Span,
  type SyntaxNode,
} from '../../sources/syntax-tree.js';
import type { Edit } from './edits.js';
import { isNegated } from './result-flow.js';

/** Keeps track of the code that a rewrite removes, and finds the variables that only such code used. */
export class DeadCode {
  readonly #flow: DataFlow;
  readonly #removed = new Map<ParsedFile, Span[]>();
  readonly #pending: Site[] = [];
  /** The names that the generated code took over from removed code. */
  readonly #retained = new Map<ParsedFile, Set<string>>();

  constructor(flow: DataFlow) {
    this.#flow = flow;
  }

  remove({ file, node }: Site, span: Span = node): void {
    addTo(this.#removed, file, span);
    const names = findNodes(node, 'VariableName', 'MemberExpression').filter((name) => contains(span, name));
    for (const name of names) this.#pending.push({ file, node: name });
  }

  retain(file: ParsedFile, code: string): void {
    this.#retained.set(file, new Set([...(this.#retained.get(file) ?? []), ...(code.match(/[\w$]+/g) ?? [])]));
  }

  /** Whether the node is in removed code. */
  isGone({ file, node }: Site): boolean {
    return !!this.#removed.get(file)?.some((span) => contains(span, node));
  }

  /**
   * The imports and variables that nothing uses any longer. `statementsOf` gives the code that goes with a variable,
   * or `undefined` if it must stay. That code is removed in turn.
   */
  sweep(statementsOf: (variable: Variable) => readonly SyntaxNode[] | undefined): Variable[] {
    const unused = new Set<Variable>();
    for (const site of this.#pending) {
      for (const variable of new Set([this.#flow.names.variableAt(site), this.#flow.resolve(site)])) {
        const statements = variable && !unused.has(variable) && !variable.file.isReadOnly && statementsOf(variable);
        if (!statements) continue;
        const isUnused = (reference: Site): boolean =>
          (this.isGone(reference) && !this.#retained.get(reference.file)?.has(variable.name)) ||
          (reference.file === variable.file && statements.some((one) => contains(one, reference.node)));
        if (!this.#flow.referencesTo(variable).every(isUnused)) continue;
        unused.add(variable);
        for (const node of statements) this.remove({ file: variable.file, node });
      }
    }
    return [...unused];
  }
}

const isOr = (file: ParsedFile, node: SyntaxNode | null): node is SyntaxNode => {
  const operator = node?.name === 'BinaryExpression' ? node.firstChild?.nextSibling : undefined;
  return !!operator && /^(?:or|\|\|)$/.test(sourceTextOf(file, operator));
};

/**
 * Simplifies the code around an expression that is always false, as a test for `--help` is once the parser handles it.
 * `removeBranch` deletes the branch that has this condition. The result is `undefined` if nothing can be left out.
 */
export function withoutFalse(
  { file, node }: Site,
  isFalse: (node: SyntaxNode) => boolean,
  removeBranch: (condition: SyntaxNode) => Edit | undefined,
): { edit: Edit; within: SyntaxNode } | undefined {
  const isAllFalse = (one: SyntaxNode): boolean =>
    one.name === 'ParenthesizedExpression' || isOr(file, one)
      ? operandsOf(one).every((part) => part.name === 'LogicOp' || isAllFalse(part))
      : isFalse(one);
  let dead = node;
  while (dead.parent && isAllFalse(dead.parent)) dead = dead.parent;
  if (isNegated(file, dead)) return undefined;
  const { parent } = dead;
  if (isOr(file, parent) && parent.firstChild && parent.lastChild) {
    const isFirst = isSameNode(parent.firstChild, dead);
    const span = isFirst
      ? { from: parent.from, to: parent.lastChild.from }
      : { from: parent.firstChild.to, to: parent.to };
    return { edit: { ...span, text: '' }, within: parent };
  }
  const edit = parent?.name === 'IfStatement' ? removeBranch(dead) : undefined;
  return edit && parent ? { edit, within: parent } : undefined;
}
