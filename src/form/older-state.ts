import { indexSpec } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { baseName, baseOf } from './keys.js';
import type { FormState } from './state.js';
import { withoutSecrets } from './stored-state.js';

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
