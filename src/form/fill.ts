import { checkOccurrences } from '../argv/check-occurrences.js';
import { unmatchedOccurrences } from '../argv/compare-occurrences.js';
import { furtherOf, furtherTargets } from '../argv/further.js';
import type { MatchResult } from '../argv/matcher.js';
import type { Occurrence } from '../argv/occurrence.js';
import { asFurther, spellOccurrence } from '../argv/pattern/spell-occurrence.js';
import { matchArgv, withStepLimit } from '../argv/read-argv.js';
import { refuse, type Refusal } from '../argv/refusal.js';
import { attemptValues, unmetValue } from '../argv/to-argv.js';
import { walkClosest } from '../argv/walk/closest.js';
import { isTake, type WalkStep } from '../argv/walk/input.js';
import { queueOccurrences } from '../argv/walk/occurrence-input.js';
import { searchWalk } from '../argv/walk/search.js';
import { sameData } from '../model/json.js';
import { addTo, itemAt } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { indexSpec } from '../model/spec-index.js';
import type { Scope, Spec, Target, Values } from '../model/spec.js';
import {
  accumulates,
  hasOwnParser,
  isArgument,
  isCommand,
  isOption,
  isPositional,
  mainFlag,
  takesValue,
} from '../model/targets.js';
import { evaluate, isComplete, type Evaluation } from './evaluate.js';
import { bareKey, baseName, textKey } from './keys.js';
import { recordLine } from './order.js';
import { planOf, slotOf, type FormPlan } from './plan/plan.js';
import { mayBeBare, isVariadic } from './read-field.js';
import { withChoice, type FormState } from './state.js';
import { flatten } from './view.js';

interface MutableState extends FormState {
  readonly texts: Map<string, string>;
  readonly choices: Map<string, string>;
  readonly rows: Map<string, number[]>;
  readonly unplaced: string[];
}

const blank = (): MutableState => ({ texts: new Map(), choices: new Map(), rows: new Map(), unplaced: [] });

/** Enters one occurrence into the field at `key`. `outer` is the field's key without this occurrence's row. */
function enter(state: MutableState, { target, words, spelling }: Occurrence, key: string, outer: string): void {
  if (!isArgument(target) || !takesValue(target)) {
    const isOnOff = isArgument(target) && target.action === 'boolean_optional';
    const times = Number(state.texts.get(textKey(outer)) ?? 0) + 1;
    if (isCommand(target) && spelling && spelling !== target.name) state.texts.set(bareKey(key), spelling);
    state.texts.set(textKey(outer), isOnOff ? (spelling ?? mainFlag(target)) : String(times));
    return;
  }
  if (mayBeBare(target) && (target.nargs === '?' || words.length === 0)) state.texts.set(bareKey(key), '');
  if (isVariadic(target))
    state.rows.set(
      key,
      words.map((_, row) => row),
    );
  words.forEach((word, at) => state.texts.set(textKey(`${key}|${at}`), word));
}

/** A walk through one parser's fields, and the occurrences that it found no field for. */
interface FieldWalk {
  readonly steps: readonly WalkStep[];
  readonly queues: readonly (readonly Occurrence[])[];
  readonly leftovers: ReadonlySet<Occurrence>;
}

function walkFields(scope: Scope, line: readonly Occurrence[], inOrder: boolean): FieldWalk {
  const { index, pattern } = planOf(scope);
  const further = furtherOf(scope);
  const isOrdered = (target: Target): boolean => inOrder && !isOption(target) && target !== further;
  const own = line.filter(({ target }) => index.byId.has(target.id));
  const input = queueOccurrences(index, own, [], isOrdered);
  const steps = withStepLimit(
    () => searchWalk(pattern, input) ?? walkClosest(pattern, input, index).steps,
    () => [],
  );
  const leftovers = new Set(own);
  for (const { queue, position } of steps.filter(isTake))
    leftovers.delete(itemAt(itemAt(input.queues, queue), position));
  return { steps, queues: input.queues, leftovers };
}

