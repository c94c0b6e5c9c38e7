import { itemAt } from '../../model/lists.js';
import { FALSE, isLiteral, type Expression, type Operation } from '../plan/expression.js';
import { javascriptLiteral, memberCode } from './javascript-literal.js';
import { atom, comparison, operand, PRECEDENCE, type CodeExpression } from './language.js';
import { commaList, flat, joined, type Code, type CodeStyle } from './layout.js';

const JUNCTIONS = { and: '&&', or: '||' };

/** Writes JavaScript expressions that read the namespace in the variable `args`. */
export class JavaScriptExpressions {
  readonly #style: CodeStyle;
  readonly #none: string;
  readonly #args: string;

  /** `none` is the code for the value of an absent argument. */
  constructor(style: CodeStyle, none: string, args = 'args') {
    this.#style = style;
    this.#none = none;
    this.#args = args;
  }

  /** The condition of an `if`, with its parentheses. It may wrap at the outermost `&&` or `||`. */
  condition(expression: Expression): Code {
    if (expression.op !== 'and' && expression.op !== 'or') return ['(', this.value(expression).code, ')'];
    const sign = JUNCTIONS[expression.op];
    return {
      open: '(',
      close: ')',
      items: this.#junction(expression),
      separator: ` ${sign} `,
      suffix: ` ${sign}`,
      omitsLastSuffix: true,
    };
  }

  value(expression: Expression): CodeExpression {
    if (expression.op === 'literal') return atom(javascriptLiteral(expression.value, this.#style, this.#none));
    return expression.op === 'attribute' ? atom(memberCode(this.#args, expression.name)) : this.#operation(expression);
  }

  #junction({ operands }: Operation): Code[] {
    return operands.map((one) => operand(this.value(one), PRECEDENCE.not));
  }

  #parameter(name: string, type: string): string {
    return this.#style.isTyped ? `${name}: ${type}` : name;
  }

  #operation(operation: Operation): CodeExpression {
    const { op, operands } = operation;
    const at = (place: number, minimum: number = PRECEDENCE.atom): Code =>
      operand(this.value(itemAt(operands, place)), minimum);
    const each = (minimum: number): Code[] => operands.map((_, place) => at(place, minimum));
    const [first = FALSE, second = FALSE] = operands;
    const word = this.#parameter('word', 'string');
    switch (op) {
      case 'not':
        return first.op === 'filled'
          ? comparison(operand(this.value(itemAt(first.operands, 0)), PRECEDENCE.atom), '.length === 0')
          : atom('!', at(0));
      case 'and':
      case 'or':
        return { code: joined(this.#junction(operation), ` ${JUNCTIONS[op]} `), precedence: PRECEDENCE[op] };
      case '==':
      case '!=': {
        const isData = second.op === 'literal' && typeof second.value === 'object' && second.value !== null;
        return comparison(
          joined(
            each(PRECEDENCE.sum).map((code) => (isData ? ['JSON.stringify(', code, ')'] : code)),
            ` ${op}= `,
          ),
        );
      }
      case '<':
      case '<=':
      case '>':
      case '>=':
        return comparison(joined(each(PRECEDENCE.sum), ` ${op} `));
      case 'in':
      case 'not in':
        return atom(op === 'in' ? '' : '!', at(1), '.includes(', at(0, 0), ')');
      case 'allIn':
        return atom(at(0), `.every((${word}) => `, at(1), '.includes(word))');
      case 'filled':
        return comparison(at(0), '.length > 0');
      case 'givenAny':
        if (operands.length === 1) return atom('args.given.has(', at(0), ')');
        return atom(commaList('[', each(0), ']'), '.some((flag) => args.given.has(flag))');
      case 'orElse':
        return {
          code: flat(at(1)) === '[]' ? [at(0), ' ?? []'] : [at(0), '.length > 0 ? ', at(0), ' : ', at(1)],
          precedence: 0,
        };
      case 'split':
        return atom(at(0), String.raw`.split(/\s+/).filter(Boolean)`);
      case 'length':
        return atom(at(0), '.length');
      case 'item':
        return flat(at(1)).startsWith('-') ? atom(at(0), '.at(', at(1), ')') : atom(at(0), '[', at(1), ']');
      case 'slice': {
        const parameters = `${this.#parameter('_', 'string')}, ${this.#parameter('at', 'number')}`;
        const steps = isLiteral(operands[3], 1) ? '' : [`.filter((${parameters}) => at % `, at(3), ' === 0)'];
        return atom(at(0), '.slice(', at(1), isLiteral(operands[2], null) ? '' : [', ', at(2)], ')', steps);
      }
      case 'concat':
        return atom(
          commaList(
            '[',
            each(PRECEDENCE.atom).map((list) => ['...', list]),
            ']',
          ),
        );
      case 'occurrences':
        return atom(at(0), `.filter((${word}) => word === `, at(1), ').length');
      case 'sum':
        return {
          code:
            operands.length > 0
              ? joined(
                  each(0).map((code) => ['Number(', code, ')']),
                  ' + ',
                )
              : '0',
          precedence: PRECEDENCE.sum,
        };
      case 'howMany':
        return atom(commaList('[', each(0), ']'), '.filter(Boolean).length');
      case 'remainder':
        return { code: joined(each(PRECEDENCE.atom), ' % '), precedence: PRECEDENCE.product };
      case 'listOf':
        return atom('[', at(0, 0), ']');
      case 'anyEndsWith':
        return atom(at(0), `.some((${word}) => `, at(1), '.some((end) => String(word).toLowerCase().endsWith(end)))');
    }
  }
}
