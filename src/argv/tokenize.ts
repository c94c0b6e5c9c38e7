import type { Argument } from '../model/argument.js';
import { itemAt } from '../model/lists.js';
import { indexScope } from '../model/spec-index.js';
import type { Command, Scope } from '../model/spec.js';
import { hasOwnParser, mainFlag, takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { findFlag, unknownOption, type Flag } from './flags.js';
import { refuse, type Refusal } from './refusal.js';
import { NO_WORDS, type Occurrence } from './occurrence.js';

export interface OptionToken {
  readonly occurrence: Occurrence;
  /** The number of positional words before it. */
  readonly after: number;
}

/** The tokens that belong to one parser. */
export interface Tokens {
  readonly options: OptionToken[];
  /** The positional words, without the `--` that ended the options. */
  readonly words: string[];
  /** The number of positional words before that `--`. */
  dashesAt?: number;
  /** The subcommand with its own parser that the last positional word names, and the words after it. */
  subcommand?: { readonly command: Command; readonly argv: readonly string[] };
  readonly refusals: Refusal[];
  /** The words that the refusals are about. */
  readonly unplaced: string[];
  /** If the parser accepts further arguments: the first option that it cannot read, and everything after it. */
  further?: readonly string[];
}

const NEGATIVE_NUMBER = /^-(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** Limits the work on a long command line that is full of mistakes. */
const MAX_REFUSALS = 20;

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
  const equals = word.indexOf('=');
  const name = equals < 0 ? word : word.slice(0, equals);
  if (word.startsWith('--') || (scope.tokens?.singleDash && indexScope(scope).byFlag.has(name))) {
    const found = findFlag(scope, name, scope.tokens?.abbreviations ?? true);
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

/** The minimum and maximum number of values in one occurrence of the option. */
export function valueCount({ tokens }: Scope, argument: Argument): [min: number, max: number] {
  const { nargs = 1 } = argument;
  if (!takesValue(argument)) return [0, 0];
  const counts = tokens?.valueCounts?.[mainFlag(argument)];
  if (counts) return [counts[0] ?? 0, counts[1] ?? Infinity];
  if (typeof nargs === 'number') return [nargs, nargs];
  return [Number(nargs === '+'), nargs === '?' ? 1 : Infinity];
}

/**
 * Takes the attached value, then the required values even if they look like options, then optional values up to the
 * next option.
 */
function takeValues(scope: Scope, found: AttachedFlag, argv: readonly string[], from: number): string[] | undefined {
  const { argument, flag, attached } = found;
  const [min, max] = valueCount(scope, argument);
  const words = attached === undefined ? [] : [attached];
  const mustBeAttached = min === 0 && (scope.tokens?.joints?.[flag] ?? ' ') !== ' ';
  for (let at = from; words.length < max && !mustBeAttached; at++) {
    const word = argv[at];
    if (word === undefined || word === '--' || (words.length >= min && looksLikeOption(scope, word))) break;
    words.push(word);
  }
  return words.length < min ? undefined : words;
}

/** Reads the option word at `at`. Returns its occurrences and the number of words consumed. */
function takeOption(
  scope: Scope,
  argv: readonly string[],
  at: number,
): { occurrences: Occurrence[]; taken: number } | Refusal {
  const flags = splitOption(scope, itemAt(argv, at));
  if (!Array.isArray(flags)) return flags;
  const occurrences: Occurrence[] = [];
  let taken = 1;
  for (const found of flags) {
    const { argument: target, flag, attached } = found;
    if (takesValue(target)) {
      const words = takeValues(scope, found, argv, at + 1);
      if (!words) return refuse('missing-value', target);
      taken += words.length - Number(attached !== undefined);
      // If each occurrence holds one value, "--tag a b" is short for "--tag a --tag b".
      if (target.nargs === undefined) for (const word of words) occurrences.push({ target, words: [word] });
      else occurrences.push({ target, words });
    } else if (attached !== undefined) return refuse('unexpected-value', target, { word: quoted(`=${attached}`) });
    else occurrences.push({ target, words: NO_WORDS, ...(target.action === 'boolean_optional' && { spelling: flag }) });
  }
  return { occurrences, taken };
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
      const read = tokens.refusals.length < MAX_REFUSALS ? takeOption(scope, argv, at) : undefined;
      if (read && 'occurrences' in read) {
        for (const occurrence of read.occurrences) tokens.options.push({ occurrence, after: tokens.words.length });
        at += read.taken;
        continue;
      }
      // Nobody knows which of the next words are its values, so they stay with it.
      if (scope.tokens?.further !== undefined) return { ...tokens, further: argv.slice(at) };
      if (read) tokens.refusals.push(read);
      tokens.unplaced.push(word);
    } else {
      const command = subcommands.find(({ name, aliases }) => name === word || aliases?.includes(word));
      const mayBeCommand = tokens.words.length === 0 || !scope.tokens?.optionsFirst;
      tokens.words.push(word);
      if (command && mayBeCommand) return { ...tokens, subcommand: { command, argv: argv.slice(at + 1) } };
      optionsEnded ||= scope.tokens?.optionsFirst ?? false;
    }
    at++;
  }
  return tokens;
}
