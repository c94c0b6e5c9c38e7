import type { parser } from '@lezer/python';

/** A node of a Python or JavaScript source. */
export type SyntaxNode = ReturnType<typeof parser.parse>['topNode'];

export const sourceTextOf = ({ source }: { readonly source: string }, { from, to }: SyntaxNode): string =>
  source.slice(from, to);

/** The nodes of these types at or below the node, in source order. */
export function findNodes(node: SyntaxNode, ...types: string[]): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  node.cursor().iterate((each) => {
    if (types.includes(each.name)) found.push(each.node);
  });
  return found;
}

/** The node's ancestors, innermost first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const around: SyntaxNode[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) around.push(parent);
  return around;
}

export const contains = (outer: Pick<SyntaxNode, 'from' | 'to'>, inner: SyntaxNode): boolean =>
  outer.from <= inner.from && inner.to <= outer.to;
