import { setOwn } from '../../model/json.js';
import { itemAt } from '../../model/lists.js';
import { indexScope, type ScopeIndex } from '../../model/spec-index.js';
import type { Scope, Values } from '../../model/spec.js';
import { isDashes } from '../../model/targets.js';
import type { Reading } from '../matcher.js';
import { tokenize, type Tokens } from '../tokenize.js';
import type { Use } from '../use.js';
import { walkClosest } from '../walk/closest.js';
import { walkGreedily } from '../walk/greedy.js';
import { searchWalk } from '../walk/search.js';
import { explainWalk } from './explain.js';
import { spellUse } from './spell-use.js';
import { addValues } from './values.js';
import { supplyOfWords, usesOfWalk, type WordSupply } from './word-supply.js';

/** The words with the `--` back in its place, as stock docopt sees them. */
export function wordsWithDashes({ words, dashesAt }: Tokens): string[] {
  return dashesAt === undefined ? words : words.toSpliced(dashesAt, 0, '--');
}

/** A `--` binds to a declared `[--]`, and otherwise just ends the options. */
function suppliesOf(index: ScopeIndex, tokens: Tokens): WordSupply[] {
  const plain = supplyOfWords(index, tokens.options, tokens.words);
  if (tokens.dashesAt === undefined || !index.commands.some(isDashes)) return [plain];
  return [supplyOfWords(index, tokens.options, wordsWithDashes(tokens), tokens.dashesAt), plain];
}

function match(index: ScopeIndex, tokens: Tokens): Omit<Reading, 'values'> {
  const supplies = suppliesOf(index, tokens);
  const { refusals, unplaced } = tokens;
  for (const supply of supplies) {
    // Stock docopt's reading comes first, so that backtracking only ever accepts more.
    const steps = walkGreedily(index.pattern, supply) ?? searchWalk(index.pattern, supply);
    if (steps) return { uses: usesOfWalk(index, supply, steps), refusals, unplaced };
  }
  const supply = itemAt(supplies, supplies.length - 1);
  const walk = walkClosest(index.pattern, supply, index);
  const leftovers = supply.optionQueues.flatMap((queue, at) => queue.slice(walk.used[at + 1]).map(({ use }) => use));
  const targets = [...new Set(leftovers.map(({ target }) => target))];
  return {
    uses: usesOfWalk(index, supply, walk.steps),
    // After a bad option the rest is in doubt: its value may have become a positional.
    refusals: refusals.length > 0 ? refusals : explainWalk(index, walk, targets, supply.words),
    unplaced: [...unplaced, ...leftovers.flatMap(spellUse), ...supply.words.slice(walk.used[0])],
  };
}

/** Reads a command line by docopt's rules: the program's share, then that of each subcommand with its own parser. */
export function readByPattern(program: Scope, words: readonly string[]): Reading {
  const values: Values = {};
  let uses: readonly Use[] = [];
  for (let [scope, argv] = [program, words]; ;) {
    const tokens = tokenize(scope, argv);
    const { handover } = tokens;
    const share = match(indexScope(scope), tokens);
    addValues(values, scope, share.uses);
    uses = uses.concat(share.uses);
    if (!handover || share.refusals.length > 0 || !share.uses.some(({ target }) => target === handover.command)) {
      return { refusals: share.refusals, uses, values, unplaced: share.unplaced.concat(handover?.argv ?? []) };
    }
    if (scope.commandDest !== undefined) setOwn(values, scope.commandDest, handover.command.name);
    if (scope.commandArgsDest !== undefined) setOwn(values, scope.commandArgsDest, [...handover.argv]);
    [scope, argv] = [handover.command, handover.argv];
  }
}
