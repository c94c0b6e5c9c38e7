import {
  formattedInterpolation,
  interpolationOf,
  textWithPlaceholders,
  readLiteral,
  replaceUnits,
  type Interpolation,
  type StringUnit,
} from './python-string.js';
import { argumentsOf, itemsIn, withoutParentheses } from './python-syntax.js';
import { sourceTextOf, type ParsedSource, type SyntaxNode } from './syntax-tree.js';

/** The value under a key of a mapping, which may be a dict literal, `dict(...)`, `locals()` or any other expression. */
function interpolationInMapping(module: ParsedSource, mapping: SyntaxNode, key: string): Interpolation | undefined {
  const code = sourceTextOf(module, mapping);
  if (/^(?:locals|globals|vars)\(\)$/.test(code)) return { module, node: mapping, code: key, isPlain: false };
  let value: SyntaxNode | undefined;
  if (mapping.name === 'DictionaryExpression') {
    value = itemsIn(mapping).find(
      ([name]) => name?.name === 'String' && textWithPlaceholders(readLiteral(module, name)) === key,
    )?.[2];
  } else if (code.startsWith('dict(')) value = argumentsOf(module, mapping).named.get(key);
  else return { module, node: mapping, code: `${code}[${JSON.stringify(key)}]`, isPlain: false };
  return value && interpolationOf(module, value);
}

/** Evaluates `template.format(...)`. */
export function applyFormat(
  module: ParsedSource,
  template: readonly StringUnit[],
  call: SyntaxNode,
): StringUnit[] | undefined {
  const { positional, named, spread } = argumentsOf(module, call);
  let next = 0;
  return replaceUnits(template, /\{\{|\}\}|\{(\w*)([.[][^{}!:]*)?(?:!(\w))?(?::([^{}]*))?\}/g, (match) => {
    const [whole, name, path = '', conversion, spec] = match;
    if (name === undefined) return whole.charAt(0);
    const isNumbered = /^\d*$/.test(name);
    const node = isNumbered ? positional[name ? Number(name) : next++] : named.get(name);
    const interpolation = node
      ? interpolationOf(module, node)
      : !isNumbered && spread[0] && interpolationInMapping(module, spread[0], name);
    if (!interpolation) return undefined;
    const access = path.replace(/\[(\D[^[\]]*)\]/g, '["$1"]');
    return formattedInterpolation(
      access ? { ...interpolation, code: interpolation.code + access, isPlain: false } : interpolation,
      conversion,
      spec,
    );
  });
}

/** Evaluates `template % operand`. */
export function applyPercent(
  module: ParsedSource,
  template: readonly StringUnit[],
  right: SyntaxNode,
): StringUnit[] | undefined {
  const operand = withoutParentheses(right);
  const values = operand.name === 'TupleExpression' ? itemsIn(operand).map(([value]) => value) : [operand];
  let next = 0;
  return replaceUnits(template, /%%|%(?:\(([^()%]*)\))?([-#+ \d.]{0,12}[a-zA-Z])/g, ([, key, format]) => {
    if (format === undefined) return '%';
    const value = key === undefined ? values[next++] : undefined;
    const interpolation =
      key === undefined ? value && interpolationOf(module, value) : interpolationInMapping(module, operand, key);
    if (!interpolation || format === 's') return interpolation;
    return { ...interpolation, code: `"%${format}" % (${interpolation.code})`, isPlain: false };
  });
}
