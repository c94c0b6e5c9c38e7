import type { Argument } from '../../model/argument.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { isArgument, isCommand, isOption, isShortFlag, mainFlag } from '../../model/targets.js';
import type { Occurrence } from '../occurrence.js';
import { classify, needsProtection } from './classify.js';
import { slotsOf, wordCountOf } from './slots.js';

/** One occurrence of an option, as words. */
interface OptionWords {
  readonly argument: Argument;
  readonly argv: readonly string[];
  /** Whether it would consume a positional word that followed it. */
  readonly isOpen?: boolean;
}

const wordsOf = ({ separator }: Argument, words: readonly string[]): readonly string[] =>
  separator === undefined ? words : [words.join(separator)];

/** Writes `--speed=20` or `-s 20`, but `-s-old` if the value looks like an option or more values could follow. */
function spellWithValue(scope: Scope, argument: Argument, flag: string, word: string): string[] {
  if (!isShortFlag(flag)) return [`${flag}=${word}`];
  const [min, max] = wordCountOf(argument);
  if (min === max && !needsProtection(scope, word) && !scope.filePrefixes?.includes(word.charAt(0)))
    return [flag, word];
  const [only, other] = classify(scope, flag + word) ?? [];
  return [only?.flag === flag && only.attached === word && !other ? flag + word : `${flag}=${word}`];
}

function spellOption(scope: Scope, argument: Argument, occurrence: Occurrence): OptionWords[] {
  const flag = occurrence.spelling ?? mainFlag(argument);
  const words = wordsOf(argument, occurrence.words);
  const [min, max] = wordCountOf(argument);
  const isOpen = words.length < max;
  // Only `extend` gives the same result when its values come one by one.
  const comesApart = argument.action === 'extend' && min <= 1 && words.some((word) => needsProtection(scope, word));
  if (words.length !== 1 && !comesApart) return [{ argument, argv: [flag, ...words], isOpen }];
  return words.map((word) => ({ argument, argv: spellWithValue(scope, argument, flag, word) }));
}

/** The options as words. A counted flag with a short form is stacked: `-vvv`. */
function joinOptions(scope: Scope, spelled: readonly OptionWords[]): string[] {
  const argv: string[] = [];
  for (let at = 0, option; (option = spelled[at]);) {
    const { argument } = option;
    const short = argument.action === 'count' ? argument.flags.find(isShortFlag) : undefined;
    let times = 1;
    while (short && spelled[at + times]?.argument === argument) times++;
    const stack = short && times > 1 ? short + short.slice(1).repeat(times - 1) : '';
    const [only, other] = classify(scope, stack) ?? [];
    if (only?.flag !== short || other) times = 1;
    for (const word of times > 1 ? [stack] : option.argv) argv.push(word);
    at += times;
  }
  return argv;
}

/** Moves an option that takes no further word to the end, if that changes no value. */
function withClosedLast(spelled: readonly OptionWords[]): readonly OptionWords[] {
  if (!spelled.at(-1)?.isOpen) return spelled;
  const later = new Set<string>();
  const closer = spelled.findLastIndex(({ argument, isOpen }) => {
    const isLast = !later.has(argument.dest);
    later.add(argument.dest);
    return isLast && !isOpen;
  });
  return closer < 0 ? spelled : [...spelled.toSpliced(closer, 1), ...spelled.slice(closer, closer + 1)];
}

/** Yields the spellings of one parser's occurrences, each as the words before and after those of its subcommand. */
function* layOut(scope: Scope, occurrences: readonly Occurrence[]): Generator<[string[], string[]]> {
  const all = occurrences.flatMap((occurrence) =>
    isArgument(occurrence.target) && isOption(occurrence.target)
      ? spellOption(scope, occurrence.target, occurrence)
      : [],
  );
  const takesAll = ({ argument, isOpen }: OptionWords): boolean => !!isOpen && argument.nargs === '...';
  const spelled = all.filter((option) => !takesAll(option));

  const before: string[] = [];
  const after: string[] = [];
  let words = before;
  let hasCommand = false;
  let isExposed = false;
  for (const { argument } of slotsOf(scope)) {
    const occurrence = occurrences.find(({ target }) => (argument ? target === argument : isCommand(target)));
    if (!occurrence || isOption(occurrence.target)) continue;
    if (isCommand(occurrence.target)) {
      before.push(occurrence.spelling ?? occurrence.target.name);
      words = after;
      hasCommand = true;
      continue;
    }
    for (const word of wordsOf(occurrence.target, occurrence.words)) {
      // A remainder takes anything once it has begun, and the positional before it takes one `--`.
      const isTaken = occurrence.target.nargs === '...' && words.length > 0 && word !== '--';
      isExposed ||= !isTaken && needsProtection(scope, word);
      words.push(word);
    }
  }

  const ordered = (before.length > 0 ? withClosedLast(spelled) : spelled).concat(all.filter(takesAll));
  const options = joinOptions(scope, ordered);
  const isPlain = !isExposed && (before.length === 0 || !ordered.at(-1)?.isOpen);
  if (!isPlain) yield [[...options, '--', ...before], after];
  if (!isPlain && !hasCommand) yield [[...before, ...options], after];
  yield [[...options, ...before], after];
}

/** Yields candidate command lines, with each parser's options before its positionals and its subcommand. */
export function* spellByArgparse(scope: Scope, occurrences: readonly Occurrence[]): Generator<string[]> {
  const { byId } = indexScope(scope);
  const own = occurrences.filter(({ target }) => byId.has(target.id));
  const rest = occurrences.filter(({ target }) => !byId.has(target.id));
  const command = own.map(({ target }) => target).find(isCommand);
  for (const [before, after] of layOut(scope, own)) {
    for (const middle of command ? spellByArgparse(command, rest) : [[]]) yield before.concat(middle, after);
  }
}
