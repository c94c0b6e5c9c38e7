import { indexScope } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import {
  hasOwnParser,
  isArgument,
  isCommand,
  isDoubleDash,
  isOption,
  isShortFlag,
  takesValue,
} from '../../model/targets.js';
import { looksLikeOption, tokenize, valueCount } from '../tokenize.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { walkGreedily } from '../walk/greedy.js';
import { sameOccurrences } from '../compare-occurrences.js';
import { wordsWithDashes } from './read.js';
import { spellOccurrence } from './spell-occurrence.js';
import { queueWords, occurrencesOfWalk } from './word-input.js';

/** Writes the occurrences in order. A counted flag with a short form is stacked: `-vvv`. */
function spellAll({ tokens }: Scope, occurrences: readonly Occurrence[]): string[] {
  const argv: string[] = [];
  occurrences.forEach((occurrence, at) => {
    const { target } = occurrence;
    const stacks = isArgument(target) && !takesValue(target) && !tokens?.singleDash;
    const short = stacks ? target.flags.find(isShortFlag) : undefined;
    if (short && occurrences[at - 1]?.target === target) argv.push(`${argv.pop() ?? ''}${short.slice(1)}`);
    else if (short && occurrences[at + 1]?.target === target) argv.push(short);
    else for (const word of spellOccurrence(occurrence, tokens)) argv.push(word);
  });
  return argv;
}

/** Moves all options in front of the first occurrence that ends the options. */
function optionsBefore(
  occurrences: readonly Occurrence[],
  endsOptions: (target: Target) => boolean,
): readonly Occurrence[] {
  const end = occurrences.findIndex(({ target }) => endsOptions(target));
  if (end < 0) return occurrences;
  const rest = occurrences.slice(end);
  return occurrences.slice(0, end).concat(
    rest.filter(({ target }) => isOption(target)),
    rest.filter(({ target }) => !isOption(target)),
  );
}

function arrange(scope: Scope, occurrences: readonly Occurrence[]): string[] {
  const first = scope.tokens?.optionsFirst;
  const ends = (target: Target): boolean =>
    first ? !isOption(target) : isDoubleDash(target) || (isCommand(target) && hasOwnParser(target));
  return spellAll(scope, optionsBefore(occurrences, ends));
}

/** Whether stock docopt, to which `--` is a word like any other, would accept the line and read other values. */
function stockMisreads(scope: Scope, argv: readonly string[], occurrences: readonly Occurrence[]): boolean {
  const index = indexScope(scope);
  const tokens = tokenize(scope, argv);
  const input = queueWords(scope, tokens.options, wordsWithDashes(tokens));
  const steps = walkGreedily(index.pattern, input);
  return steps !== undefined && !sameOccurrences(occurrencesOfWalk(index, input, steps), occurrences);
}

/**
 * An option that can take more values would consume the next positional, so it is put before another option or last. A
 * `--` also ends it, and protects positionals that start with a dash.
 */
function* spellAroundValues(scope: Scope, occurrences: readonly Occurrence[]): Generator<string[]> {
  const isOpen = ({ target, words }: Occurrence): boolean =>
    isArgument(target) && words.length < valueCount(scope, target)[1];
  const options = occurrences.filter(({ target }) => isOption(target));
  const open = options.filter(isOpen);
  const closed = options.filter((occurrence) => !isOpen(occurrence));
  const rest = occurrences.filter(({ target }) => !isOption(target));
  if (open.length > 0) {
    yield spellAll(scope, open.concat(closed, rest));
    yield spellAll(scope, closed.concat(rest, open));
  }
  if (scope.tokens?.dashes && !rest.some(({ target }) => isCommand(target) && hasOwnParser(target))) {
    yield spellAll(scope, options).concat('--', spellAll(scope, rest));
  }
}

const MAX_PLACES = 8;

/**
 * Yields the simplest spelling, then spellings in which a declared `--` protects a positional that starts with a dash.
 */
function* spellScope(scope: Scope, occurrences: readonly Occurrence[]): Generator<string[]> {
  yield arrange(scope, occurrences);
  yield* spellAroundValues(scope, occurrences);
  const dashes = indexScope(scope).commands.find(isDoubleDash);
  if (!dashes || occurrences.some(({ target }) => target === dashes)) return;
  const last = occurrences.findIndex(
    ({ target, words }) => !isOption(target) && words.some((word) => looksLikeOption(scope, word)),
  );
  const places = occurrences.flatMap(({ target }, at) =>
    at <= last && target !== occurrences[at - 1]?.target ? [at] : [],
  );
  for (const place of places
    .filter((at) => occurrences[at] && !isOption(occurrences[at].target))
    .reverse()
    .slice(0, MAX_PLACES)) {
    const withDashes = occurrences.toSpliced(place, 0, { target: dashes, words: NO_WORDS });
    const argv = arrange(scope, withDashes);
    if (!stockMisreads(scope, argv, withDashes)) yield argv;
  }
}

/** Yields candidate command lines, with each parser's words before those of its subcommand. */
export function* spellByPattern(scope: Scope, occurrences: readonly Occurrence[]): Generator<string[]> {
  const { byId } = indexScope(scope);
  const own = occurrences.filter(({ target }) => byId.has(target.id));
  const subcommand = own.map(({ target }) => target).find((target) => isCommand(target) && hasOwnParser(target));
  const rest = occurrences.filter(({ target }) => !byId.has(target.id));
  for (const head of spellScope(scope, own)) {
    if (!subcommand || !isCommand(subcommand)) yield head;
    else for (const tail of spellByPattern(subcommand, rest)) yield head.concat(tail);
  }
}
