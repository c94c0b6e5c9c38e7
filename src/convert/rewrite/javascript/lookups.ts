// How JavaScript code uses docopt's dictionary, and what that code becomes with a namespace.

import { joinFragments } from '../../../sources/embedded.js';
import type { Site } from '../../../sources/project.js';
import {
  callOf,
  contains,
  findNodes,
  namesIn,
  operandsOf,
  sourceTextOf,
  type SyntaxNode,
} from '../../../sources/syntax-tree.js';
import { JavaScriptExpressions } from '../../emit/javascript-expression.js';
import { operand, PRECEDENCE } from '../../emit/language.js';
import { flat, type CodeStyle } from '../../emit/layout.js';
import { not, type Expression } from '../../plan/expression.js';
import { unwrapElse } from '../dead-code.js';
import { keep, removeStatement, replace, type Edit } from '../edits.js';
import { isInTry, type DictionaryUse, type Lookup } from '../result-flow.js';
import { stringReaderFor } from './calls.js';

const isTarget = ({ parent, prevSibling }: SyntaxNode, code: string): boolean =>
  (parent?.name === 'AssignmentExpression' && !prevSibling) ||
  parent?.name === 'PostfixExpression' ||
  (parent?.name === 'UnaryExpression' && /^(?:\+\+|--)/.test(code));

function conversionOf({ file, node }: Site): Lookup['conversion'] {
  const call = node.prevSibling?.name === '(' && node.parent?.name === 'ArgList' ? node.parent.parent : undefined;
  if (!call || isInTry(call)) return undefined;
  const around = `${file.source.slice(call.from, node.from)}${file.source.slice(node.to, call.to)}`.replace(/\s/g, '');
  const type = /^(?:Number\.)?parseInt\((?:,10)?\)$/.test(around)
    ? 'int'
    : /^(?:Number\.)?parseFloat\(\)$|^Number\(\)$/.test(around)
      ? 'float'
      : undefined;
  return type && { node: call, type };
}

function keyIn({ file, node }: Site): string | undefined {
  if (/^(?:PropertyName|VariableDefinition)$/.test(node.name)) return sourceTextOf(file, node);
  const reader = stringReaderFor(file);
  const fragments = reader.read(reader.constantAt(node) ?? node);
  return fragments?.every(({ isInterpolated }) => !isInterpolated) ? joinFragments(fragments) : undefined;
}

/** The keys of `const { '--speed': speed } = subject`. */
function patternUse({ file, node: pattern }: Site): DictionaryUse | undefined {
  const lookups = operandsOf(pattern).map(({ firstChild: node }) => {
    const key = node && node.name !== '[' && node.name !== 'Spread' ? keyIn({ file, node }) : undefined;
    return node && key !== undefined ? { file, node, key } : undefined;
  });
  return lookups.every((lookup) => lookup !== undefined) ? lookups : undefined;
}

export function javascriptUseAt({ file, node: subject }: Site): DictionaryUse | undefined {
  const { parent, prevSibling: before } = subject;
  if (!parent) return undefined;
  if (parent.name === 'ExpressionStatement') return [];
  if (before?.name === 'Equals' && before.prevSibling?.name === 'ObjectPattern')
    return patternUse({ file, node: before.prevSibling });
  // The first argument of Object.assign is changed.
  if (before?.name === '(' && file.source.endsWith('Object.assign', before.from)) return 'mutates';
  if (isTarget(subject, '')) return 'mutates';
  if (parent.name !== 'MemberExpression' || before || callOf(parent)) return undefined;
  const [, property] = operandsOf(parent);
  const key = property && keyIn({ file, node: property });
  const around = parent.parent ? file.source.slice(parent.parent.from, parent.parent.from + 7) : '';
  const isWrite = isTarget(parent, around);
  if (around === 'delete ' || (isWrite && key === undefined)) return 'mutates';
  if (key === undefined) return undefined;
  const isNullTest =
    parent.parent?.name === 'BinaryExpression' &&
    /^\s*[!=]==?\s*null$/.test(file.source.slice(parent.to, parent.parent.to));
  return [{ file, node: parent, subject, key, isWrite, isNullTest, conversion: conversionOf({ file, node: parent }) }];
}

/** The lowest precedence that an expression may have in this node's place without parentheses. */
function precedenceAt({ file, node: { parent, prevSibling, nextSibling } }: Site): number {
  const operator = parent?.name === 'BinaryExpression' ? (prevSibling ?? nextSibling) : undefined;
  if (operator) return /^(?:&&|\|\|)$/.test(sourceTextOf(file, operator)) ? PRECEDENCE.not : PRECEDENCE.atom;
  const isOperand =
    /^(?:Unary|Await|Postfix)Expression$/.test(parent?.name ?? '') ||
    (parent?.name === 'MemberExpression' && !prevSibling);
  return isOperand ? PRECEDENCE.atom : 0;
}

/** Replaces the lookup by its value's expression. */
export function lookupEdit(lookup: Lookup, value: Expression, style: CodeStyle, isNumber: boolean): Edit {
  const { file, subject } = lookup;
  if (subject === undefined) {
    const name = value.op === 'attribute' ? value.name : '';
    const target = lookup.node.nextSibling?.name === ':' ? lookup.node.nextSibling.nextSibling : lookup.node;
    const variable = target?.name === 'VariableDefinition' ? sourceTextOf(file, target) : undefined;
    if (!target || variable === undefined) return replace(lookup.node, name);
    return replace({ from: lookup.node.from, to: target.to }, variable === name ? name : `${name}: ${variable}`);
  }
  const own = (isNumber && lookup.conversion?.node) || lookup.node;
  const isNegated =
    own.parent?.name === 'UnaryExpression' && file.source.charAt(own.parent.from) === '!' && value.op !== 'attribute';
  const node = (isNegated && own.parent) || own;
  const written = new JavaScriptExpressions(style, 'null', keep(subject)).value(isNegated ? not(value) : value);
  return replace(node, flat(operand(written, precedenceAt({ file, node }))));
}

/** Removes the branch that has this condition. */
export function removeBranch({ file, node: { parent: statement } }: Site): Edit[] | undefined {
  if (!statement) return undefined;
  const otherwise = statement.getChild('else')?.nextSibling;
  const earlier = statement.prevSibling?.name === 'else' ? statement.prevSibling.prevSibling : undefined;
  if (otherwise && (earlier || otherwise.name === 'IfStatement'))
    return [replace({ from: statement.from, to: otherwise.from }, '')];
  if (earlier) return [replace({ from: earlier.to, to: statement.to }, '')];
  if (!/^(?:Block|Script)$/.test(statement.parent?.name ?? '')) return undefined;
  if (!otherwise) return [removeStatement(file.source, statement)];
  // The block's variables move into the enclosing one, where their names must be free.
  const isUnique = (node: SyntaxNode): boolean =>
    !!namesIn(file)
      .get(sourceTextOf(file, node))
      ?.every((other) => other.name === 'PropertyName' || contains(otherwise, other));
  return otherwise.name === 'Block' && findNodes(otherwise, 'VariableDefinition').every(isUnique)
    ? unwrapElse(file, statement, otherwise)
    : undefined;
}
