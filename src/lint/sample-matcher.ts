import { queueWords } from '../argv/pattern/word-input.js';
import { NO_WORDS } from '../argv/occurrence.js';
import { walkGreedily } from '../argv/walk/greedy.js';
import { searchWalk } from '../argv/walk/search.js';
import { isTake, stepCounter } from '../argv/walk/input.js';
import type { UsageLine } from '../docopt/pattern-syntax.js';
import type { Position } from '../model/diagnostic.js';
import { itemAt } from '../model/lists.js';
import { memoize } from '../model/memoize.js';
import type { Leaf, Pattern } from '../model/pattern.js';
import { branchesOf, leaf, visitPattern } from '../model/pattern-tree.js';
import { indexScope, targetOf, type ScopeIndex } from '../model/spec-index.js';
import type { Spec, Target } from '../model/spec.js';
import { displayName, isArgument, isDoubleDash, isOption, takesValue } from '../model/targets.js';
import { Sampler } from './sampler.js';
import { nodesOf, wordsOf, type LintContext } from './context.js';

/** A usage line with the pattern that was built from it. */
export interface PatternLine {
  readonly usage: UsageLine;
  readonly pattern: Pattern;
  readonly leaves: readonly Leaf[];
}

/** A word of the sample was intended for one leaf but matched by another. */
export interface Misassignment {
  readonly sample: readonly Leaf[];
  readonly intended: Leaf;
  readonly actual: Leaf;
}

/** Matches sample command lines against a text's usage lines. All matches share one budget of steps. */
export class SampleMatcher {
  readonly lines: readonly PatternLine[];
  readonly sampler: Sampler;
  readonly countSteps = stepCounter();
  readonly #index: ScopeIndex;
  readonly #spec: Spec;

  constructor({ spec, document: { usageLines } }: LintContext) {
    const index = (this.#index = indexScope(spec));
    this.#spec = spec;
    const patterns = usageLines.length === 1 ? [index.pattern] : branchesOf(index.pattern);
    this.lines = usageLines.map((usage, at) => {
      const pattern: Pattern = itemAt(patterns, at);
      const leaves: Leaf[] = [];
      visitPattern(pattern, (node) => node.kind === 'leaf' && leaves.push(node));
      return { usage, pattern, leaves };
    });
    this.sampler = new Sampler(
      [...index.shortcut].map(({ id }) => leaf(id)),
      this.countSteps,
    );
  }

  targetOf({ id }: Leaf): Target {
    return targetOf(this.#index, id);
  }

  nameOf(node: Leaf): string {
    return displayName(this.targetOf(node));
  }

  /** The commands and positionals among the leaves. */
  wordsIn(leaves: readonly Leaf[]): Leaf[] {
    return leaves.filter((node) => !isOption(this.targetOf(node)));
  }

  /** Where the leaf is written in its usage line. */
  positionOf({ usage, leaves }: PatternLine, node: Leaf): Position {
    this.countSteps(leaves.length);
    const positions = wordsOf(nodesOf(usage.branches)).flatMap((token) =>
      token.atoms.filter(({ kind }) => kind !== 'shortcut').map(() => token),
    );
    return positions[leaves.indexOf(node)] ?? usage;
  }

  /** Formats the sample as a quoted command line for a message. */
  formatSample(sample: readonly Leaf[]): string {
    const words = sample.map((node) => {
      const target = this.targetOf(node);
      const hasValue = isOption(target) && isArgument(target) && takesValue(target);
      return hasValue ? `${displayName(target)} ${String(target.metavar ?? '<value>')}` : displayName(target);
    });
    return `"${[this.#spec.name, ...words].join(' ')}"`;
  }

  /**
   * Returns the leaf that matches each word of the sample, or `undefined` if the line rejects it. The mode `stock`
   * matches as docopt does, `greedy` also reserves `--` for a declared `[--]`, and `any` also backtracks.
   */
  match(line: PatternLine, sample: readonly Leaf[], mode: 'stock' | 'greedy' | 'any'): Leaf[] | undefined {
    this.countSteps(4 * (line.leaves.length + sample.length + 1));
    const targets = sample.map((node) => this.targetOf(node));
    const options = targets.filter(isOption).map((target) => ({ occurrence: { target, words: NO_WORDS }, after: 0 }));
    const words = targets.filter((target) => !isOption(target));
    const dashesAt = mode === 'stock' ? -1 : words.findIndex(isDoubleDash);
    const input = queueWords(this.#spec, options, words.map(displayName), dashesAt);
    const steps = walkGreedily(line.pattern, input) ?? (mode === 'any' ? searchWalk(line.pattern, input) : undefined);
    return steps?.filter(isTake).flatMap(({ node, queue }) => (queue === 0 && node.kind === 'leaf' ? node : []));
  }

  /** Finds the first word of the sample that was matched to a different key than intended. */
  findMisassignment(sample: readonly Leaf[], matched: readonly Leaf[]): Misassignment | undefined {
    const words = this.wordsIn(sample);
    const at = words.findIndex((node, place) => this.nameOf(node) !== this.nameOf(itemAt(matched, place)));
    return at < 0 ? undefined : { sample, intended: itemAt(words, at), actual: itemAt(matched, at) };
  }
}

/** The one matcher that all rules share for a text. */
export const sampleMatcherOf = memoize((context: LintContext) => new SampleMatcher(context));
