// What a script does with the dictionary that docopt returns.

import { textWithPlaceholders, readLiteral } from '../../sources/python-string.js';
import { argumentsOf, childNodesOf } from '../../sources/python-syntax.js';
import { sourceTextOf, findNodes, type SyntaxNode } from '../../sources/syntax-tree.js';
import { operand, PRECEDENCE } from '../emit/language.js';
import { flat } from '../emit/layout.js';
import { PythonExpressions } from '../emit/python-expression.js';
import { not } from '../plan/expression.js';
import type { ConversionPlan } from '../plan/plan.js';
import { replace, type Edit } from './edits.js';
import type { PythonFile } from './python-project.js';

const DICT_METHODS = 'clear copy get items keys pop popitem setdefault update values'.split(' ');

/** The variable or attribute that the call's result is assigned to. */
function holderOf(file: PythonFile, call: SyntaxNode): string | undefined {
  const [target] = call.parent?.name === 'AssignStatement' ? childNodesOf(call.parent) : [];
  return target && sourceTextOf(file, target);
}

function usesOf(file: PythonFile, call: SyntaxNode): SyntaxNode[] {
  const holder = holderOf(file, call);
  if (holder === undefined) return [call];
  return findNodes(file.root, 'VariableName', 'MemberExpression').filter(
    (node) =>
      sourceTextOf(file, node) === holder && node.nextSibling?.name !== 'AssignOp' && node.parent?.name !== 'ParamList',
  );
}

/** Whether the script reads `args.verbose`, as docopt-ng lets it. */
export function readsAttributes(file: PythonFile, call: SyntaxNode): boolean {
  return usesOf(file, call).some(({ nextSibling }) => {
    const property = nextSibling?.name === '.' ? nextSibling.nextSibling : undefined;
    return !!property && !DICT_METHODS.includes(sourceTextOf(file, property));
  });
}

/** The node `use['key']` or `use.get('key')`, and its key. */
function lookupAround(file: PythonFile, { parent }: SyntaxNode): { node: SyntaxNode; key: string } | undefined {
  if (parent?.name !== 'MemberExpression') return undefined;
  const [, mark, inner] = childNodesOf(parent);
  const call = inner && sourceTextOf(file, inner) === 'get' ? parent.parent : undefined;
  const [key, more] =
    mark?.name === 'Subscript' ? childNodesOf(mark).slice(1, -1) : call ? argumentsOf(file, call).positional : [];
  if (key?.name !== 'String' || more) return undefined;
  return { node: call ?? parent, key: textWithPlaceholders(readLiteral(file, key)) };
}

/** Turns `args["--speed"]` into `args.speed`. `others` are the uses that still expect a dictionary. */
export function toAttributes(
  file: PythonFile,
  call: SyntaxNode,
  plan: ConversionPlan,
): { edits: Edit[]; others: SyntaxNode[] } {
  const values = new Map(plan.values);
  const edits: Edit[] = [];
  const others: SyntaxNode[] = [];
  for (const use of usesOf(file, call)) {
    const lookup = use === call ? undefined : lookupAround(file, use);
    const value = lookup && values.get(lookup.key);
    const isStoredTo = lookup?.node.nextSibling?.name === 'AssignOp' && value?.op !== 'attribute';
    if (!lookup || !value || isStoredTo) others.push(use);
    else {
      const negation = lookup.node.prevSibling?.name === 'not' && lookup.node.parent?.name === 'UnaryExpression';
      const node = (negation && lookup.node.parent) || lookup.node;
      const written = new PythonExpressions(sourceTextOf(file, use)).value(negation ? not(value) : value);
      const standsAlone = /Statement$|^ArgList$/.test(node.parent?.name ?? '');
      edits.push(replace(node, flat(operand(written, standsAlone ? 0 : negation ? PRECEDENCE.not : PRECEDENCE.atom))));
    }
  }
  return { edits, others };
}
