import { indexScope } from '../../model/spec-index.js';
import type { Scope, Target } from '../../model/spec.js';
import {
  hasOwnParser,
  isArgument,
  isCommand,
  isDashes,
  isOption,
  isShortFlag,
  takesValue,
} from '../../model/targets.js';
import { looksLikeOption, tokenize, valueCount } from '../tokenize.js';
import { NO_WORDS, type Use } from '../occurrence.js';
import { walkGreedily } from '../walk/greedy.js';
import { sameUses } from '../compare-occurrences.js';
import { wordsWithDashes } from './read.js';
import { spellUse } from './spell-occurrence.js';
import { supplyOfWords, usesOfWalk } from './word-supply.js';

/** The uses as words. A counted flag with a short form is stacked: `-vvv`. */
function spellAll({ tokens }: Scope, uses: readonly Use[]): string[] {
  const argv: string[] = [];
  uses.forEach((use, at) => {
    const { target } = use;
    const stacks = isArgument(target) && !takesValue(target) && !tokens?.singleDash;
    const short = stacks ? target.flags.find(isShortFlag) : undefined;
    if (short && uses[at - 1]?.target === target) argv.push(`${argv.pop() ?? ''}${short.slice(1)}`);
    else if (short && uses[at + 1]?.target === target) argv.push(short);
    else for (const word of spellUse(use, tokens)) argv.push(word);
  });
  return argv;
}

/** Moves the options to before the first use that ends them. */
function optionsBefore(uses: readonly Use[], endsOptions: (target: Target) => boolean): readonly Use[] {
  const end = uses.findIndex(({ target }) => endsOptions(target));
  if (end < 0) return uses;
  const rest = uses.slice(end);
  return uses.slice(0, end).concat(
    rest.filter(({ target }) => isOption(target)),
    rest.filter(({ target }) => !isOption(target)),
  );
}

function arrange(scope: Scope, uses: readonly Use[]): string[] {
  const first = scope.tokens?.optionsFirst;
  const ends = (target: Target): boolean =>
    first ? !isOption(target) : isDashes(target) || (isCommand(target) && hasOwnParser(target));
  return spellAll(scope, optionsBefore(uses, ends));
}

/** Whether stock docopt, to which `--` is a word like any other, would accept the line and read other values. */
function stockMisreads(scope: Scope, argv: readonly string[], uses: readonly Use[]): boolean {
  const [index, tokens] = [indexScope(scope), tokenize(scope, argv)];
  const supply = supplyOfWords(scope, tokens.options, wordsWithDashes(tokens));
  const steps = walkGreedily(index.pattern, supply);
  return steps !== undefined && !sameUses(usesOfWalk(index, supply, steps), uses);
}

/**
 * An option that could take more values would swallow the next positional. So another option ends it, or it goes
 * last. A `--` ends it too, and protects the positionals that start with a dash.
 */
function* spellAroundValues(scope: Scope, uses: readonly Use[]): Generator<string[]> {
  const isOpen = ({ target, words }: Use): boolean => isArgument(target) && words.length < valueCount(scope, target)[1];
  const options = uses.filter(({ target }) => isOption(target));
  const [open, closed] = [options.filter(isOpen), options.filter((use) => !isOpen(use))];
  const rest = uses.filter(({ target }) => !isOption(target));
  if (open.length > 0) {
    yield spellAll(scope, open.concat(closed, rest));
    yield spellAll(scope, closed.concat(rest, open));
  }
  if (scope.tokens?.dashes && !rest.some(({ target }) => isCommand(target) && hasOwnParser(target))) {
    yield spellAll(scope, options).concat('--', spellAll(scope, rest));
  }
}

const MOST_PLACES = 8;

/** The plain spelling, then, for a positional that starts with a dash, those with the declared `--` put in. */
function* spellShare(scope: Scope, uses: readonly Use[]): Generator<string[]> {
  yield arrange(scope, uses);
  yield* spellAroundValues(scope, uses);
  const dashes = indexScope(scope).commands.find(isDashes);
  if (!dashes || uses.some(({ target }) => target === dashes)) return;
  const last = uses.findIndex(
    ({ target, words }) => !isOption(target) && words.some((word) => looksLikeOption(scope, word)),
  );
  const places = uses.flatMap(({ target }, at) => (at <= last && target !== uses[at - 1]?.target ? [at] : []));
  for (const place of places
    .filter((at) => uses[at] && !isOption(uses[at].target))
    .reverse()
    .slice(0, MOST_PLACES)) {
    const protectedUses = uses.toSpliced(place, 0, { target: dashes, words: NO_WORDS });
    const argv = arrange(scope, protectedUses);
    if (!stockMisreads(scope, argv, protectedUses)) yield argv;
  }
}

/** Command lines for the uses, each parser's share before that of its subcommand. */
export function* spellByPattern(scope: Scope, uses: readonly Use[]): Generator<string[]> {
  const { byId } = indexScope(scope);
  const own = uses.filter(({ target }) => byId.has(target.id));
  const subcommand = own.map(({ target }) => target).find((target) => isCommand(target) && hasOwnParser(target));
  const rest = uses.filter(({ target }) => !byId.has(target.id));
  for (const head of spellShare(scope, own)) {
    if (!subcommand || !isCommand(subcommand)) yield head;
    else for (const tail of spellByPattern(subcommand, rest)) yield head.concat(tail);
  }
}
