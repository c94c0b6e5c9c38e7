import { absentValue, isCounted, isList } from '../../argv/pattern/values.js';
import type { Argument } from '../../model/argument.js';
import type { Json } from '../../model/json.js';
import type { Command, Target } from '../../model/spec.js';
import { displayName, isArgument, isCommand, isDoubleDash, isOption, takesValue } from '../../model/targets.js';
import { flagsOf } from './arguments.js';
import type { WordKinds } from './command-tree.js';
import { apply, attribute, compare, literal, type Expression } from './expression.js';
import { identifierFor, Names } from './names.js';
import type { Term, TermTable } from './vocabulary.js';
import type { Slots } from './word-shapes.js';

/** The key of a declared `[--]`. The checks treat it as a flag, which the adapter records. */
export const DASHES = '\0--';

export interface PatternTerm extends Term {
  /** What the attribute holds where nothing is given. */
  readonly unset: Json;
  readonly argument?: Argument;
  /** For a positional that takes the place of command words: those commands. */
  readonly commands?: readonly Command[];
}

export interface TermOptions {
  readonly hasAdapter: boolean;
  /** Attribute names that argparse or the adapter use. */
  readonly reserved: readonly string[];
  /** The options that `[options]` stands for. */
  readonly shortcut: readonly string[];
}

function wordTerm(name: string, label: string, holdsList: boolean): PatternTerm {
  const value = attribute(name);
  if (!holdsList) return { name, label, isList: false, unset: null, isGiven: compare(value, '!=', null) };
  return { name, label, isList: true, unset: [], isGiven: apply('filled', value), count: apply('length', value) };
}

function argumentTerm(argument: Argument, name: string, hasAdapter: boolean): PatternTerm {
  const term = { ...wordTerm(name, displayName(argument), isList(argument)), argument };
  if (!isOption(argument)) return term;
  const flag = hasAdapter ? flagsOf(argument).at(-1) : undefined;
  if (term.isList) return { ...term, flag };
  const [unset, value] = [absentValue(argument), attribute(name)];
  if (!takesValue(argument) && unset !== null) {
    return { ...term, flag, unset, isGiven: value, count: isCounted(argument) ? value : undefined };
  }
  const isGiven: Expression = flag && unset !== null ? apply('givenAny', literal(flag)) : compare(value, '!=', unset);
  return { ...term, flag, unset, isGiven };
}

/** The arguments of a usage text, each with its place in argparse's namespace. */
export class Terms implements TermTable, Slots, WordKinds {
  readonly shortcut: readonly string[];
  readonly #targets: ReadonlyMap<string, Target>;
  readonly #terms = new Map<string, PatternTerm>();
  readonly #names: Names;
  readonly #ownNames = new Map<string, string>();

  constructor(targets: ReadonlyMap<string, Target>, { hasAdapter, reserved, shortcut }: TermOptions) {
    this.shortcut = shortcut;
    this.#targets = targets;
    this.#names = new Names(reserved);
    const all = [...targets.values()].filter(isArgument);
    // Options choose first, since argparse derives their names from their flags.
    for (const argument of [...all.filter(isOption), ...all.filter((one) => !isOption(one))]) {
      const wish = isOption(argument)
        ? identifierFor(argument.dest, 'option')
        : identifierFor(argument.dest.toLowerCase(), 'arg');
      const name = this.nameFor(`dest ${argument.dest}`, wish, `${wish}_${isOption(argument) ? 'option' : 'arg'}`);
      this.#terms.set(argument.id, argumentTerm(argument, name, hasAdapter));
    }
    this.#terms.set(DASHES, { ...wordTerm('', '--', false), flag: '--', isGiven: apply('givenAny', literal('--')) });
  }

  /** The attribute for a purpose: the same each time, and the first of the wishes that is free. */
  nameFor(purpose: string, wish: string, ...others: string[]): string {
    const name = this.#ownNames.get(purpose) ?? this.#names.take(wish, ...others);
    this.#ownNames.set(purpose, name);
    return name;
  }

  /** The attribute that holds the command at this depth. */
  commandName(depth: number): string {
    const wish = ['command', 'subcommand'][depth] ?? `subcommand_${depth}`;
    return this.nameFor(`depth ${depth}`, wish, `${wish}_name`);
  }

  /** The key of a positional that takes one of these commands. */
  slotFor(commands: readonly Command[]): string {
    const words = commands.map(({ name }) => name);
    const key = `\0${words.join('|')} `;
    if (!this.#terms.has(key)) {
      const wish = words.length === 1 ? identifierFor(words.join('').toLowerCase(), 'dash') : 'action';
      const name = this.nameFor(
        key,
        wish,
        words.length === 1 ? `${wish}_word` : identifierFor(words.slice(0, 2).join('_or_'), 'word'),
      );
      this.#terms.set(key, { ...wordTerm(name, words.join('|'), commands.some(isCounted)), commands });
    }
    return key;
  }

  get slots(): PatternTerm[] {
    return [...this.#terms.values()].filter(({ commands }) => commands);
  }

  get(key: string): PatternTerm {
    const term = this.#terms.get(key);
    if (!term) throw new RangeError(`No term for ${key}.`);
    return term;
  }

  find(key: string): PatternTerm | undefined {
    return this.#terms.get(key);
  }

  isWord(key: string): boolean {
    const target = this.#targets.get(key);
    return target ? !isOption(target) : key !== DASHES;
  }

  /** Any command word, `-` and `--` too. */
  wordOf(id: string): Command | undefined {
    const target = this.#targets.get(id);
    return target && isCommand(target) ? target : undefined;
  }

  commandOf(id: string): Command | undefined {
    const command = this.wordOf(id);
    return command && !isDoubleDash(command) && command.name !== '-' ? command : undefined;
  }

  choicesOf(key: string): string[] | undefined {
    return this.#terms.get(key)?.commands?.map(({ name }) => name);
  }
}
