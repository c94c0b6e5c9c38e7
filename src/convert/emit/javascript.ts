import type { Json } from '../../model/json.js';
import type { Expression } from '../plan/expression.js';
import { checkedSettings, joinTemplate, nodeFileMode, CodeValue, type KeywordArguments } from '../plan/plan.js';
import { JavaScriptExpressions } from './javascript-expression.js';
import {
  JAVASCRIPT_PAGE,
  javascriptLiteral,
  javascriptText,
  memberCode,
  objectOf,
  quoted,
} from './javascript-literal.js';
import { operand, PRECEDENCE, type Emitter } from './language.js';
import { commaList, joined, lineOf, type Code } from './layout.js';
import { parserLines, stepLines } from './parser-code.js';
import { functionsIn, type ParserFunctions } from './parser-functions.js';

export interface JavaScriptOptions {
  readonly isTyped: boolean;
  readonly isExported?: boolean;
  /** Whether an invalid command line throws an error instead of exiting. */
  readonly throws?: boolean;
}

export const camelCase = (name: string): string =>
  name.replace(/(?<=[^_])_(\p{Ll}|\d)/gu, (_, letter: string) => letter.toUpperCase());

/** Emits JavaScript or TypeScript for the npm package `argparse`. */
export class JavaScript implements Emitter {
  readonly page = JAVASCRIPT_PAGE;
  readonly used = new Set<string>();
  readonly endOfBranches = '}';
  readonly name = camelCase;
  readonly #options: JavaScriptOptions;
  readonly #expressions: JavaScriptExpressions;

  constructor(options: JavaScriptOptions) {
    this.#options = options;
    this.#expressions = new JavaScriptExpressions(options.isTyped);
  }

  #setting(setting: Json | CodeValue): Code {
    if (!(setting instanceof CodeValue)) return javascriptLiteral(setting, 'undefined');
    const { value } = setting;
    switch (value.kind) {
      case 'export':
        return `argparse.${value.name}`;
      case 'type':
        return quoted(value.type);
      case 'file':
        return this.call('new argparse.FileType', [nodeFileMode(value.mode)]);
      case 'rules':
        this.used.add('checked');
        return this.call('checked', [], checkedSettings(value.rules));
      case 'template':
        return javascriptText(joinTemplate(value.parts), true);
    }
  }

  call(
    callee: string,
    texts: readonly string[],
    settings: KeywordArguments = {},
    parents: readonly string[] = [],
  ): Code {
    const entries = Object.entries(settings).flatMap(([key, value]): [string, Code][] =>
      value === undefined ? [] : [[key, this.#setting(value)]],
    );
    if (parents.length > 0) entries.unshift(['parents', commaList('[', parents, ']')]);
    const words = texts.map((text) => quoted(text));
    return [
      callee,
      entries.length > 0 ? ['(', joined([...words, objectOf(entries)], ', '), ')'] : commaList('(', words, ')'),
    ];
  }

  newParser(settings: KeywordArguments): Code {
    if (this.#options.throws) this.used.add('Parser');
    return this.call(this.#options.throws ? 'new Parser' : 'new argparse.ArgumentParser', [], settings);
  }

  declare(name: string, value: Code): Code {
    return [`const ${name} = `, value];
  }

  statement(code: Code): Code {
    return [code, ';'];
  }

  assign(name: string, value: Expression): Code {
    return [`${memberCode('args', name)} = `, this.#expressions.value(value).code];
  }

  branch(when: Expression | undefined, isFirst: boolean): Code {
    return when ? [isFirst ? 'if ' : '} else if ', this.#expressions.condition(when), ' {'] : '} else {';
  }

  #entry(value: Expression): Code {
    if (value.op === 'literal') return javascriptLiteral(value.value);
    const written = this.#expressions.value(value);
    return value.op === 'attribute' ? [operand(written, PRECEDENCE.atom), ' ?? null'] : written.code;
  }

  #resultLines({ plan: { values, dispatch }, commands }: ParserFunctions, type: string): string[] {
    const line = (...code: Code[]): string => lineOf(code, 1, this.page);
    const result = objectOf(values.map(([key, value]) => [key, this.#entry(value)]));
    const cast = this.#options.isTyped && type ? ` as ${type};` : ';';
    if (!dispatch) return [line('return ', result, cast)];
    const name = memberCode('values', dispatch.name);
    const words = memberCode('values', dispatch.words);
    return [
      line('const values = ', result, ';'),
      ...[...commands].map(([command, { parse }]) =>
        line(`if (${name} === ${quoted(command)}) Object.assign(values, ${camelCase(parse)}(${words}));`),
      ),
      line('return values', cast),
    ];
  }

  #parseLines(unit: ParserFunctions, type: string): string[] {
    const { parseMethod, adapter, steps, returnsValues, values } = unit.plan;
    const build = `${camelCase(unit.build)}(${unit.placeholders.join(', ')})`;
    const parser = steps.length > 0 ? 'parser' : build;
    const read = adapter
      ? [`parseLikeDocopt(${parser}, argv, `, javascriptLiteral({ ...adapter }), ')']
      : `${parser}.${parseMethod}([...argv])`;
    if (adapter) this.used.add('parseLikeDocopt');
    if (!returnsValues && steps.length === 0) return [lineOf(['return ', read, ';'], 1, this.page)];
    const readsArgs = steps.length > 0 || values.some(([, { op }]) => op !== 'literal');
    return [
      ...(steps.length > 0 ? [`  const parser = ${build};`] : []),
      lineOf([readsArgs ? 'const args = ' : '', read, ';'], 1, this.page),
      ...stepLines(steps, this),
      ...(returnsValues ? this.#resultLines(unit, type) : ['  return args;']),
    ];
  }

  /** The definitions of the functions, those for git-style commands included. `type` is the dictionary's type name. */
  functions(root: ParserFunctions, type: string): string[] {
    const { isTyped, isExported } = this.#options;
    const typed = (name: string, annotation: string): string => (isTyped ? `${name}: ${annotation}` : name);
    const head = (name: string, parameters: readonly string[], result: string): string =>
      `${isExported ? 'export ' : ''}function ${typed(`${camelCase(name)}(${parameters.join(', ')})`, result)} {`;
    return functionsIn(root).flatMap((unit) => {
      const { plan, build, parse, placeholders } = unit;
      const parameters = placeholders.map((name) => typed(name, 'unknown'));
      const argv = typed('argv', plan.adapter ? 'readonly string[] | string' : 'readonly string[]');
      const result = !plan.returnsValues ? 'argparse.Namespace' : unit === root ? type : 'object';
      const summary = plan.returnsValues
        ? "Reads the command line into docopt's dictionary."
        : 'Reads the command line.';
      return [
        [head(build, parameters, 'argparse.ArgumentParser'), ...parserLines(plan.parser, this, placeholders), '}'],
        [
          `/** ${summary} */`,
          head(parse, [...parameters, `${argv} = process.argv.slice(2)`], result),
          ...this.#parseLines(unit, unit === root ? type : ''),
          '}',
        ],
      ].map((lines) => lines.join('\n'));
    });
  }
}