/** Enters what the walk took, and adds to `rows` the key of the field or row that each occurrence went to. */
function follow(
  state: MutableState,
  plan: FormPlan,
  { steps, queues }: FieldWalk,
  rows: Map<Occurrence, string>,
): void {
  const currentRow = new Map<Pattern, number>();
  const pathOf = (repeats: readonly Pattern[]): string =>
    repeats.map((repeat) => `|${currentRow.get(repeat) ?? 0}`).join('');
  for (const step of steps) {
    const { name, repeats, branches = [] } = slotOf(plan, step.node);
    const key = name + pathOf(repeats);
    if (step.kind === 'missing') {
      if (step.node.kind === 'either') state.choices.set(key, '');
    } else if (step.kind === 'branch') state.choices.set(key, itemAt(branches, step.index));
    else if (step.kind === 'turn') {
      currentRow.set(step.node, state.rows.get(key)?.length ?? 0);
      addTo(state.rows, key, currentRow.get(step.node) ?? 0);
    } else {
      const occurrence = itemAt(itemAt(queues, step.queue), step.position);
      const around = repeats.at(-1);
      const isOwnRow = around?.kind === 'repeat' && around.child === step.node;
      const outer = isOwnRow ? name + pathOf(repeats.slice(0, -1)) : key;
      enter(state, occurrence, key, outer);
      rows.set(occurrence, textKey(isArgument(occurrence.target) && takesValue(occurrence.target) ? key : outer));
    }
  }
}

/** Drops the occurrences whose value argparse overwrites with a later one, unless they are required. */
function withoutOverwritten(occurrences: readonly Occurrence[]): Occurrence[] {
  const given = occurrences.filter(({ target, words }) => !isPositional(target) || words.length > 0);
  const last = new Map<unknown, Occurrence>();
  for (const occurrence of given) {
    const { target } = occurrence;
    if (isArgument(target) && !accumulates(target)) last.set(target, occurrence).set(target.dest, occurrence);
  }
  return given.filter((occurrence) => {
    const { target } = occurrence;
    if (!isArgument(target) || accumulates(target)) return true;
    const isRequired = target.required ?? (isPositional(target) && target.nargs !== '?');
    return last.get(isRequired ? target : target.dest) === occurrence;
  });
}

interface FillOptions {
  /** Whether the positionals and commands are in the order of a command line. */
  readonly inOrder: boolean;
  /** Whether to record the order and spelling, so that the command is written the same way. */
  readonly records: boolean;
}

function stateOfOccurrences(
  spec: Spec,
  occurrences: readonly Occurrence[],
  { inOrder, records }: FillOptions,
): FormState {
  const state = blank();
  const rows = new Map<Occurrence, string>();
  // One object may stand for several occurrences, and each needs its own row.
  let line = (spec.dialect === 'argparse' ? withoutOverwritten(occurrences) : occurrences).map((one) => ({ ...one }));
  const commands = line.map(({ target }) => target).filter(isCommand);
  for (const scope of [spec, ...commands.filter(hasOwnParser)]) {
    let walk = walkFields(scope, line, inOrder);
    const further = furtherOf(scope);
    const { leftovers } = walk;
    if (further && leftovers.size > 0) {
      line = line.flatMap((one) =>
        leftovers.has(one) && one.target !== further ? asFurther(one, scope, further) : one,
      );
      walk = walkFields(scope, line, inOrder);
    }
    follow(state, planOf(scope), walk, rows);
    for (const occurrence of walk.leftovers) state.unplaced.push(...spellOccurrence(occurrence, scope));
  }
  if (records) {
    recordLine(
      state,
      line.flatMap((occurrence) => {
        const row = rows.get(occurrence);
        return row === undefined ? [] : { ...occurrence, row };
      }),
    );
  }
  return state;
}

export interface Filled {
  readonly state: FormState;
  /** Why the input is not a valid command, if it is not. The state then holds the parts that did fit. */
  readonly refusals: readonly Refusal[];
}

