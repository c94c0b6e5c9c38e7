import { sameData } from '../../model/json.js';
import { groupBy } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';

/** The argument with this key is given between `min` and `max` times. */
export interface Atom {
  readonly kind: 'atom';
  readonly key: string;
  readonly min: number;
  readonly max: number;
}

/** A pattern without its order: which arguments go together, and how often. The parts of an `all` share no key. */
export type Rule =
  | Atom
  | { readonly kind: 'all'; readonly parts: readonly Rule[] }
  | { readonly kind: 'one'; readonly parts: readonly Rule[] }
  /** One of the parts at least. */
  | { readonly kind: 'some'; readonly parts: readonly Rule[] }
  /** Each of the atoms, and each as often as the others. */
  | { readonly kind: 'paired'; readonly parts: readonly Atom[] }
  | { readonly kind: 'maybe'; readonly parts: readonly [Rule] };

const NOTHING: Rule = { kind: 'all', parts: [] };

export const partsOf = (rule: Rule): readonly Rule[] => (rule.kind === 'all' ? rule.parts : [rule]);
export const isAtom = (rule: Rule): rule is Atom => rule.kind === 'atom';
export const atomsOf = (rule: Rule): Atom[] => (isAtom(rule) ? [rule] : rule.parts.flatMap(atomsOf));
export const keysOf = (rule: Rule): string[] => [...new Set(atomsOf(rule).map(({ key }) => key))];

export function allowsNothing(rule: Rule): boolean {
  if (isAtom(rule)) return rule.min === 0;
  if (rule.kind === 'one') return rule.parts.some(allowsNothing);
  return rule.kind === 'maybe' || rule.parts.every(allowsNothing);
}

/** The fewest and the most times that the rule allows the key. */
export function boundsOf(rule: Rule, key: string): Atom {
  if (isAtom(rule)) return rule.key === key ? rule : { kind: 'atom', key, min: 0, max: 0 };
  const bounds = rule.parts.map((part) => boundsOf(part, key));
  const [mins, maxes] = [bounds.map(({ min }) => min), bounds.map(({ max }) => max)];
  const isChoice = rule.kind === 'one' || rule.kind === 'some';
  const min = rule.kind === 'maybe' ? 0 : isChoice ? Math.min(...mins) : Math.max(0, ...mins);
  return { kind: 'atom', key, min, max: Math.max(0, ...maxes) };
}

/** A rule that allows all that this one does, and says only how often each key may be given. */
export const loosened = (rule: Rule): Atom[] => keysOf(rule).map((key) => boundsOf(rule, key));

export function all(rules: readonly Rule[]): Rule {
  const flat = rules.flatMap(partsOf);
  const holders = groupBy(flat.flatMap(keysOf), (key) => key);
  const isShared = (key: string): boolean => holders.get(key)?.length !== 1;
  const parts: Rule[] = [];
  for (const part of flat.flatMap((rule): readonly Rule[] => (keysOf(rule).some(isShared) ? loosened(rule) : [rule]))) {
    const at = isAtom(part) && isShared(part.key) ? parts.findIndex((one) => isAtom(one) && one.key === part.key) : -1;
    const earlier = parts[at];
    if (earlier && isAtom(earlier) && isAtom(part)) {
      parts[at] = { ...part, min: earlier.min + part.min, max: earlier.max + part.max };
    } else parts.push(part);
  }
  return parts.length === 1 && parts[0] ? parts[0] : { kind: 'all', parts };
}

export function maybe(rule: Rule): Rule {
  if (allowsNothing(rule)) return rule;
  return isAtom(rule) && rule.min === 1 ? { ...rule, min: 0 } : { kind: 'maybe', parts: [rule] };
}

/** Whether `wide` allows all that `narrow` does, as far as their parts show. */
export function covers(wide: Rule, narrow: Rule): boolean {
  const isWithin = (part: Rule, other: Rule): boolean =>
    isAtom(part) && isAtom(other)
      ? part.key === other.key && other.min <= part.min && part.max <= other.max
      : sameData(part, other);
  const [outer, inner] = [partsOf(wide), partsOf(narrow)];
  return (
    inner.every((part) => outer.some((other) => isWithin(part, other))) &&
    outer.every((other) => allowsNothing(other) || inner.some((part) => isWithin(part, other)))
  );
}

/** `-v | -vv` is one atom. */
function joined(first: Rule, second: Rule): Rule | undefined {
  if (covers(first, second)) return first;
  if (covers(second, first)) return second;
  if (!isAtom(first) || !isAtom(second) || first.key !== second.key) return undefined;
  const isGapless = first.min <= second.max + 1 && second.min <= first.max + 1;
  return isGapless ? boundsOf({ kind: 'one', parts: [first, second] }, first.key) : undefined;
}

