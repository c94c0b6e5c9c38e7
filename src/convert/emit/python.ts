import type { Json } from '../../model/json.js';
import type { Expression } from '../plan/expression.js';
import { isIdentifier } from '../plan/names.js';
import { checkedSettings, joinTemplate, CodeValue, type KeywordArguments } from '../plan/plan.js';
import type { DocoptSyntax } from '../runtime/parse-like-docopt.js';
import { pythonHelpers, pythonModules } from './helpers.js';
import type { Emitter } from './language.js';
import { commaList, lineOf, type Code } from './layout.js';
import { parserLines, stepLines } from './parser-code.js';
import { PythonExpressions } from './python-expression.js';
import { pythonLiteral, pythonText } from './python-literal.js';
import { functionsIn, type ParserFunctions } from './parser-functions.js';

export interface PythonOptions {
  /** Whether an invalid command line raises `DocoptExit`. */
  readonly raises?: boolean;
  /** Whether the dictionary's entries can also be read as attributes, as in docopt-ng. */
  readonly hasAttributes?: boolean;
}

/** Emits Python for the standard module `argparse`. */
export class Python implements Emitter {
  readonly page = { width: 88, indent: '    ' };
  readonly used = new Set<string>();
  readonly #options: PythonOptions;
  readonly #expressions = new PythonExpressions();

  constructor(options: PythonOptions = {}) {
    this.#options = options;
  }

  name(snakeCase: string): string {
    return snakeCase;
  }

  #use(helper: string): string {
    this.used.add(helper);
    return helper;
  }

  #setting(setting: Json | CodeValue): Code {
    if (!(setting instanceof CodeValue)) return pythonLiteral(setting);
    const { value } = setting;
    switch (value.kind) {
      case 'export':
        return `argparse.${value.name}`;
      case 'type':
        return value.type;
      case 'file':
        return this.call('argparse.FileType', [value.mode]);
      case 'rules':
        return this.call(this.#use('checked'), [], checkedSettings(value.rules));
      case 'template':
        return pythonText(joinTemplate(value.parts), true);
    }
  }

  #keywords(settings: KeywordArguments): Code[] {
    return Object.entries(settings).flatMap(([key, value]): Code[] => {
      if (value === undefined) return [];
      return [
        isIdentifier(key)
          ? [`${key}=`, this.#setting(value)]
          : ['**{', pythonText(key), ': ', this.#setting(value), '}'],
      ];
    });
  }

  call(
    callee: string,
    texts: readonly string[],
    settings: KeywordArguments = {},
    parents: readonly string[] = [],
  ): Code {
    const keywords = this.#keywords(settings);
    const inherited = parents.length > 0 ? [['parents=', commaList('[', parents, ']')]] : [];
    return [
      callee,
      commaList('(', [...texts.map((text) => pythonText(text)), ...inherited, ...keywords], ')', {
        mayShareLine: true,
      }),
    ];
  }

  newParser(settings: KeywordArguments): Code {
    return this.call(this.#options.raises ? this.#use('Parser') : 'argparse.ArgumentParser', [], settings);
  }

  declare(name: string, value: Code): Code {
    return [`${name} = `, value];
  }

  statement(code: Code): Code {
    return code;
  }

  #value(expression: Expression): Code {
    return this.#expressions.breakable(expression, this.#expressions.value(expression));
  }

  assign(name: string, value: Expression): Code {
    return isIdentifier(name)
      ? [`args.${name} = `, this.#value(value)]
      : ['vars(args)[', pythonText(name), '] = ', this.#value(value)];
  }

  branch(when: Expression | undefined, isFirst: boolean): Code {
    if (!when) return 'else:';
    return [isFirst ? 'if ' : 'elif ', this.#expressions.breakable(when, this.#expressions.condition(when)), ':'];
  }

  #resultLines({ plan: { values, dispatch }, commands }: ParserFunctions): string[] {
    const line = (code: Code, depth = 1): string => lineOf(code, depth, this.page);
    const entries = commaList(
      '{',
      values.map(([key, value]) => [pythonText(key), ': ', this.#value(value)]),
      '}',
    );
    const result = this.#options.hasAttributes ? [`${this.#use('Arguments')}(`, entries, ')'] : entries;
    if (!dispatch) return [line(['return ', result])];
    const [name, words] = [dispatch.name, dispatch.words].map((key): Code => ['values[', pythonText(key), ']']) as [
      Code,
      Code,
    ];
    const table = [...commands].map(([command, { parse }]) => [pythonText(command), `: ${parse}`]);
    return [
      line(['values = ', result]),
      line(['commands = ', commaList('{', table, '}')]),
      line(['if ', name, ' in commands:']),
      line(['values.update(commands[', name, '](', words, '))'], 2),
      line('return values'),
    ];
  }

  #adapterCall(parser: string, { options, commands, optionsFirst, hasVersion }: DocoptSyntax): Code {
    const keywords = this.#keywords({ options, commands, options_first: optionsFirst, has_version: hasVersion });
    return [this.#use('parse_like_docopt'), commaList('(', [parser, 'argv', ...keywords], ')', { mayShareLine: true })];
  }

  #parseLines(unit: ParserFunctions): string[] {
    const { parseMethod, adapter, steps, returnsValues } = unit.plan;
    const { raises } = this.#options;
    const build = `${unit.build}(${unit.placeholders.join(', ')})`;
    const parser = steps.length > 0 || raises ? 'parser' : build;
    const read = adapter ? this.#adapterCall(parser, adapter) : `${parser}.${parseMethod}(argv)`;
    const readsArgs = steps.length > 0 || unit.plan.values.some(([, { op }]) => op !== 'literal');
    const start = [
      ...(parser === build ? [] : [`parser = ${build}`]),
      ...(raises ? [`${this.#use('DocoptExit')}.usage = parser.format_usage().strip()`] : []),
      [!returnsValues && steps.length === 0 ? 'return ' : readsArgs ? 'args = ' : '', read],
    ];
    const end = returnsValues ? this.#resultLines(unit) : steps.length > 0 ? ['    return args'] : [];
    return [...start.map((code) => lineOf(code, 1, this.page)), ...stepLines(steps, this), ...end];
  }

  /** The definitions of the functions, those for git-style commands included. */
  functions(root: ParserFunctions): string[] {
    return functionsIn(root).flatMap((unit) => {
      const { plan, build, parse, placeholders } = unit;
      const summary = plan.returnsValues ? "Read the command line into docopt's dictionary." : 'Read the command line.';
      const parameters = ['argv=None', ...(placeholders.length > 0 ? ['*', ...placeholders] : [])];
      return [
        [`def ${build}(${placeholders.join(', ')}):`, ...parserLines(plan.parser, this, placeholders)].join('\n'),
        [`def ${parse}(${parameters.join(', ')}):`, `    """${summary}"""`, ...this.#parseLines(unit)].join('\n'),
      ];
    });
  }
}

/** A module of these definitions, with the helpers and imports that they use. */
export function pythonModule(definitions: readonly string[], used: ReadonlySet<string>): string {
  const imports = pythonModules(used).map((name) => `import ${name}`);
  return `${[imports.join('\n'), ...definitions, ...pythonHelpers(used)].join('\n\n\n')}\n`;
}
