import { itemAt } from '../model/lists.js';
import { indexScope } from '../model/spec-index.js';
import type { Command, Scope } from '../model/spec.js';
import { hasOwnParser, takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { findFlag, unknownOption, type Flag } from './flags.js';
import { refuse, type Refusal } from './refusal.js';
import { NO_WORDS, type Use } from './use.js';

export interface OptionToken {
  readonly use: Use;
  /** How many positional words stand before it. */
  readonly after: number;
}

/** One parser's share of a command line. */
export interface Tokens {
  readonly options: OptionToken[];
  /** The positional words, without the `--` that ended the options. */
  readonly words: string[];
  /** How many of the words stand before that `--`. */
  dashesAt?: number;
  /** A subcommand with its own parser, named by the last of the words, and what is left for it. */
  handover?: { readonly command: Command; readonly argv: readonly string[] };
  readonly refusals: Refusal[];
  /** The words that the refusals are about. */
  readonly unplaced: string[];
}

const NEGATIVE_NUMBER = /^-(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Enough to mend a command line by, and few enough that a long one is refused at once. */
const MOST_REFUSALS = 20;

/** Whether the parser would take the word for an option. A negative number is a value unless a digit option exists. */
export function looksLikeOption(scope: Scope, word: string): boolean {
  if (word.length < 2 || !word.startsWith('-')) return false;
  if (!NEGATIVE_NUMBER.test(word)) return true;
  const { byFlag } = indexScope(scope);
  return ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'].some((digit) => byFlag.has(`-${digit}`));
}

interface AttachedFlag extends Flag {
  readonly attached?: string;
}

/** The flags in `--name=value` or `-abcVALUE`. */
function splitOption(scope: Scope, word: string): AttachedFlag[] | Refusal {
  if (word.startsWith('--')) {
    const equals = word.indexOf('=');
    const found = findFlag(scope, equals < 0 ? word : word.slice(0, equals), scope.tokens?.abbreviations ?? true);
    if ('kind' in found) return found;
    return [equals < 0 ? found : { ...found, attached: word.slice(equals + 1) }];
  }
  const flags: AttachedFlag[] = [];
  let position = 1;
  for (const letter of word.slice(1)) {
    position += letter.length;
    const flag = `-${letter}`;
    const argument = indexScope(scope).byFlag.get(flag);
    if (!argument) return unknownOption(scope, flag, word);
    if (takesValue(argument) && position < word.length) {
      return [...flags, { argument, flag, attached: word.slice(position) }];
    }
    flags.push({ argument, flag });
  }
  return flags;
}

/** Reads the option at `at`, and returns how many words it took. */
function takeOption(scope: Scope, argv: readonly string[], at: number, tokens: Tokens): number {
  const word = itemAt(argv, at);
  const reject = (refusal: Refusal): number => {
    tokens.refusals.push(refusal);
    tokens.unplaced.push(word);
    return 1;
  };
  const flags = splitOption(scope, word);
  if (!Array.isArray(flags)) return reject(flags);
  let taken = 1;
  for (const { argument, attached } of flags) {
    let words = NO_WORDS;
    if (takesValue(argument)) {
      const value = attached ?? argv[at + taken++];
      if (value === undefined || (value === '--' && attached === undefined))
        return reject(refuse('missing-value', argument));
      words = [value];
    } else if (attached !== undefined) {
      return reject(refuse('unexpected-value', argument, { word: quoted(`=${attached}`) }));
    }
    tokens.options.push({ use: { target: argument, words }, after: tokens.words.length });
  }
  return taken;
}

/** Splits a command line into options with their values, and positional words. */
export function tokenize(scope: Scope, argv: readonly string[]): Tokens {
  const tokens: Tokens = { options: [], words: [], refusals: [], unplaced: [] };
  const subcommands = indexScope(scope).commands.filter(hasOwnParser);
  let optionsEnded = false;
  for (let at = 0; at < argv.length;) {
    const word = itemAt(argv, at);
    if (!optionsEnded && word === '--') {
      tokens.dashesAt = tokens.words.length;
      optionsEnded = true;
    } else if (!optionsEnded && looksLikeOption(scope, word)) {
      if (tokens.refusals.length < MOST_REFUSALS) {
        at += takeOption(scope, argv, at, tokens);
        continue;
      }
      tokens.unplaced.push(word);
    } else {
      const command = subcommands.find(({ name, aliases }) => name === word || aliases?.includes(word));
      const mayBeCommand = tokens.words.length === 0 || !scope.tokens?.optionsFirst;
      tokens.words.push(word);
      if (command && mayBeCommand) return { ...tokens, handover: { command, argv: argv.slice(at + 1) } };
      optionsEnded ||= scope.tokens?.optionsFirst ?? false;
    }
    at++;
  }
  return tokens;
}
