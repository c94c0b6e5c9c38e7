import { checkOccurrences } from '../argv/check-occurrences.js';
import { conditionContextOf } from '../argv/constraints.js';
import { matcherFor } from '../argv/matchers.js';
import { refuse, type Refusal } from '../argv/refusal.js';
import type { Occurrence } from '../argv/occurrence.js';
import { writeOccurrences, type WrittenArgv } from '../argv/write-occurrences.js';
import { sameData, type Json } from '../model/json.js';
import { memoize } from '../model/memoize.js';
import { scopesOf } from '../model/spec-index.js';
import type { Spec, Values } from '../model/spec.js';
import { isArgument, takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { inNotedOrder } from './order.js';
import { defaultWords } from './read-field.js';
import type { FormState } from './state.js';
import { flatten, type ViewNode } from './view.js';
import { walkForm, type Conditions, type FormWalk, type Sent } from './walk-form.js';

/** A refusal at its place in the form. */
export interface Problem {
  readonly refusal: Refusal;
  /** The key of the field or chooser. Empty where it concerns the whole form. */
  readonly owner: string;
  /** The key of the control to focus, where that is not the owner's first. */
  readonly cell?: string;
}

/** All that there is to show for a Spec and a state. */
export interface Evaluation {
  readonly nodes: readonly ViewNode[];
  readonly problems: readonly Problem[];
  /** What the fields send, with gaps where they are still to be filled in. */
  readonly sent: readonly Sent[];
  /** The command, read back. Missing while there are problems or unplaced words. */
  readonly result?: { readonly argv: string[]; readonly values: Values };
}

type Whole = Sent & Occurrence;

export const isComplete = (sent: Sent): sent is Whole => sent.words.every((word) => word !== undefined);

/** A hidden field can hide another in turn. Rules that never settle are caught when the command is read back. */
const MOST_ROUNDS = 10;

/** The parsers with a subcommand that can go unsaid, and the arguments whose default can follow from others. */
const dependentsOf = memoize((spec: Spec) => {
  const scopes = scopesOf(spec);
  return {
    scopes: scopes.filter(
      ({ defaultCommand, commands }) => defaultCommand ?? commands?.some(({ impliedBy }) => impliedBy),
    ),
    arguments: scopes.flatMap((scope) => scope.arguments?.filter(({ implied }) => implied) ?? []),
  };
});

function conditionsAfter(spec: Spec, sent: readonly Sent[], pinned: readonly string[]): Conditions {
  const { constraints, holds, isGiven, impliedCommand, impliedDefault } = conditionContextOf(
    spec,
    sent.filter(isComplete),
  );
  const [hidden, required, defaults] = [new Set<string>(), new Set<string>(), new Map<string, Json>()];
  for (const constraint of constraints) {
    if (constraint.kind === 'shown-if' && !holds(constraint.when)) hidden.add(constraint.id);
    if (constraint.kind === 'required-if' && holds(constraint.when)) required.add(constraint.id);
    if (constraint.kind === 'requires' && isGiven(constraint.id)) required.add(constraint.other);
  }
  const dependents = dependentsOf(spec);
  for (const argument of dependents.arguments) {
    const value = impliedDefault(argument);
    if (value !== undefined) defaults.set(argument.id, value);
  }
  const implied = new Set(dependents.scopes.flatMap((scope) => impliedCommand(scope)?.id ?? []));
  return { hidden, required, implied, defaults, pinned };
}

const asData = ({ hidden, required, implied, defaults }: Conditions): unknown[][] =>
  [hidden, required, implied, defaults].map((part) => [...part]);

function walkUnderConstraints(spec: Spec, state: FormState, pinned: readonly string[]): FormWalk {
  let conditions: Conditions = {
    hidden: new Set(),
    required: new Set(),
    implied: new Set(),
    defaults: new Map(),
    pinned,
  };
  for (let round = 1; ; round++) {
    const walk = walkForm(spec, state, conditions);
    const next = conditionsAfter(spec, walk.sent, pinned);
    if (round === MOST_ROUNDS || sameData(asData(next), asData(conditions))) return walk;
    conditions = next;
  }
}

function restatesDefault({ target, words, optional }: Whole): boolean {
  if (!optional || !isArgument(target) || !takesValue(target) || target.env !== undefined || target.guessed)
    return false;
  return words.length > 0 && sameData(words, defaultWords(target));
}

/** Leaves out what equals its default, where the program gets the same values without it. */
function writePlainly(
  spec: Spec,
  occurrences: readonly Whole[],
): { written: WrittenArgv; occurrences: readonly Whole[] } {
  const full = writeOccurrences(spec, occurrences);
  const fewer = occurrences.filter((use) => !restatesDefault(use));
  const lean = full.ok && fewer.length < occurrences.length ? writeOccurrences(spec, fewer) : undefined;
  return full.ok && lean?.ok && sameData(lean.values, full.values)
    ? { written: lean, occurrences: fewer }
    : { written: full, occurrences };
}

function locate(refusal: Refusal, { sent, nodes }: FormWalk): Problem {
  const { target, words, details } = refusal;
  const source =
    sent.find((use) => use.target === target && use.words === words) ?? sent.find((use) => use.target === target);
  if (source) {
    const at = source.words.findIndex(
      (word) => word !== undefined && [word, quoted(word)].includes(String(details.value ?? details.word)),
    );
    return { refusal, owner: source.owner, cell: source.cells[Math.max(0, at)] };
  }
  const holdsTarget = (node: ViewNode): boolean =>
    node.kind === 'choice'
      ? node.branches.some(({ targets }) => targets.some((own) => own === target))
      : node.target === target;
  return { refusal, owner: flatten(nodes).findLast(holdsTarget)?.key ?? '' };
}

/** Walks the form, writes its command, and reads that back. Whatever would not reach the program as shown is a problem. */
export function evaluate(spec: Spec, state: FormState, pinned: readonly string[] = []): Evaluation {
  const walk = walkUnderConstraints(spec, state, pinned);
  const { nodes, sent } = walk;
  const whole = inNotedOrder(sent.filter(isComplete), state);
  const gaps: Problem[] = [
    ...sent.flatMap(({ target, words, cells, owner }) =>
      words.includes(undefined)
        ? [{ refusal: refuse('missing-argument', target), owner, cell: cells[words.indexOf(undefined)] }]
        : [],
    ),
    ...walk.badCounts.map(({ target, key, input }) => ({
      refusal: refuse('not-int', target, { word: quoted(('text' in input && input.text) || '') }),
      owner: key,
    })),
  ];
  if (gaps.length > 0) {
    const wrongValues = checkOccurrences(spec, whole).filter(({ words }) => words);
    return { nodes, sent, problems: [...gaps, ...wrongValues.map((refusal) => locate(refusal, walk))] };
  }
  const { written, occurrences } = writePlainly(spec, whole);
  const refusals = written.ok ? (matcherFor(spec).overridden?.(spec, occurrences) ?? []) : written.refusals;
  if (!written.ok || refusals.length > 0) return { nodes, sent, problems: refusals.map((one) => locate(one, walk)) };
  return { nodes, sent: occurrences, problems: [], ...(state.unplaced.length === 0 && { result: written }) };
}
