import { isRecord } from '../model/json.js';
import { indexSpec } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { LIMITS } from '../model/limits.js';
import { isArgument } from '../model/targets.js';
import { isSecret } from './infer.js';
import { baseName, baseOf } from './keys.js';
import type { FormState } from './state.js';

/** A form's state as versioned JSON. Its keys are no public interface. Pairs make every key an ordinary one. */
export interface StoredState {
  version: 1;
  texts: [string, string][];
  choices: [string, string][];
  rows: [string, number[]][];
  unplaced?: string[];
}

// Checked by hand, so that a form without a spec file need not load zod.
const isText = (value: unknown): boolean => typeof value === 'string';
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length <= LIMITS.argvLength && value.every(isItem);
const isPairs = (value: unknown, isValue: (item: unknown) => boolean): boolean =>
  isListOf(value, (pair) => Array.isArray(pair) && isText(pair[0]) && isValue(pair[1]));

function isStored(data: unknown): data is StoredState {
  if (!isRecord(data) || data.version !== 1 || !isListOf(data.unplaced ?? [], isText)) return false;
  return (
    isPairs(data.texts, isText) &&
    isPairs(data.choices, isText) &&
    isPairs(data.rows, (ids) => isListOf(ids, Number.isSafeInteger))
  );
}

export function storeState({ texts, choices, rows, unplaced }: FormState): StoredState {
  return {
    version: 1,
    texts: [...texts],
    choices: [...choices],
    rows: [...rows].map(([key, ids]) => [key, [...ids]]),
    ...(unplaced.length > 0 && { unplaced: [...unplaced] }),
  };
}

/** Nothing where the data is no state that this release can read. */
export function restoreState(stored: unknown): FormState | undefined {
  if (!isStored(stored)) return undefined;
  const rows = new Map(stored.rows.map(([key, ids]) => [key, [...new Set(ids)]]));
  return { texts: new Map(stored.texts), choices: new Map(stored.choices), rows, unplaced: stored.unplaced ?? [] };
}

/** The state as it may be kept or shared. What the Spec has no place for goes too, since nobody knows what it is. */
export function withoutSecrets(spec: Spec, state: FormState): FormState {
  const harmless = new Set<string>();
  for (const { target } of indexSpec(spec).values()) {
    if (!isArgument(target) || !isSecret(target)) harmless.add(baseName(target.id));
  }
  return { ...state, texts: new Map([...state.texts].filter(([key]) => harmless.has(baseOf(key)))), unplaced: [] };
}

/** A stored state to show in place of `current`, whose secrets stay. */
export function withSecretsOf(spec: Spec, stored: FormState, current: FormState): FormState {
  const [harmless, own] = [withoutSecrets(spec, stored), withoutSecrets(spec, current).texts];
  return { ...harmless, texts: new Map([...harmless.texts, ...[...current.texts].filter(([key]) => !own.has(key))]) };
}

/** What the state holds that this Spec has no place for, in words: it may come from an older usage text. */
export function unknownEntries(spec: Spec, { texts, choices }: FormState): string[] {
  const ids = new Set(indexSpec(spec).keys());
  const names = new Set([...ids].map(baseName));
  const lostTexts = [...texts]
    .filter(([key]) => !names.has(baseOf(key)))
    .map(([key, text]) => `${baseOf(key)}: ${text}`);
  const isKnown = (branch: string): boolean => ids.has(branch) || branch.split(/ (?=[-<])/).every((id) => ids.has(id));
  const lostChoices = [...choices.values()].filter((branch) => branch && !isKnown(branch.replace(/#\d+$/, '')));
  return [...lostChoices, ...lostTexts];
}
