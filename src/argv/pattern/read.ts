import type { Argument } from '../../model/argument.js';
import { setOwn } from '../../model/json.js';
import { itemAt } from '../../model/lists.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope, Values } from '../../model/spec.js';
import { accumulates, isArgument, isDoubleDash } from '../../model/targets.js';
import type { MatchResult } from '../matcher.js';
import { looksLikeOption, tokenize, type OptionToken, type Tokens } from '../tokenize.js';
import type { Occurrence } from '../occurrence.js';
import { walkClosest } from '../walk/closest.js';
import { walkGreedily } from '../walk/greedy.js';
import { searchWalk } from '../walk/search.js';
import { explainWalk } from './explain.js';
import { spellOccurrence } from './spell-occurrence.js';
import { addValues } from './values.js';
import { supplyOfWords, usesOfWalk, type WordSupply } from './word-supply.js';

type Share = Omit<MatchResult, 'values'>;

/** The words with the `--` back in its place, as stock docopt sees them. */
export function wordsWithDashes({ words, dashesAt }: Tokens): string[] {
  return dashesAt === undefined ? words : words.toSpliced(dashesAt, 0, '--');
}

/** Of an option that holds one value, only the last use. */
function lastUses(options: readonly OptionToken[]): OptionToken[] {
  const last = new Map(options.map((option) => [option.use.target, option]));
  return options.filter((option) => {
    const { target } = option.use;
    return last.get(target) === option || (isArgument(target) && accumulates(target));
  });
}

/** A `--` binds to a declared `[--]`, and otherwise just ends the options. */
function suppliesOf(scope: Scope, tokens: Tokens): WordSupply[] {
  const options = scope.tokens?.lastWins ? lastUses(tokens.options) : tokens.options;
  const plain = supplyOfWords(scope, options, tokens.words);
  if (tokens.dashesAt === undefined || !indexScope(scope).commands.some(isDoubleDash)) return [plain];
  return [supplyOfWords(scope, options, wordsWithDashes(tokens), tokens.dashesAt), plain];
}

/** Matches the tokens, and gives what is left over as `unplaced`. */
function match(scope: Scope, tokens: Tokens): Share {
  const [index, supplies] = [indexScope(scope), suppliesOf(scope, tokens)];
  const { refusals, unplaced } = tokens;
  for (const supply of supplies) {
    // Stock docopt's reading comes first, so that backtracking only ever accepts more.
    const steps = walkGreedily(index.pattern, supply) ?? searchWalk(index.pattern, supply);
    if (steps) return { occurrences: usesOfWalk(index, supply, steps), refusals, unplaced };
  }
  const supply = itemAt(supplies, supplies.length - 1);
  const walk = walkClosest(index.pattern, supply, index);
  const leftovers = supply.optionQueues.flatMap((queue, at) => queue.slice(walk.used[at + 1]).map(({ use }) => use));
  const targets = [...new Set(leftovers.map(({ target }) => target))];
  const surplus = supply.words.slice(walk.used[0]);
  return {
    occurrences: usesOfWalk(index, supply, walk.steps),
    // After a bad option the rest is in doubt: its value may have become a positional.
    refusals: refusals.length > 0 ? refusals : explainWalk(index, walk, targets, supply.words),
    unplaced: unplaced.concat(
      leftovers.flatMap((use) => spellOccurrence(use, scope.tokens)),
      surplus,
    ),
  };
}

/** The positional that holds the words which nothing else explains, where the parser has one. */
export function furtherOf({ tokens, arguments: all }: Scope): Argument | undefined {
  return tokens?.further === undefined ? undefined : all?.find(({ dest }) => dest === tokens.further);
}

/** Where the parser takes further arguments, what did not fit goes there. Those may hold what seems to be missing. */
function matchShare(scope: Scope, tokens: Tokens): Share {
  const [share, target] = [match(scope, tokens), furtherOf(scope)];
  const isHandedOver = share.occurrences.some((use) => use.target === tokens.handover?.command);
  if (!target || isHandedOver) return share;
  const { dashesAt, words, further = [], handover } = tokens;
  const rest = share.unplaced.concat(further, handover?.argv ?? []);
  if (rest.length === 0) return share;
  // A surplus word that stood behind the dashes still needs them.
  const guarded =
    dashesAt === undefined
      ? -1
      : rest.findIndex((word) => looksLikeOption(scope, word) && words.includes(word, dashesAt));
  const occurrences = (guarded < 0 ? rest : rest.toSpliced(guarded, 0, '--')).map((word) => ({
    target,
    words: [word],
  }));
  const refusals = share.refusals.filter(({ kind }) => kind === 'conflict');
  return { occurrences: share.occurrences.concat(occurrences), refusals, unplaced: [] };
}

/** Reads a command line by docopt's rules: the program's share, then that of each subcommand with its own parser. */
export function readByPattern(program: Scope, words: readonly string[]): MatchResult {
  const values: Values = {};
  let occurrences: readonly Occurrence[] = [];
  for (let [scope, argv] = [program, words]; ;) {
    const tokens = tokenize(scope, argv);
    const { handover } = tokens;
    const share = matchShare(scope, tokens);
    addValues(values, scope, share.occurrences);
    if (tokens.dashesAt !== undefined && scope.defaults?.['--'] === false) values['--'] = true;
    occurrences = occurrences.concat(share.occurrences);
    if (
      !handover ||
      share.refusals.length > 0 ||
      !share.occurrences.some(({ target }) => target === handover.command)
    ) {
      const unread = share.refusals.length > 0 ? handover?.argv : undefined;
      return { refusals: share.refusals, occurrences, values, unplaced: share.unplaced.concat(unread ?? []) };
    }
    if (scope.commandDest !== undefined) setOwn(values, scope.commandDest, handover.command.name);
    if (scope.commandArgsDest !== undefined) setOwn(values, scope.commandArgsDest, [...handover.argv]);
    [scope, argv] = [handover.command, handover.argv];
  }
}
