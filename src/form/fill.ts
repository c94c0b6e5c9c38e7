import { spellOccurrence } from '../argv/pattern/spell-occurrence.js';
import { matchArgv, withStepLimit } from '../argv/read-argv.js';
import type { Refusal } from '../argv/refusal.js';
import type { Occurrence } from '../argv/occurrence.js';
import { walkClosest } from '../argv/walk/closest.js';
import { searchWalk } from '../argv/walk/search.js';
import type { WalkStep } from '../argv/walk/input.js';
import { queueOccurrences } from '../argv/walk/occurrence-input.js';
import { addTo, itemAt } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { indexScope, indexSpec } from '../model/spec-index.js';
import type { Scope, Spec } from '../model/spec.js';
import { hasOwnParser, isArgument, isCommand, isOption, mainFlag, takesValue } from '../model/targets.js';
import { bareKey, baseName, textKey } from './keys.js';
import { withoutOverwritten, recordOrder } from './order.js';
import { planOf, slotOf, type FormPlan } from './plan/plan.js';
import { mayBeBare, isVariadic } from './read-field.js';
import type { FormState } from './state.js';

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

function follow(
  state: MutableState,
  plan: FormPlan,
  steps: readonly WalkStep[],
  queues: readonly (readonly Occurrence[])[],
): void {
  const currentRow = new Map<Pattern, number>();
  const pathOf = (repeats: readonly Pattern[]): string =>
    repeats.map((repeat) => `|${currentRow.get(repeat) ?? 0}`).join('');
  for (const step of steps) {
    if (step.kind === 'missing') continue;
    const { name, repeats, branches = [] } = slotOf(plan, step.node);
    const key = name + pathOf(repeats);
    if (step.kind === 'branch') state.choices.set(key, itemAt(branches, step.index));
    else if (step.kind === 'turn') {
      currentRow.set(step.node, state.rows.get(key)?.length ?? 0);
      addTo(state.rows, key, currentRow.get(step.node) ?? 0);
    } else {
      const around = repeats.at(-1);
      const isOwnRow = around?.kind === 'repeat' && around.child === step.node;
      enter(
        state,
        itemAt(itemAt(queues, step.queue), step.position),
        key,
        isOwnRow ? name + pathOf(repeats.slice(0, -1)) : key,
      );
    }
  }
}

function fillScope(state: MutableState, scope: Scope, all: readonly Occurrence[], inOrder: boolean): void {
  const plan = planOf(scope);
  const occurrences = all.filter(({ target }) => indexScope(scope).byId.has(target.id));
  const input = queueOccurrences(plan.index, occurrences, inOrder);
  const steps = withStepLimit(
    () => searchWalk(plan.pattern, input) ?? walkClosest(plan.pattern, input, plan.index).steps,
    () => [],
  );
  follow(state, plan, steps, input.queues);
  const taken = input.sizes.map(() => 0);
  for (const step of steps) if (step.kind === 'take') taken[step.queue] = step.position + 1;
  for (const occurrence of input.queues.flatMap((queue, at) => queue.slice(taken[at])))
    state.unplaced.push(...spellOccurrence(occurrence));
  for (const { target } of occurrences)
    if (isCommand(target) && hasOwnParser(target)) fillScope(state, target, all, inOrder);
}

export function stateOfOccurrences(spec: Spec, occurrences: readonly Occurrence[], inOrder: boolean): FormState {
  const state = blank();
  const kept = withoutOverwritten(occurrences);
  fillScope(state, spec, kept, inOrder);
  recordOrder(state.rows, kept);
  return state;
}

export interface Filled {
  readonly state: FormState;
  /** Why the input is not a valid command, if it is not. The state then holds the parts that did fit. */
  readonly refusals: readonly Refusal[];
}

export function stateOfArgv(spec: Spec, argv: readonly string[]): Filled {
  const { occurrences, unplaced, refusals } = matchArgv(spec, argv);
  const state = stateOfOccurrences(spec, occurrences, true);
  return { state: { ...state, unplaced: state.unplaced.concat(unplaced) }, refusals };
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
