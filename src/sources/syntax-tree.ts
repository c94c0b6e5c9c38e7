import type { parser } from '@lezer/python';
import { addTo } from '../model/lists.js';
import { memoize } from '../model/memoize.js';

/** A node of a Python or JavaScript source. The two grammars give most common constructs the same names. */
export type SyntaxNode = ReturnType<typeof parser.parse>['topNode'];

/** A source that is parsed and never run. */
export interface ParsedSource {
  readonly source: string;
  readonly root: SyntaxNode;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

export const sourceTextOf = ({ source }: { readonly source: string }, { from, to }: Span): string =>
  source.slice(from, to);

/** The nodes of these types at or below the node, in source order. */
export function findNodes(node: SyntaxNode, ...types: string[]): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  node.cursor().iterate((each) => {
    if (types.includes(each.name)) found.push(each.node);
  });
  return found;
}

/** Each node that is a name of any kind, grouped by its text. */
export const namesIn = memoize((parsed: ParsedSource): ReadonlyMap<string, readonly SyntaxNode[]> => {
  const names = new Map<string, SyntaxNode[]>();
  parsed.root.cursor().iterate((each) => {
    if (NAME_TYPES.has(each.name)) addTo(names, sourceTextOf(parsed, each), each.node);
  });
  return names;
});

const NAME_TYPES = new Set(['Variable', 'Property', 'Type'].flatMap((kind) => [`${kind}Name`, `${kind}Definition`]));

/** The node's ancestors, innermost first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const around: SyntaxNode[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) around.push(parent);
  return around;
}

/** The top-level statement that contains the node. */
export const topStatementOf = (node: SyntaxNode): SyntaxNode => [node, ...ancestorsOf(node)].at(-2) ?? node;

/** The node's children, without comments, keywords and punctuation. */
export function operandsOf(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (/^[A-Z]/.test(part.name) && !part.name.endsWith('Comment')) found.push(part);
  }
  return found;
}

export const contains = (outer: Span, inner: Span): boolean => outer.from <= inner.from && inner.to <= outer.to;

export const isSameNode = (a: SyntaxNode | null | undefined, b: SyntaxNode): boolean =>
  a?.from === b.from && a.to === b.to && a.name === b.name;

export const isFunction = ({ name }: SyntaxNode): boolean =>
  /^(?:Function(?:Definition|Declaration|Expression)|LambdaExpression|ArrowFunction|MethodDeclaration)$/.test(name);

export const isClass = ({ name }: SyntaxNode): boolean => /^Class(?:Definition|Declaration|Expression)$/.test(name);

/** The owner and the property of `owner.property`. */
export function memberParts(node: SyntaxNode): { owner: SyntaxNode; property: SyntaxNode } | undefined {
  const { firstChild: owner, lastChild: property } = node;
  const isMember = node.name === 'MemberExpression' && owner && property?.name.endsWith('PropertyName');
  return isMember && property ? { owner, property } : undefined;
}

/** The call whose callee is this node. */
export function callOf(node: SyntaxNode): SyntaxNode | undefined {
  const isCallee = node.nextSibling?.name === 'ArgList' && /^(?:Call|New)Expression$/.test(node.parent?.name ?? '');
  return (isCallee && node.parent) || undefined;
}

export interface CallArguments {
  readonly positional: readonly SyntaxNode[];
  readonly named: ReadonlyMap<string, SyntaxNode>;
  /** What follows each `*`, `**` or `...`. */
  readonly spread: readonly SyntaxNode[];
}
