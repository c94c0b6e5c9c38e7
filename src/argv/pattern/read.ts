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
import { furtherOf } from './further.js';
import { spellOccurrence } from './spell-occurrence.js';
import { addValues } from './values.js';
import { queueWords, occurrencesOfWalk, type WordInput } from './word-input.js';

type ScopeMatch = Omit<MatchResult, 'values'>;

/** The words with the `--` back in its place, as stock docopt sees them. */
export function wordsWithDashes({ words, dashesAt }: Tokens): string[] {
  return dashesAt === undefined ? words : words.toSpliced(dashesAt, 0, '--');
}

/** Keeps only the last occurrence of each option that holds a single value. */
function lastOccurrences(options: readonly OptionToken[]): OptionToken[] {
  const last = new Map(options.map((option) => [option.occurrence.target, option]));
  return options.filter((option) => {
    const { target } = option.occurrence;
    return last.get(target) === option || (isArgument(target) && accumulates(target));
  });
}

/** A `--` binds to a declared `[--]`, and otherwise just ends the options. */
function inputsOf(scope: Scope, tokens: Tokens): WordInput[] {
  const options = scope.tokens?.lastWins ? lastOccurrences(tokens.options) : tokens.options;
  const plain = queueWords(scope, options, tokens.words);
  if (tokens.dashesAt === undefined || !indexScope(scope).commands.some(isDoubleDash)) return [plain];
  return [queueWords(scope, options, wordsWithDashes(tokens), tokens.dashesAt), plain];
}

/** Matches the tokens. Whatever is left over is returned as `unplaced`. */
function match(scope: Scope, tokens: Tokens): ScopeMatch {
  const index = indexScope(scope);
  const inputs = inputsOf(scope, tokens);
  const { refusals, unplaced } = tokens;
  for (const input of inputs) {
    // Stock docopt's reading comes first, so that backtracking only ever accepts more.
    const steps = walkGreedily(index.pattern, input) ?? searchWalk(index.pattern, input);
    if (steps) return { occurrences: occurrencesOfWalk(index, input, steps), refusals, unplaced };
  }
  const input = itemAt(inputs, inputs.length - 1);
  const walk = walkClosest(index.pattern, input, index);
  const leftovers = input.optionQueues.flatMap((queue, at) =>
    queue.slice(walk.used[at + 1]).map(({ occurrence }) => occurrence),
  );
  const targets = [...new Set(leftovers.map(({ target }) => target))];
  const surplus = input.words.slice(walk.used[0]);
  return {
    occurrences: occurrencesOfWalk(index, input, walk.steps),
    // After an unknown option, other errors would mislead: its value may have been read as a positional.
    refusals: refusals.length > 0 ? refusals : explainWalk(index, walk, targets, input.words),
    unplaced: unplaced.concat(
      leftovers.flatMap((occurrence) => spellOccurrence(occurrence, scope.tokens)),
      surplus,
    ),
  };
}

/** If the parser accepts further arguments, leftover words go there. They may supply what seems to be missing. */
function matchScope(scope: Scope, tokens: Tokens): ScopeMatch {
  const matched = match(scope, tokens);
  const target = furtherOf(scope);
  const isHandedOver = matched.occurrences.some((occurrence) => occurrence.target === tokens.subcommand?.command);
  if (!target || isHandedOver) return matched;
  const { dashesAt, words, further = [], subcommand } = tokens;
  const rest = matched.unplaced.concat(further, subcommand?.argv ?? []);
  if (rest.length === 0) return matched;
  // A leftover word that came after `--` still needs the `--`.
  const guarded =
    dashesAt === undefined
      ? -1
      : rest.findIndex((word) => looksLikeOption(scope, word) && words.includes(word, dashesAt));
  const occurrences = (guarded < 0 ? rest : rest.toSpliced(guarded, 0, '--')).map((word) => ({
    target,
    words: [word],
  }));
  const refusals = matched.refusals.filter(({ kind }) => kind === 'conflict');
  return { occurrences: matched.occurrences.concat(occurrences), refusals, unplaced: [] };
}

/** Reads a command line by docopt's rules: the program's words, then those of each subcommand with its own parser. */
export function readByPattern(program: Scope, words: readonly string[]): MatchResult {
  const values: Values = {};
  let occurrences: readonly Occurrence[] = [];
  for (let scope = program, argv = words; ;) {
    const tokens = tokenize(scope, argv);
    const { subcommand } = tokens;
    const matched = matchScope(scope, tokens);
    addValues(values, scope, matched.occurrences);
    if (tokens.dashesAt !== undefined && scope.defaults?.['--'] === false) values['--'] = true;
    occurrences = occurrences.concat(matched.occurrences);
    if (
      !subcommand ||
      matched.refusals.length > 0 ||
      !matched.occurrences.some(({ target }) => target === subcommand.command)
    ) {
      const unread = matched.refusals.length > 0 ? subcommand?.argv : undefined;
      return { refusals: matched.refusals, occurrences, values, unplaced: matched.unplaced.concat(unread ?? []) };
    }
    if (scope.commandDest !== undefined) setOwn(values, scope.commandDest, subcommand.command.name);
    if (scope.commandArgsDest !== undefined) setOwn(values, scope.commandArgsDest, [...subcommand.argv]);
    scope = subcommand.command;
    argv = subcommand.argv;
  }
}
