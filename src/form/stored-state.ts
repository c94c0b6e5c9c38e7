import * as z from 'zod/mini';
import { indexSpec } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { LIMITS } from '../model/limits.js';
import { isArgument } from '../model/targets.js';
import { isSecret } from './infer.js';
import { baseName, baseOf } from './keys.js';
import type { FormState } from './state.js';

/** A form's state as versioned JSON. The keys are internal. Entries are pairs, so that `__proto__` is a safe key. */
export interface StoredState {
  version: 1;
  texts: [string, string][];
  choices: [string, string][];
  rows: [string, number[]][];
  unplaced?: string[];
}

const listOf = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.maxLength(LIMITS.argvLength));

const storedStateSchema = z.object({
  version: z.literal(1),
  texts: listOf(z.tuple([z.string(), z.string()])),
  choices: listOf(z.tuple([z.string(), z.string()])),
  rows: listOf(z.tuple([z.string(), listOf(z.int())])),
  unplaced: z.optional(listOf(z.string())),
});

export function storeState({ texts, choices, rows, unplaced }: FormState): StoredState {
  return {
    version: 1,
    texts: [...texts],
    choices: [...choices],
    rows: [...rows].map(([key, ids]) => [key, [...ids]]),
    ...(unplaced.length > 0 && { unplaced: [...unplaced] }),
  };
}

/** Returns `undefined` if the data is not a state that this release can read. */
export function restoreState(data: unknown): FormState | undefined {
  const stored = storedStateSchema.safeParse(data).data;
  if (!stored) return undefined;
  const rows = new Map(stored.rows.map(([key, ids]) => [key, [...new Set(ids)]]));
  return { texts: new Map(stored.texts), choices: new Map(stored.choices), rows, unplaced: stored.unplaced ?? [] };
}

/** The state without its secrets. Entries that the Spec does not know are dropped too, because they may be secrets. */
export function withoutSecrets(spec: Spec, state: FormState): FormState {
  const harmless = new Set<string>();
  for (const { target } of indexSpec(spec).values()) {
    if (!isArgument(target) || !isSecret(target)) harmless.add(baseName(target.id));
  }
  return { ...state, texts: new Map([...state.texts].filter(([key]) => harmless.has(baseOf(key)))), unplaced: [] };
}

/** The stored state, with the secrets that `current` holds. */
export function withSecretsOf(spec: Spec, stored: FormState, current: FormState): FormState {
  const harmless = withoutSecrets(spec, stored);
  const own = withoutSecrets(spec, current).texts;
  return { ...harmless, texts: new Map([...harmless.texts, ...[...current.texts].filter(([key]) => !own.has(key))]) };
}

/** Describes the entries that fit no field of this Spec, as happens when they were saved under an older usage text. */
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
