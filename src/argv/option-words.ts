import type { Argument } from '../model/argument.js';
import { memoize } from '../model/memoize.js';
import { visitPattern } from '../model/pattern-tree.js';
import { indexScope } from '../model/spec-index.js';
import type { Scope } from '../model/spec.js';
import { isShortFlag, mainFlag, takesValue } from '../model/targets.js';
import { findFlag, unknownOption, type Flag } from './flags.js';
import type { Joint } from './occurrence.js';
import type { Refusal } from './refusal.js';

const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export const isNumber = (word: string | undefined): boolean => word !== undefined && NUMBER.test(word);

/** Whether the word has a dash and something after it. A lone `-` is a value, which usually means standard input. */
export const startsWithDash = (word: string | undefined): boolean => !!word && word.length > 1 && word.startsWith('-');

/** Whether the parser would take the word for an option. A negative number is a value unless a digit option exists. */
export function looksLikeOption(scope: Scope, word: string): boolean {
  if (!startsWithDash(word)) return false;
  if (!isNumber(word)) return true;
  const { byFlag } = indexScope(scope);
  return ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'].some((digit) => byFlag.has(`-${digit}`));
}

/** Whether the word is part of an expression of options, in a program such as find. */
export const isOperator = ({ tokens }: Scope, word: string): boolean => !!tokens?.singleDash && /^[!(),]$/.test(word);

/** A flag, with the value that is attached to it in the same word. */
export interface AttachedFlag extends Flag {
  readonly attached?: string;
  readonly joint?: Joint;
}

/** The minimum and maximum number of values that the option takes after this flag. */
export function valueCount({ tokens }: Scope, argument: Argument, flag?: string): [min: number, max: number] {
  const { nargs = 1 } = argument;
  if (!takesValue(argument)) return [0, 0];
  const counts = tokens?.valueCounts?.[mainFlag(argument)];
  if (counts) return [counts[0] ?? 0, counts[1] ?? Infinity];
  if (typeof nargs === 'number') return [nargs, nargs];
  // In `-F, --classify[=WHEN]` only the long flag takes the value.
  const joints = tokens?.joints ?? {};
  const isPlainShort = flag !== undefined && isShortFlag(flag) && joints[flag] === undefined;
  if (nargs === '?' && isPlainShort && joints[mainFlag(argument)] === '=') return [0, 0];
  return [Number(nargs === '+'), nargs === '?' ? 1 : Infinity];
}

/** The flags that the usual rules would not split from their value: `-Xmx512m`, `-checks:none` and `if=a`. */
const unusualFlags = memoize((scope: Scope): readonly AttachedFlag[] =>
  Object.entries(scope.tokens?.joints ?? {})
    .flatMap(([flag, joint]) => {
      const argument = indexScope(scope).byFlag.get(flag);
      const isUsual = joint === ' ' || (flag.startsWith('-') && joint === (isShortFlag(flag) ? '' : '='));
      return argument && !isUsual ? [{ argument, flag, joint }] : [];
    })
    .sort((a, b) => b.flag.length - a.flag.length),
);

/** Finds the flag of a word that is an option although it has no dash, or whose value is attached in an unusual way. */
export function splitUnusual(scope: Scope, word: string): AttachedFlag | undefined {
  if (!scope.tokens?.joints) return undefined;
  const { byFlag } = indexScope(scope);
  const exact = byFlag.get(word);
  if (exact) return /^\w/.test(word) && takesValue(exact) ? undefined : { argument: exact, flag: word };
  const found = unusualFlags(scope).find(({ flag, joint = '' }) => word.startsWith(flag + joint));
  // `-output=x` is not `-o` with the value `utput=x`.
  const name = word.split('=', 1).join('');
  if (!found || (byFlag.has(name) && name.length > found.flag.length)) return undefined;
  return { ...found, attached: word.slice(found.flag.length + (found.joint?.length ?? 0)) };
}

/** Splits `--name=value` or `-abcVALUE` into its flags. */
export function splitOption(scope: Scope, word: string): AttachedFlag[] | Refusal {
  const { tokens } = scope;
  const { byFlag } = indexScope(scope);
  const equals = word.indexOf('=');
  const name = equals < 0 ? word : word.slice(0, equals);
  if (word.startsWith('--') || (tokens?.singleDash && byFlag.has(name))) {
    const found = findFlag(scope, name, tokens?.abbreviations ?? true);
    if ('kind' in found) return found;
    if (equals < 0) return [found];
    return [{ argument: found.argument, flag: found.flag, attached: word.slice(equals + 1), joint: '=' }];
  }
  // If a program has words with one dash, an unknown one is more likely than a stack.
  const mayStack = !tokens?.singleDash || tokens.further === undefined;
  const flags: AttachedFlag[] = [];
  let position = 1;
  for (const letter of word.slice(1)) {
    position += letter.length;
    const flag = `-${letter}`;
    const argument = byFlag.get(flag);
    if (!argument || (!mayStack && tokens.joints?.[flag] !== '' && position < word.length)) {
      return unknownOption(scope, flag, word);
    }
    if (position < word.length && valueCount(scope, argument, flag)[1] > 0) {
      return [...flags, { argument, flag, attached: word.slice(position), joint: '' }];
    }
    flags.push({ argument, flag });
  }
  return flags;
}

/** The ids of the leaves that are alternatives to each other, as tar's create, extract and list are. */
const alternativesOf = memoize((scope: Scope): ReadonlySet<string> => {
  const ids = new Set<string>();
  visitPattern(indexScope(scope).pattern, (node) => {
    if (node.kind === 'either') for (const child of node.children) if (child.kind === 'leaf') ids.add(child.id);
  });
  return ids;
});

/**
 * Splits a first word such as tar's `cvf`: distinct flag letters without a dash, of which one chooses the mode and at
 * least one takes a value. An ordinary word is very unlikely to look like that.
 */
export function splitDashless(scope: Scope, word: string): AttachedFlag[] | undefined {
  if (!/^[a-z]{2,8}$/i.test(word)) return undefined;
  const flags = [...new Set(word)].flatMap((letter) => {
    const argument = indexScope(scope).byFlag.get(`-${letter}`);
    return argument ? [{ argument, flag: `-${letter}` }] : [];
  });
  const modes = flags.filter(({ argument }) => alternativesOf(scope).has(argument.id) && !takesValue(argument));
  const hasValue = flags.some(({ argument }) => valueCount(scope, argument)[0] > 0);
  return flags.length === word.length && modes.length === 1 && hasValue ? flags : undefined;
}