/** What a branch asks for once it is taken, where it may also be left out. */
function whenTaken(rule: Rule): Rule {
  if (rule.kind === 'maybe') return rule.parts[0];
  return isAtom(rule) && rule.min === 0 ? { ...rule, min: 1 } : rule;
}

export function one(rules: readonly Rule[]): Rule {
  const [first = NOTHING, ...others] = rules;
  if (others.length === 0) return first;
  const isCommon = (part: Rule): boolean => rules.every((rule) => partsOf(rule).some((own) => sameData(own, part)));
  const common = partsOf(first).filter(isCommon);
  if (common.length > 0) {
    const keys = new Set(common.flatMap(keysOf));
    const isOwn = (part: Rule): boolean => !keysOf(part).some((key) => keys.has(key));
    return all([one(rules.map((rule) => all(partsOf(rule).filter(isOwn)))), ...common]);
  }
  const parts: Rule[] = [];
  const branches = rules.map(whenTaken).flatMap((rule) => (rule.kind === 'one' ? rule.parts : [rule]));
  for (const branch of branches.filter((rule) => partsOf(rule).length > 0)) {
    const at = parts.findIndex((part) => joined(part, branch));
    const earlier = parts[at];
    if (earlier) parts[at] = joined(earlier, branch) ?? earlier;
    else parts.push(branch);
  }
  const choice: Rule = parts.length < rules.length ? one(parts) : { kind: 'one', parts };
  return rules.some(allowsNothing) ? maybe(choice) : choice;
}

function many(rule: Rule): Rule {
  if (isAtom(rule)) return { ...rule, max: Infinity };
  if (rule.kind === 'maybe') return maybe(many(rule.parts[0]));
  const atoms = loosened(rule).map((atom) => ({ ...atom, max: Infinity }));
  if (rule.kind === 'one' && atomsOf(rule).length === atoms.length && !allowsNothing(rule)) {
    return { kind: 'some', parts: rule.parts.map(many) };
  }
  if (rule.kind === 'all' && allowsNothing(rule)) return all(rule.parts.map(many));
  const isRow = rule.kind === 'all' && rule.parts.every((part) => isAtom(part) && part.min === 1 && part.max === 1);
  return isRow ? { kind: 'paired', parts: atoms } : all(atoms);
}

/** `shortcut` holds the keys that `[options]` stands for. */
export function ruleOf(pattern: Pattern, shortcut: readonly string[]): Rule {
  switch (pattern.kind) {
    case 'leaf':
      return { kind: 'atom', key: pattern.id, min: 1, max: 1 };
    case 'options':
      return all(shortcut.map((key) => ({ kind: 'atom', key, min: 0, max: 1 })));
    case 'sequence':
      return all(pattern.children.map((child) => ruleOf(child, shortcut)));
    case 'either':
      return one(pattern.children.map((child) => ruleOf(child, shortcut)));
    case 'optional':
      return maybe(ruleOf(pattern.child, shortcut));
    case 'repeat':
      return many(ruleOf(pattern.child, shortcut));
  }
}

const isDefined = (rule: Rule | undefined): rule is Rule => rule !== undefined;

/** What is left of the rule once it is known whether the key is given. Nothing where that breaks the rule. */
export function knowing(rule: Rule, key: string, isGiven: boolean): Rule | undefined {
  if (!keysOf(rule).includes(key)) return isGiven ? undefined : rule;
  if (isAtom(rule)) return isGiven ? (rule.min > 1 ? rule : maybe(rule)) : rule.min === 0 ? NOTHING : undefined;
  const holds = (part: Rule): boolean => keysOf(part).includes(key);
  const each = rule.parts.map((part) => (holds(part) || rule.kind === 'one' ? knowing(part, key, isGiven) : part));
  const possible = each.filter(isDefined);
  switch (rule.kind) {
    case 'maybe':
      return isGiven ? each[0] : maybe(each[0] ?? NOTHING);
    case 'one':
      return possible.length > 0 ? one(possible) : undefined;
    case 'some':
      if (isGiven) return all(possible.map((part) => (holds(part) ? part : maybe(part))));
      return possible.length > 1 ? { kind: 'some', parts: possible } : possible[0];
    case 'paired':
      return isGiven ? rule : undefined;
    case 'all':
      return possible.length === each.length ? all(possible) : undefined;
  }
}
