import type { Pattern } from '../../model/pattern.js';
import { isNullable, itemsOf, repeat, sequence } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import { isCommand, isInformational, isOption } from '../../model/targets.js';
import { collapse, many } from './collapse.js';
import { branchMerger } from './merge-branches.js';
import { NOTHING, makeNullable, soleId } from './shape.js';

/**
 * Simplifies the pattern for the form: it removes `--help`, merges the usage lines and joins the parts of each list.
 */
export function simplify(index: ScopeIndex): Pattern {
  const merge = branchMerger(index);

  /** `[-a -b]...` is two counts, not rows of two checkboxes. */
  function repeated(child: Pattern): Pattern {
    const id = soleId(child);
    if (id !== null) return many(id, isNullable(child));
    const items = itemsOf(child);
    const isLoose = (item: Pattern): boolean => {
      const sole = soleId(item);
      return item.kind === 'options' || (sole !== null && isNullable(item) && isOption(targetOf(index, sole)));
    };
    if (items.every(isLoose)) return sequence(items.map((item) => (item.kind === 'options' ? item : repeated(item))));
    return child.kind === 'optional' ? makeNullable(repeat(child.child)) : repeat(child);
  }

  /** Returns `undefined` for a part that only asks for help. */
  function visit(node: Pattern): Pattern | undefined {
    switch (node.kind) {
      case 'leaf': {
        const target = targetOf(index, node.id);
        // docopt reads stray dots as a command, which nobody wants to send.
        return isInformational(target) || (isCommand(target) && target.name === '...') ? undefined : node;
      }
      case 'options':
        return node;
      case 'optional': {
        const child = visit(node.child);
        return child === node.child && child.kind === 'leaf' ? node : makeNullable(child ?? NOTHING);
      }
      case 'repeat': {
        const child = visit(node.child);
        return child && repeated(child);
      }
      case 'sequence': {
        const children = node.children.map(visit);
        return children.every((child) => child !== undefined) ? collapse(index, children) : undefined;
      }
      case 'either': {
        const branches = node.children.flatMap((child) => visit(child) ?? []);
        return branches.length > 0 ? merge(branches) : undefined;
      }
    }
  }

  return visit(index.pattern) ?? NOTHING;
}