function stateOfMatch(spec: Spec, { occurrences, unplaced }: MatchResult, records: boolean): FormState {
  const state = stateOfOccurrences(spec, occurrences, { inOrder: true, records });
  return { ...state, unplaced: state.unplaced.concat(unplaced) };
}

/** Sets each optional chooser that the line left out to "None", in place of the branch that it starts with. */
function withoutPreselections(state: FormState, { nodes }: Evaluation): FormState {
  return flatten(nodes)
    .filter((node) => node.kind === 'choice' && !node.required && node.chosen !== '' && !state.choices.has(node.key))
    .reduce((cleared, { key }) => withChoice(cleared, key, ''), state);
}

/** Keeps the words as unplaced, so that the form gives no command until someone has looked at them. */
function changedLine(state: FormState, words: readonly string[]): Filled {
  const refusal = refuse('changed-line', undefined, { words: words.slice(0, 20).join(' ') });
  return { state: { ...state, unplaced: words }, refusals: [refusal] };
}

/**
 * The state for a command line. The form then gives a command that means the same, or none. If the Spec comes from a
 * help text, only the very same words are sure to mean the same.
 */
export function stateOfArgv(spec: Spec, argv: readonly string[]): Filled {
  const reading = matchArgv(spec, argv);
  const filled = stateOfMatch(spec, reading, true);
  if (reading.refusals.length > 0) return { state: filled, refusals: reading.refusals };
  const evaluation = evaluate(spec, filled);
  const state = withoutPreselections(filled, evaluation);
  const { result, sent } = state === filled ? evaluation : evaluate(spec, state);
  const further = spec.dialect === 'argparse' ? undefined : furtherOf(spec);
  if (further && !sameData(result?.argv, argv)) {
    const words = argv.map((word) => ({ target: further, words: [word], style: {} }));
    const verbatim = stateOfOccurrences(spec, words, { inOrder: true, records: true });
    // A value that its field rejects is better explained there.
    if (!result && checkOccurrences(spec, reading.occurrences).length > 0) return { state, refusals: [] };
    return sameData(evaluate(spec, verbatim).result?.argv, argv)
      ? { state: verbatim, refusals: [] }
      : changedLine(blank(), argv);
  }
  if (further || !result || !unmetValue(spec, result.values, reading.values)) return { state, refusals: [] };
  const lost = unmatchedOccurrences(reading.occurrences, sent.filter(isComplete));
  return changedLine(state, lost.length > 0 ? lost.flatMap((one) => spellOccurrence(one, spec)) : argv);
}

/** The state for some values. They may be partial, and need not make a valid command yet. */
export function stateOfValues(spec: Spec, values: Readonly<Partial<Values>>, commands: readonly string[] = []): Filled {
  const { argv, occurrences, refusals } = attemptValues(spec, values, commands);
  // Reading the command adds what is implied, but it would move words out of the further arguments or into them.
  if (!argv || occurrences.some(({ target }) => furtherTargets(spec).has(target))) {
    return { state: stateOfOccurrences(spec, occurrences, { inOrder: false, records: false }), refusals };
  }
  // Arguments of an argparse parser may share a dest, and then their order decides the value.
  return { state: stateOfMatch(spec, matchArgv(spec, argv), spec.dialect === 'argparse'), refusals };
}

/** The state that a form starts with: the `initial` value of each field that has one. */
export function initialState(spec: Spec): FormState {
  const state = blank();
  for (const { target } of indexSpec(spec).values()) {
    if (!isArgument(target) || target.initial === undefined || target.initial === false) continue;
    const key = baseName(target.id);
    const words = target.initial === true ? [] : [target.initial].flat();
    if (!takesValue(target) && isOption(target) && words[0]) state.texts.set(key, words[0]);
    else enter(state, { target, words }, key, key);
    if (words.length > 1)
      state.rows.set(
        key,
        words.map((_, row) => row),
      );
  }
  return state;
}
