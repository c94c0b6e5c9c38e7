import type { Pattern } from '../../model/pattern.js';
import { isNullable } from '../../model/pattern-tree.js';
import { targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Target } from '../../model/spec.js';
import { displayName, isArgument, isCommand, isInformational, isOption } from '../../model/targets.js';
import { formatList, quoted } from '../../model/template.js';
import { suggestion } from '../flags.js';
import { refuse, type Refusal } from '../refusal.js';
import type { ClosestWalk } from '../walk/closest.js';
import { isTake } from '../walk/input.js';
import { keyOf } from '../walk/occurrence-input.js';

/** The first required argument or command of each alternative in the pattern. */
function firstRequired(index: ScopeIndex, node: Pattern): Target[] {
  if (node.kind === 'leaf') return [targetOf(index, node.id)];
  if (node.kind === 'repeat') return firstRequired(index, node.child);
  if (node.kind === 'either') return node.children.flatMap((child) => firstRequired(index, child));
  const first = node.kind === 'sequence' ? node.children.find((child) => !isNullable(child)) : undefined;
  return first ? firstRequired(index, first) : [];
}

const HAS_A = 1;
const HAS_B = 2;
const HAS_BOTH = 4;

/** Whether the pattern allows `a`, `b`, and both in one command line. */
function allowedTogether(index: ScopeIndex, node: Pattern, a: Target, b: Target): number {
  if (node.kind === 'leaf' || node.kind === 'options') {
    const has = (target: Target): boolean =>
      node.kind === 'leaf'
        ? keyOf(targetOf(index, node.id)) === keyOf(target)
        : isArgument(target) && index.shortcut.has(target);
    return (has(a) ? HAS_A : 0) | (has(b) ? HAS_B : 0) | (has(a) && has(b) ? HAS_BOTH : 0);
  }
  const together = (x: number, y: number): number =>
    (x & HAS_A && y & HAS_B) || (x & HAS_B && y & HAS_A) ? HAS_BOTH : 0;
  if ('child' in node) {
    const bits = allowedTogether(index, node.child, a, b);
    return node.kind === 'repeat' ? bits | together(bits, bits) : bits;
  }
  return node.children.reduce((bits, child) => {
    const more = allowedTogether(index, child, a, b);
    return bits | more | (node.kind === 'sequence' ? together(bits, more) : 0);
  }, 0);
}

const MAX_NAMED = 5;
const MAX_COMPARED = 100;

function explainLeftover(index: ScopeIndex, target: Target, taken: readonly Target[]): Refusal {
  if (taken.some((other) => keyOf(other) === keyOf(target))) return refuse('too-often', target);
  const suspects = [...taken.filter(isOption), ...taken.filter((other) => !isOption(other))].slice(0, MAX_COMPARED);
  const conflicting = suspects.find(
    (other) => allowedTogether(index, index.pattern, target, other) === (HAS_A | HAS_B),
  );
  return conflicting ? refuse('conflict', target, {}, conflicting) : refuse('not-allowed', target);
}

function explainMissing(
  index: ScopeIndex,
  node: Pattern,
  word: string | undefined,
  expected: readonly string[],
): Refusal {
  const all = firstRequired(index, node);
  const required = all.some((target) => !isInformational(target))
    ? all.filter((target) => !isInformational(target))
    : all;
  const [first] = required;
  if (required.some(isCommand) && (word !== undefined || required.every(isCommand))) {
    const own = required.filter(isCommand).map(({ name }) => name);
    const names = node.kind === 'leaf' && expected.length > 0 ? expected : own;
    const candidates = formatList(names);
    if (word === undefined)
      return refuse('missing-command', new Set(names).size === 1 ? first : undefined, { candidates });
    return refuse('unknown-command', undefined, { word: quoted(word), candidates, ...suggestion(word, names) });
  }
  if (new Set(required).size === 1) return refuse('missing-argument', first);
  return refuse('missing-choice', first, { candidates: formatList(required.map(displayName)) });
}

/**
 * Explains why the closest walk is not a match. `leftovers` are the arguments and commands that it did not take.
 * `words` are the positional words, if a command line was being read.
 */
export function explainWalk(
  index: ScopeIndex,
  walk: ClosestWalk,
  leftovers: readonly Target[],
  words: readonly string[] = [],
): Refusal[] {
  const taken = [...new Set(walk.steps.filter(isTake).map(({ id }) => targetOf(index, id)))];
  const refusals: Refusal[] = [];
  for (const step of walk.steps) {
    if (step.kind !== 'missing' || refusals.length === MAX_NAMED) continue;
    const refusal = explainMissing(index, step.node, words[step.wordsTaken], walk.expected.get(step.wordsTaken) ?? []);
    refusals.push(refusal);
    // Nothing useful can be said about the words after an unknown command.
    if (refusal.kind.endsWith('-command')) return refusals;
  }
  const surplus = words[walk.used[0] ?? 0];
  if (surplus !== undefined) {
    const command = index.commands.find(({ name }) => name === surplus);
    const clash = command && explainLeftover(index, command, taken);
    const hint = suggestion(surplus, walk.expected.get(walk.used[0] ?? 0) ?? []);
    refusals.push(
      clash?.kind === 'conflict' ? clash : refuse('surplus-word', undefined, { word: quoted(surplus), ...hint }),
    );
  }
  return [...leftovers.slice(0, MAX_NAMED).map((target) => explainLeftover(index, target, taken)), ...refusals];
}
