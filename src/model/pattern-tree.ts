import type { Leaf, Pattern } from './pattern.js';

export const leaf = (id: string): Leaf => ({ kind: 'leaf', id });

export function sequence(children: readonly Pattern[]): Pattern {
  const flat: Pattern[] = [];
  for (const child of children) for (const item of itemsOf(child)) flat.push(item);
  return flat.length === 1 && flat[0] ? flat[0] : { kind: 'sequence', children: flat };
}

export function either(children: readonly Pattern[]): Pattern {
  return children.length === 1 && children[0] ? children[0] : { kind: 'either', children };
}

export function optional(child: Pattern): Pattern {
  return child.kind === 'optional' || child.kind === 'options' ? child : { kind: 'optional', child };
}

export function repeat(child: Pattern): Pattern {
  return child.kind === 'repeat' ? child : { kind: 'repeat', child };
}

/** The items of a sequence. Any other pattern counts as a sequence of one item. */
export function itemsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'sequence' ? pattern.children : [pattern];
}

/** The branches of an either, such as a text's usage lines. Any other pattern counts as a single branch. */
export function branchesOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'either' ? pattern.children : [pattern];
}

export function childrenOf(pattern: Pattern): readonly Pattern[] {
  if ('children' in pattern) return pattern.children;
  return 'child' in pattern ? [pattern.child] : [];
}

/** Calls `visit` on the pattern and on each node below it, in reading order. */
export function visitPattern(pattern: Pattern, visit: (node: Pattern) => void): void {
  visit(pattern);
  if ('children' in pattern) for (const child of pattern.children) visitPattern(child, visit);
  else if ('child' in pattern) visitPattern(pattern.child, visit);
}

/** The id of each leaf, in reading order. */
export function leafIds(pattern: Pattern): string[] {
  const ids: string[] = [];
  visitPattern(pattern, (node) => {
    if (node.kind === 'leaf') ids.push(node.id);
  });
  return ids;
}

/** Whether the pattern matches an empty command line. */
export function isNullable(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'leaf':
      return false;
    case 'options':
    case 'optional':
      return true;
    case 'repeat':
      return isNullable(pattern.child);
    case 'sequence':
      return pattern.children.every(isNullable);
    case 'either':
      return pattern.children.some(isNullable);
  }
}

/** Returns a copy of the pattern with each leaf replaced by the result of `replace`. */
export function mapLeaves(pattern: Pattern, replace: (node: Leaf) => Pattern): Pattern {
  if (pattern.kind === 'leaf') return replace(pattern);
  if ('child' in pattern) return { ...pattern, child: mapLeaves(pattern.child, replace) };
  if (pattern.kind === 'options') return pattern;
  const children = pattern.children.map((child) => mapLeaves(child, replace));
  return pattern.kind === 'sequence' ? sequence(children) : either(children);
}
