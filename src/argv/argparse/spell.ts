import type { Argument } from '../../model/argument.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import { isArgument, isCommand, isOption, isShortFlag, mainFlag } from '../../model/targets.js';
import type { Occurrence } from '../occurrence.js';
import { classify, needsProtection } from './classify.js';
import { slotsOf, wordCountOf } from './slots.js';

/** One use of an option, as words. */
interface Phrase {
  readonly argument: Argument;
  readonly argv: readonly string[];
  /** It would take a positional word that came next. */
  readonly isOpen?: boolean;
}

const wordsOf = ({ separator }: Argument, words: readonly string[]): readonly string[] =>
  separator === undefined ? words : [words.join(separator)];

/** `--speed=20` and `-s 20`, but `-s-old` where the value could pass for an option or more values could follow. */
function spellWithValue(scope: Scope, argument: Argument, flag: string, word: string): string[] {
  if (!isShortFlag(flag)) return [`${flag}=${word}`];
  const [least, most] = wordCountOf(argument);
  if (least === most && !needsProtection(scope, word) && !scope.filePrefixes?.includes(word.charAt(0)))
    return [flag, word];
  const [only, rival] = classify(scope, flag + word) ?? [];
  return [only?.flag === flag && only.attached === word && !rival ? flag + word : `${flag}=${word}`];
}

function spellOption(scope: Scope, argument: Argument, use: Occurrence): Phrase[] {
  const [flag, words] = [use.spelling ?? mainFlag(argument), wordsOf(argument, use.words)];
  const [least, most] = wordCountOf(argument);
  const isOpen = words.length < most;
  // Only `extend` gets the same from values that come one by one.
  const comesApart = argument.action === 'extend' && least <= 1 && words.some((word) => needsProtection(scope, word));
  if (words.length !== 1 && !comesApart) return [{ argument, argv: [flag, ...words], isOpen }];
  return words.map((word) => ({ argument, argv: spellWithValue(scope, argument, flag, word) }));
}

/** The options as words. A counted flag with a short form is stacked: `-vvv`. */
function joinPhrases(scope: Scope, phrases: readonly Phrase[]): string[] {
  const argv: string[] = [];
  for (let at = 0, phrase; (phrase = phrases[at]);) {
    const { argument } = phrase;
    const short = argument.action === 'count' ? argument.flags.find(isShortFlag) : undefined;
    let times = 1;
    while (short && phrases[at + times]?.argument === argument) times++;
    const stack = short && times > 1 ? short + short.slice(1).repeat(times - 1) : '';
    const [only, rival] = classify(scope, stack) ?? [];
    if (only?.flag !== short || rival) times = 1;
    for (const word of times > 1 ? [stack] : phrase.argv) argv.push(word);
    at += times;
  }
  return argv;
}

/** Ends the options with one that takes no further word, where one can move there without changing a value. */
function closed(phrases: readonly Phrase[]): readonly Phrase[] {
  if (!phrases.at(-1)?.isOpen) return phrases;
  const later = new Set<string>();
  const closer = phrases.findLastIndex(({ argument, isOpen }) => {
    const isLast = !later.has(argument.dest);
    later.add(argument.dest);
    return isLast && !isOpen;
  });
  return closer < 0 ? phrases : [...phrases.toSpliced(closer, 1), ...phrases.slice(closer, closer + 1)];
}

/** Ways to write the parser's own uses, each as the words before and after those of its subcommand. */
function* layOut(scope: Scope, occurrences: readonly Occurrence[]): Generator<[string[], string[]]> {
  const all = occurrences.flatMap((use) =>
    isArgument(use.target) && isOption(use.target) ? spellOption(scope, use.target, use) : [],
  );
  const takesAll = ({ argument, isOpen }: Phrase): boolean => !!isOpen && argument.nargs === '...';
  const phrases = all.filter((phrase) => !takesAll(phrase));

  const before: string[] = [];
  const after: string[] = [];
  let [words, hasCommand, isExposed] = [before, false, false];
  for (const { argument } of slotsOf(scope)) {
    const use = occurrences.find(({ target }) => (argument ? target === argument : isCommand(target)));
    if (!use || isOption(use.target)) continue;
    if (isCommand(use.target)) {
      before.push(use.spelling ?? use.target.name);
      [words, hasCommand] = [after, true];
      continue;
    }
    for (const word of wordsOf(use.target, use.words)) {
      // A remainder takes anything once it has begun, and the positional before it takes one `--`.
      const isTaken = use.target.nargs === '...' && words.length > 0 && word !== '--';
      isExposed ||= !isTaken && needsProtection(scope, word);
      words.push(word);
    }
  }

  const ordered = (before.length > 0 ? closed(phrases) : phrases).concat(all.filter(takesAll));
  const options = joinPhrases(scope, ordered);
  const isPlain = !isExposed && (before.length === 0 || !ordered.at(-1)?.isOpen);
  if (!isPlain) yield [[...options, '--', ...before], after];
  if (!isPlain && !hasCommand) yield [[...before, ...options], after];
  yield [[...options, ...before], after];
}

/** Command lines for the uses, each parser's options before its positionals and its subcommand. */
export function* spellByArgparse(scope: Scope, occurrences: readonly Occurrence[]): Generator<string[]> {
  const { byId } = indexScope(scope);
  const own = occurrences.filter(({ target }) => byId.has(target.id));
  const rest = occurrences.filter(({ target }) => !byId.has(target.id));
  const command = own.map(({ target }) => target).find(isCommand);
  for (const [before, after] of layOut(scope, own)) {
    for (const middle of command ? spellByArgparse(command, rest) : [[]]) yield before.concat(middle, after);
  }
}
