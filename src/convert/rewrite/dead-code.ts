import { addTo } from '../../model/lists.js';
import type { DataFlow, Variable } from '../../sources/data-flow.js';
import { siteKey, type ParsedFile, type Site } from '../../sources/project.js';
import {
  contains,
  findNodes,
  isSameNode,
  operandsOf,
  sourceTextOf,
  type Span,
  type SyntaxNode,
} from '../../sources/syntax-tree.js';
import { isLiteral, type Expression } from '../plan/expression.js';
import { indentAt, lineStart, nextLineStart, replace, type Edit } from './edits.js';
import { isNegated, type Lookup } from './result-flow.js';
import type { ScriptParser } from './script-language.js';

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

  /** For each top-level variable that holds the text of one of these parsers, the first code that still reads it. */
  textReaders(parsers: readonly ScriptParser[]): Site[] {
    const calls = parsers.flatMap((parser) => parser.calls);
    const variables = new Set(calls.flatMap(({ site, doc }) => this.#flow.resolve({ ...site, node: doc }) ?? []));
    return [...variables]
      .filter(({ isTopLevel }) => isTopLevel)
      .flatMap((variable) => this.#flow.referencesTo(variable).find((one) => !this.isGone(one)) ?? []);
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
function withoutFalse(
  { file, node }: Site,
  isFalse: (node: SyntaxNode) => boolean,
  removeBranch: (condition: SyntaxNode) => Edit[] | undefined,
): { edits: Edit[]; within: SyntaxNode } | undefined {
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
    return { edits: [{ ...span, text: '' }], within: parent };
  }
  const edits = parent?.name === 'IfStatement' ? removeBranch(dead) : undefined;
  return edits && parent ? { edits, within: parent } : undefined;
}

/**
 * Replaces an `if` statement by the statements of its `else` block, one level further out. That is not done if they
 * hold a string with line breaks, whose value would change.
 */
export function unwrapElse(file: ParsedFile, statement: SyntaxNode, block: SyntaxNode): Edit[] | undefined {
  const { source } = file;
  const inner = operandsOf(block);
  const [first] = inner;
  const strings = findNodes(block, 'String', 'FormatString', 'TemplateString');
  const start = nextLineStart(source, block.from);
  if (!first || first.from < start || strings.some((node) => sourceTextOf(file, node).includes('\n'))) return undefined;
  const width = indentAt(source, first.from).length - indentAt(source, statement.from).length;
  const hasBrace = block.lastChild?.name === '}';
  const end = hasBrace ? lineStart(source, block.to) : block.to;
  const margins = [...source.slice(start, end).matchAll(new RegExp(`^[ \\t]{${width}}`, 'gm'))];
  return [
    replace({ from: lineStart(source, statement.from), to: start }, ''),
    ...margins.map(({ index }) => replace({ from: start + index, to: start + index + width }, '')),
    ...(hasBrace ? [replace({ from: end, to: nextLineStart(source, block.to) }, '')] : []),
  ];
}

/** The edits of each file for the lookups that become attributes. A branch that can no longer run is removed. */
export function rewriteLookups(
  { result, plan }: ScriptParser,
  dead: DeadCode,
  removeBranch: (condition: Site) => Edit[] | undefined,
  rewrite: (lookup: Lookup, value: Expression, isNumber: boolean) => Edit,
): { file: ParsedFile; edits: Edit[] }[] {
  const values = new Map(plan.values);
  const never = new Set(result.lookups.filter(({ key }) => isLiteral(values.get(key), false)).map(siteKey));
  return result.lookups.flatMap((lookup) => {
    const { file, key } = lookup;
    const value = values.get(key);
    const isFalse = (node: SyntaxNode): boolean => never.has(siteKey({ file, node }));
    const simplified = isFalse(lookup.node)
      ? withoutFalse(lookup, isFalse, (node) => removeBranch({ file, node }))
      : undefined;
    if (!simplified) return value ? { file, edits: [rewrite(lookup, value, result.numbers.has(key))] } : [];
    dead.remove({ file, node: simplified.within }, simplified.edits[0]);
    return { file, edits: simplified.edits };
  });
}
