import type { Argument } from '../../model/argument.js';
import { itemAt } from '../../model/lists.js';
import { indexScope } from '../../model/spec-index.js';
import type { Command, Scope } from '../../model/spec.js';
import { isInformational, isOption, takesValue } from '../../model/targets.js';
import { formatList, quoted } from '../../model/template.js';
import { ambiguousOption, suggestion, unknownOption } from '../flags.js';
import { refuse, type Refusal } from '../refusal.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { classify, hasPrefix, type Candidate } from './classify.js';
import { shareOut, slotsOf, takesRest, wordCountOf, type Slot } from './slots.js';

/** One parser's share of a command line. */
export interface Share {
  /** In the order in which argparse acts on them. A positional that got no words is among them, as it stores too. */
  readonly occurrences: Occurrence[];
  readonly refusals: Refusal[];
  readonly unplaced: string[];
  /** The subcommand, and the words that are left for it. */
  handover?: { readonly command: Command; readonly argv: readonly string[] };
}

/** Enough to mend a command line by, and few enough that a long one is refused at once. */
const MOST_REFUSALS = 20;

export const isNamed = ({ name, aliases }: Command, word: unknown): boolean =>
  name === word || !!aliases?.some((alias) => alias === word);

/** Splits a command line as argparse's `parse_known_args` does in Python 3.14, but in one pass. */
export function scan(scope: Scope, argv: readonly string[]): Share {
  const share: Share = { occurrences: [], refusals: [], unplaced: [] };
  let dashes = argv.indexOf('--');
  let options = (dashes < 0 ? argv : argv.slice(0, dashes)).map((word) => classify(scope, word));
  let slots = slotsOf(scope);
  let at = 0;
  const wasBare = new Map<Argument, boolean>();

  function reject(end: number, why: (word: string) => Refusal): void {
    if (share.refusals.length < MOST_REFUSALS) share.refusals.push(why(itemAt(argv, at)));
    while (at < end) share.unplaced.push(itemAt(argv, at++));
  }

  function take(target: Argument, given: readonly string[], spelling?: string): void {
    const [word] = given;
    const words =
      target.separator === undefined || word === undefined ? given : word ? word.split(target.separator) : [];
    // Without a flag, it stood as a positional. An option that may do so must not come both ways.
    if (target.positional && (wasBare.get(target) ?? !spelling) !== !spelling)
      share.refusals.push(refuse('too-often', target));
    if (target.positional) wasBare.set(target, !spelling);
    if (isInformational(target)) share.refusals.push(refuse('informational', target));
    else share.occurrences.push(target.action === 'boolean_optional' ? { target, words, spelling } : { target, words });
  }

  /** Takes the words after an option that has nothing attached. */
  function takeValues({ argument, flag }: Candidate): void {
    const { nargs } = argument;
    const [least, most] = wordCountOf(argument);
    const takesOptions = argument.separator === undefined && (typeof nargs === 'number' || nargs === '...');
    let end = at + 1;
    while (end - at <= most && end < argv.length && end !== dashes && (takesOptions || !options[end])) end++;
    if (end - at <= least) return reject(end, () => lacking(argument));
    take(argument, argv.slice(at + 1, end), flag);
    at = end;
  }

  function takeOption(candidates: readonly Candidate[]): void {
    if (candidates.length === 0) return reject(at + 1, (word) => unknownOption(scope, word));
    if (candidates.length > 1) return reject(at + 1, (word) => ambiguousOption(word, candidates));
    let option = itemAt(candidates, 0);
    while (option.attached !== undefined) {
      const { argument, flag, attached, hasEquals } = option;
      const [letter = ''] = attached;
      if (takesValue(argument)) {
        if (wordCountOf(argument)[0] > 1) return reject(at + 1, () => lacking(argument));
        at++;
        return take(argument, [attached], flag);
      }
      if (hasEquals || hasPrefix(scope, letter)) {
        return reject(at + 1, () => refuse('unexpected-value', argument, { word: quoted(attached) }));
      }
      const [nextFlag, rest] = [flag.charAt(0) + letter, attached.slice(letter.length)];
      const next = indexScope(scope).byFlag.get(nextFlag);
      if (!next) return reject(at + 1, (word) => unknownOption(scope, nextFlag, word));
      take(argument, NO_WORDS, flag);
      option = {
        argument: next,
        flag: nextFlag,
        attached: rest ? rest.replace(/^=/, '') : undefined,
        hasEquals: rest.startsWith('='),
      };
    }
    takeValues(option);
  }

  function takeCommand(end: number): void {
    const commands = scope.commands ?? [];
    const command = commands.find((one) => isNamed(one, argv[at]));
    if (!command) {
      const names = commands.map(({ name }) => name);
      return reject(end, (word) =>
        refuse('unknown-command', undefined, {
          word: quoted(word),
          candidates: formatList(names),
          ...suggestion(word, names),
        }),
      );
    }
    share.occurrences.push({ target: command, words: NO_WORDS, spelling: argv[at] });
    share.handover = { command, argv: argv.slice(at + 1, end) };
    at = end;
  }

  const valuesIn = (start: number, end: number): number => end - start - Number(start <= dashes && dashes < end);

  /** Where a slot that takes the rest has to stop, so that `needed` values in a row are left for those after it. */
  function endOfRest(needed: number): number {
    let [end, found] = [argv.length, 0];
    while (found < needed && end > at) found = options[--end] ? 0 : found + Number(end !== dashes);
    return end;
  }

  /** Gives the words up to `end`, among which is no option, to the next slots. */
  function takePositionals(end: number): void {
    const last = slots.findIndex(takesRest);
    const needed = last < 0 ? 0 : slots.slice(last + 1).reduce((sum, { least }) => sum + least, 0);
    const restEnd = endOfRest(needed);
    const counts = shareOut(slots, valuesIn(at, end), restEnd < end ? valuesIn(restEnd, end) : 0);
    const reachesRest = last >= 0 && counts.length > last;
    // Words may yet come after the option.
    if (end < argv.length && !reachesRest) while (counts.at(-1) === 0) counts.pop();
    counts.forEach((count, position) => {
      const { argument } = itemAt(slots, position);
      if (argument?.nargs === '...') return take(argument, argv.slice(at, (at = Math.max(at, restEnd))));
      if (at === dashes) at++;
      if (!argument) return takeCommand(Math.max(at + 1, restEnd));
      const words: string[] = [];
      for (; words.length < count || at === dashes; at++) if (at !== dashes) words.push(itemAt(argv, at));
      if (count > 0 || !isOption(argument)) take(argument, words);
    });
    slots = slots.slice(counts.length);
  }

  function takeRun(): void {
    let end = at;
    while (end < argv.length && !options[end]) end++;
    const [start, { length }] = [at, slots];
    takePositionals(end);
    if (at === start && slots.length === length && at < end) reject(end, (word) => surplus(word, slots[0]));
  }

  // With `intermixed`, the positional words are set aside, and read as one row after the options.
  const held: string[] = [];
  const holds = scope.intermixed && !slots.some(takesRest);
  while (at < argv.length) {
    const candidates = options[at];
    if (candidates) takeOption(candidates);
    else if (holds) held.push(itemAt(argv, at++));
    else {
      if (scope.tokens?.optionsFirst) options = [];
      takeRun();
    }
  }
  if (holds) [argv, options, dashes, at] = [held, [], held.indexOf('--'), 0];
  do takeRun();
  while (at < argv.length);
  return share;
}

function lacking(argument: Argument): Refusal {
  const [count] = wordCountOf(argument);
  return count > 1 ? refuse('wrong-count', argument, { count }) : refuse('missing-value', argument);
}

/** Words that fit nowhere are too many, or too few for the slot that is next. */
function surplus(word: string, next: Slot | undefined): Refusal {
  return next?.argument && next.least > 1
    ? lacking(next.argument)
    : refuse('surplus-word', undefined, { word: quoted(word) });
}
