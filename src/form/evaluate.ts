import { overriddenOccurrences } from '../argv/argparse/overridden.js';
import { checkOccurrences } from '../argv/check-occurrences.js';
import { conditionContextOf } from '../argv/constraints.js';
import { furtherOf, mayLackRequired } from '../argv/further.js';
import type { Spelling } from '../argv/matcher.js';
import { refuse, type Refusal } from '../argv/refusal.js';
import type { Occurrence } from '../argv/occurrence.js';
import { replacedIds } from '../argv/pattern/effective-pattern.js';
import { writeOccurrences, type WrittenArgv } from '../argv/write-occurrences.js';
import { sameData, type Json } from '../model/json.js';
import { memoize } from '../model/memoize.js';
import { scopeId, scopesOf } from '../model/spec-index.js';
import type { Spec, Values } from '../model/spec.js';
import { isArgument, takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { inCommandOrder } from './order.js';
import { defaultWords } from './read-field.js';
import type { FormState } from './state.js';
import { flatten, type ViewNode } from './view.js';
import { walkForm, type FieldConditions, type FormWalk, type SentOccurrence } from './walk-form.js';

/** A refusal, and where the form shows it. */
export interface Problem {
  readonly refusal: Refusal;
  /** The key of the field or chooser, or the empty string if the problem concerns the whole form. */
  readonly owner: string;
  /** The key of the control to focus, if that is not the owner's first control. */
  readonly cell?: string;
}

/** Everything that the form shows for a Spec and a state. */
export interface Evaluation {
  readonly nodes: readonly ViewNode[];
  readonly problems: readonly Problem[];
  /** The occurrences that the fields produce, in the order of the command, including those that still lack a value. */
  readonly sent: readonly SentOccurrence[];
  /** The verified command and its values. Its sources are objects of `sent`. It is absent while there are problems or unplaced words. */
  readonly result?: Spelling & { readonly values: Values };
}

type CompleteOccurrence = SentOccurrence & Occurrence;

export const isComplete = (sent: SentOccurrence): sent is CompleteOccurrence =>
  sent.words.every((word) => word !== undefined);

/** A hidden field can hide another in turn. Rules that never settle are caught when the command is read back. */
const MAX_ROUNDS = 10;

/** The parsers and arguments whose fields can depend on what is entered elsewhere, apart from constraints. */
const dependentsOf = memoize((spec: Spec) => {
  const scopes = scopesOf(spec);
  return {
    scopes: scopes.filter(
      ({ defaultCommand, commands }) => defaultCommand ?? commands?.some(({ impliedBy }) => impliedBy),
    ),
    open: scopes.filter(furtherOf),
    replacing: scopes.filter((scope) => scope.arguments?.some(({ replacedBy }) => replacedBy)),
    arguments: scopes.flatMap((scope) => scope.arguments?.filter(({ implied }) => implied) ?? []),
  };
});

function conditionsAfter(spec: Spec, sent: readonly SentOccurrence[], pinned: readonly string[]): FieldConditions {
  const complete = sent.filter(isComplete);
  const { constraints, holds, isGiven, impliedCommand, impliedDefault } = conditionContextOf(spec, complete);
  const hidden = new Set<string>();
  const required = new Set<string>();
  const defaults = new Map<string, Json>();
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
  const replaced = new Set(dependents.replacing.flatMap((scope) => replacedIds(scope, complete)));
  const lenient = new Set(dependents.open.filter((scope) => mayLackRequired(scope, complete)).map(scopeId));
  return { hidden, required, replaced, lenient, implied, defaults, pinned };
}

const asData = ({ hidden, required, replaced, lenient, implied, defaults }: FieldConditions): unknown[][] =>
  [hidden, required, replaced, lenient, implied, defaults].map((part) => [...part]);

function walkUnderConstraints(spec: Spec, state: FormState, pinned: readonly string[]): FormWalk {
  let conditions: FieldConditions = {
    hidden: new Set(),
    required: new Set(),
    replaced: new Set(),
    lenient: new Set(),
    implied: new Set(),
    defaults: new Map(),
    pinned,
  };
  for (let round = 1; ; round++) {
    const walk = walkForm(spec, state, conditions);
    const next = conditionsAfter(spec, walk.sent, pinned);
    if (round === MAX_ROUNDS || sameData(asData(next), asData(conditions))) return walk;
    conditions = next;
  }
}

function restatesDefault({ target, words, optional, style }: CompleteOccurrence): boolean {
  // The spelling is only recorded where the Spec may be wrong about the program, and so about its default too.
  if (style?.flag !== undefined) return false;
  if (!optional || !isArgument(target) || !takesValue(target) || target.env !== undefined || target.guessed)
    return false;
  return words.length > 0 && sameData(words, defaultWords(target));
}

/** Leaves out values that equal their default, if the program gets the same values without them. */
function writeWithoutDefaults(
  spec: Spec,
  occurrences: readonly CompleteOccurrence[],
): { written: WrittenArgv; occurrences: readonly CompleteOccurrence[] } {
  const full = writeOccurrences(spec, occurrences);
  const fewer = occurrences.filter((occurrence) => !restatesDefault(occurrence));
  const shorter = full.ok && fewer.length < occurrences.length ? writeOccurrences(spec, fewer) : undefined;
  return full.ok && shorter?.ok && sameData(shorter.values, full.values)
    ? { written: shorter, occurrences: fewer }
    : { written: full, occurrences };
}

function locate(refusal: Refusal, { sent, nodes }: FormWalk): Problem {
  const { target, words, details } = refusal;
  const source =
    sent.find((occurrence) => occurrence.target === target && occurrence.words === words) ??
    sent.find((occurrence) => occurrence.target === target);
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

/**
 * Builds the view, writes the command and reads it back. Anything that would not reach the program as shown is a
 * problem.
 */
export function evaluate(spec: Spec, state: FormState, pinned: readonly string[] = []): Evaluation {
  const walk = walkUnderConstraints(spec, state, pinned);
  const { nodes } = walk;
  const sent = inCommandOrder(spec, walk.sent, state);
  const complete = sent.filter(isComplete);
  const gaps: Problem[] = [
    ...walk.sent.flatMap(({ target, words, cells, owner }) =>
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
    const wrongValues = checkOccurrences(spec, complete).filter(({ words }) => words);
    return { nodes, sent, problems: [...gaps, ...wrongValues.map((refusal) => locate(refusal, walk))] };
  }
  const { written, occurrences } = writeWithoutDefaults(spec, complete);
  const refusals = written.ok ? overriddenOccurrences(spec, occurrences) : written.refusals;
  if (!written.ok || refusals.length > 0) return { nodes, sent, problems: refusals.map((one) => locate(one, walk)) };
  return { nodes, sent: occurrences, problems: [], ...(state.unplaced.length === 0 && { result: written }) };
}
