import type { Argument } from '../../model/argument.js';
import { setOwn } from '../../model/json.js';
import { itemAt } from '../../model/lists.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope, Values } from '../../model/spec.js';
import { accumulates, isArgument, isDoubleDash, isOption, isRepeatable } from '../../model/targets.js';
import { furtherOf, mayLackRequired, withoutMissing } from '../further.js';
import type { MatchResult } from '../matcher.js';
import type { Occurrence } from '../occurrence.js';
import { startsWithDash } from '../option-words.js';
import { tokenize, type OptionToken, type Tokens } from '../tokenize.js';
import { walkClosest } from '../walk/closest.js';
import { walkGreedily } from '../walk/greedy.js';
import { searchWalk } from '../walk/search.js';
import { indexForLine, parserOf } from './effective-pattern.js';
import { explainWalk } from './explain.js';
import { asFurther, spellOccurrence } from './spell-occurrence.js';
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
    return last.get(target) === option || isRepeatable(target) || (isArgument(target) && accumulates(target));
  });
}

/** A `--` binds to a declared `[--]`, and otherwise just ends the options. */
function inputsOf(scope: Scope, tokens: Tokens, options: readonly OptionToken[]): WordInput[] {
  const plain = queueWords(scope, options, tokens.words);
  if (tokens.dashesAt === undefined || !indexScope(scope).commands.some(isDoubleDash)) return [plain];
  return [queueWords(scope, options, wordsWithDashes(tokens), tokens.dashesAt), plain];
}

/** Matches the positional words and these options. Whatever is left over is returned as `unplaced`. */
function match(scope: Scope, tokens: Tokens, options: readonly OptionToken[]): ScopeMatch {
  const index = indexForLine(
    scope,
    options.map(({ occurrence }) => occurrence),
  );
  const inputs = inputsOf(scope, tokens, options);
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
      leftovers.flatMap((occurrence) => spellOccurrence(occurrence, scope)),
      surplus,
    ),
  };
}

/** One occurrence for each positional word: the matched ones, then the surplus words as further arguments. */
function operandsOf(tokens: Tokens, matched: readonly Occurrence[], further: Argument): Occurrence[] {
  const known = matched.filter(({ target }) => !isOption(target));
  const hasDashesField = known.some(({ target }) => isDoubleDash(target));
  const dashesAt = hasDashesField ? Infinity : (tokens.dashesAt ?? Infinity);
  const rest = known.at(-1)?.target === tokens.subcommand?.command ? [] : (tokens.subcommand?.argv ?? []);
  const words = (hasDashesField ? wordsWithDashes(tokens) : tokens.words).concat(rest);
  const operands = words.map((word, at): Occurrence => {
    const afterDashes = at >= dashesAt;
    const style = { afterDashes, unprotected: !afterDashes && startsWithDash(word) };
    return { target: further, words: [word], ...known[at], style };
  });
  // Further arguments keep a `--` of their own if they need it, or if no field follows it.
  const first = Math.max(dashesAt, known.length);
  const keepsDashes = dashesAt === first || words.slice(first).some(startsWithDash);
  return first < Infinity && keepsDashes
    ? operands.toSpliced(first, 0, { target: further, words: ['--'], style: {} })
    : operands;
}

/** In an open parser nothing is left over: it becomes a further argument, and stays where it was typed. */
function matchOpen(scope: Scope, tokens: Tokens, further: Argument): ScopeMatch {
  const known = lastOccurrences(tokens.options.filter(({ occurrence }) => occurrence.target !== further));
  const first = match(scope, tokens, known);
  const taken = new Set(first.occurrences);
  const fitting = known.filter(({ occurrence }) => taken.has(occurrence));
  // The closest walk is greedy, so without the options that did not fit the positionals may match better.
  const matched = fitting.length < known.length ? match(scope, tokens, fitting) : first;
  const kept = new Set(matched.occurrences);
  const operands = operandsOf(tokens, matched.occurrences, further);

  const occurrences: Occurrence[] = [];
  let next = 0;
  for (const { occurrence, after } of tokens.options) {
    while (next < after) occurrences.push(itemAt(operands, next++));
    if (kept.has(occurrence) || occurrence.target === further) occurrences.push(occurrence);
    else occurrences.push(...asFurther(occurrence, scope, further));
  }
  const all = occurrences.concat(operands.slice(next));
  const refusals = mayLackRequired(scope, all)
    ? first.refusals.filter(({ kind }) => kind === 'conflict')
    : first.refusals;
  return { occurrences: all, refusals, unplaced: [] };
}

function matchScope(scope: Scope, tokens: Tokens): ScopeMatch {
  const further = furtherOf(scope);
  const matched = further
    ? matchOpen(scope, tokens, further)
    : match(scope, tokens, scope.tokens?.lastWins ? lastOccurrences(tokens.options) : tokens.options);
  // A required option may still come after the command.
  const isEarly = tokens.subcommand && scope.tokens?.optionsFollowCommand;
  return isEarly ? { ...matched, refusals: withoutMissing(matched.refusals) } : matched;
}

/** Reads a command line by docopt's rules: the program's words, then those of each subcommand with its own parser. */
export function readByPattern(program: Scope, words: readonly string[]): MatchResult {
  const levels: { scope: Scope; tokens: Tokens; next?: Tokens['subcommand'] }[] = [];
  let result: ScopeMatch = { occurrences: [], refusals: [], unplaced: [] };
  for (let scope = program, parser = program, argv = words; ;) {
    const tokens = tokenize(parser, argv);
    const { subcommand } = tokens;
    const { occurrences, refusals, unplaced } = matchScope(parser, tokens);
    const isTaken = refusals.length === 0 && occurrences.some(({ target }) => target === subcommand?.command);
    const unread = refusals.length > 0 ? subcommand?.argv : undefined;
    result = { occurrences: result.occurrences.concat(occurrences), refusals, unplaced: unplaced.concat(unread ?? []) };
    levels.push({ scope, tokens, next: isTaken ? subcommand : undefined });
    if (!subcommand || !isTaken) break;
    scope = subcommand.command;
    parser = parserOf(parser, subcommand.command);
    argv = subcommand.argv;
  }

  const values: Values = {};
  for (const { scope, tokens, next } of levels) {
    const { byId } = indexScope(scope);
    addValues(
      values,
      scope,
      result.occurrences.filter(({ target }) => byId.has(target.id)),
    );
    if (tokens.dashesAt !== undefined && scope.defaults?.['--'] === false) values['--'] = true;
    if (next && scope.commandDest !== undefined) setOwn(values, scope.commandDest, next.command.name);
    if (next && scope.commandArgsDest !== undefined) setOwn(values, scope.commandArgsDest, [...next.argv]);
  }
  return { refusals: result.refusals, occurrences: result.occurrences, values, unplaced: result.unplaced };
}
