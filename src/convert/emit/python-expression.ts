import { itemAt } from '../../model/lists.js';
import { FALSE, isLiteral, type Expression, type Operation } from '../plan/expression.js';
import { isIdentifier } from '../plan/names.js';
import { atom, comparison, operand, PRECEDENCE, type CodeExpression } from './language.js';
import { commaList, flat, joined, type Code, type CodeStyle } from './layout.js';
import { pythonLiteral, pythonText } from './python-literal.js';

/** A literal list as a tuple, which is the usual style for a membership test. */
function tupleOf(expression: Expression, style: CodeStyle): Code | undefined {
  if (expression.op !== 'literal' || !Array.isArray(expression.value)) return undefined;
  const items = expression.value.map((item) => pythonLiteral(item, style));
  return items.length === 1 ? ['(', items, ',)'] : commaList('(', items, ')');
}

/** Writes Python expressions that read the namespace in the variable `args`. */
export class PythonExpressions {
  readonly #args: string;
  readonly #style: CodeStyle;

  constructor(style: CodeStyle, args = 'args') {
    this.#style = style;
    this.#args = args;
  }

  /** The expression as a condition, where only its truth value matters. */
  condition(expression: Expression): CodeExpression {
    if (expression.op === 'filled') return this.#list(itemAt(expression.operands, 0));
    if (expression.op !== 'givenAny' || expression.operands.length === 1) return this.value(expression);
    const flags = expression.operands.map((flag) => this.value(flag).code);
    return { code: [`${this.#args}.given & `, commaList('{', flags, '}')], precedence: PRECEDENCE.sum };
  }

  /** The expression's code, allowed to wrap at its outermost `and` or `or`. */
  breakable(expression: Expression, written: CodeExpression): Code {
    const { op } = expression;
    if (op !== 'and' && op !== 'or') return written.code;
    const items = expression.operands.map((one): Code => {
      const code = operand(this.condition(one), PRECEDENCE.not);
      return this.breakable(one, { code, precedence: PRECEDENCE.atom });
    });
    return {
      open: '(',
      close: ')',
      items,
      separator: ` ${op} `,
      prefix: `${op} `,
      flat: flat(written.code),
      mayShareLine: true,
    };
  }

  value(expression: Expression): CodeExpression {
    if (expression.op === 'literal') return atom(pythonLiteral(expression.value, this.#style));
    if (expression.op !== 'attribute') return this.#operation(expression);
    const { name, mayLack } = expression;
    if (isIdentifier(name) && !mayLack) return atom(`${this.#args}.${name}`);
    return atom(`getattr(${this.#args}, `, pythonText(name, this.#style), mayLack ? ', None)' : ')');
  }

  /** The list without its `or []` fallback, since None and an empty list are both false. */
  #list(expression: Expression): CodeExpression {
    return this.value(expression.op === 'orElse' ? itemAt(expression.operands, 0) : expression);
  }

  #junction({ operands }: Operation): Code[] {
    return operands.map((one) => operand(this.condition(one), PRECEDENCE.not));
  }

  #operation(operation: Operation): CodeExpression {
    const { op, operands } = operation;
    const at = (place: number, minimum: number = PRECEDENCE.or): Code =>
      operand(this.value(itemAt(operands, place)), minimum);
    const each = (minimum: number): Code[] => operands.map((_, place) => at(place, minimum));
    const [first = FALSE, second = FALSE] = operands;
    switch (op) {
      case 'not': {
        const isOneFlag = first.op === 'givenAny' && first.operands.length === 1;
        if (isOneFlag) return comparison(this.value(itemAt(first.operands, 0)).code, ` not in ${this.#args}.given`);
        return { code: ['not ', operand(this.condition(first), PRECEDENCE.comparison)], precedence: PRECEDENCE.not };
      }
      case 'and':
      case 'or':
        return { code: joined(this.#junction(operation), ` ${op} `), precedence: PRECEDENCE[op] };
      case '==':
      case '!=': {
        const isConstant = [null, true, false].some((constant) => isLiteral(second, constant));
        return comparison(
          at(0, PRECEDENCE.sum),
          isConstant ? (op === '==' ? ' is ' : ' is not ') : ` ${op} `,
          at(1, PRECEDENCE.sum),
        );
      }
      case '<':
      case '<=':
      case '>':
      case '>=':
        return comparison(joined(each(PRECEDENCE.sum), ` ${op} `));
      case 'in':
      case 'not in':
        return comparison(at(0, PRECEDENCE.sum), ` ${op} `, tupleOf(second, this.#style) ?? at(1, PRECEDENCE.sum));
      case 'allIn':
        return atom('all(word in ', tupleOf(second, this.#style) ?? at(1), ' for word in ', at(0), ')');
      case 'filled':
        return atom('bool(', this.condition(operation).code, ')');
      case 'givenAny':
        return operands.length > 1
          ? atom('bool(', this.condition(operation).code, ')')
          : comparison(at(0), ` in ${this.#args}.given`);
      case 'orElse':
        return { code: joined(each(PRECEDENCE.and), ' or '), precedence: PRECEDENCE.or };
      case 'split':
        return atom(at(0, PRECEDENCE.atom), '.split()');
      case 'length':
        return atom('len(', at(0), ')');
      case 'item':
        return atom(at(0, PRECEDENCE.atom), '[', at(1), ']');
      case 'slice': {
        const bound = (place: number, usual: number | null): string =>
          isLiteral(itemAt(operands, place), usual) ? '' : flat(at(place));
        return atom(at(0, PRECEDENCE.atom), `[${bound(1, 0)}:${bound(2, null)}${bound(3, 1) && `:${bound(3, 1)}`}]`);
      }
      case 'concat':
        return { code: joined(each(PRECEDENCE.sum), ' + '), precedence: PRECEDENCE.sum };
      case 'occurrences':
        return atom(at(0, PRECEDENCE.atom), '.count(', at(1), ')');
      case 'sum':
        return atom('sum(', commaList('[', each(PRECEDENCE.or), ']'), ')');
      case 'howMany':
        return atom(
          'sum(map(bool, ',
          commaList(
            '[',
            operands.map((one) => this.condition(one).code),
            ']',
          ),
          '))',
        );
      case 'remainder':
        return { code: joined(each(PRECEDENCE.atom), ' % '), precedence: PRECEDENCE.product };
      case 'listOf':
        return atom('[', at(0), ']');
      case 'anyEndsWith':
        return atom(
          'any(str(path).lower().endswith(',
          tupleOf(second, this.#style) ?? at(1),
          ') for path in ',
          at(0),
          ')',
        );
    }
  }
}
