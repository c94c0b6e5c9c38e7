// Takes entries out of a form for a preset or a link, and puts them back. No secret gets through.

import { widgetOf } from '../../src/form/infer.js';
import { labelOf } from '../../src/form/labels.js';
import { secretsIn } from '../../src/form/secrets.js';
import { withTexts, type FormState } from '../../src/form/state.js';
import {
  mergeStored,
  onScreenOnly,
  restoreState,
  storeState,
  unknownEntries,
  withoutSecrets,
  type StoredState,
} from '../../src/form/stored-state.js';
import type { SentOccurrence } from '../../src/form/walk-form.js';
import { getOwn } from '../../src/model/json.js';
import { groupBy } from '../../src/model/lists.js';
import { isArgument } from '../../src/model/targets.js';
import type { FormContext } from '../form/context.js';

export interface FormSnapshot {
  readonly state: StoredState;
  /** The `dest` of each field that holds picked files. The state has only their names. */
  readonly files: string[];
  /** The names of what is on screen and not in the state. */
  readonly leftOut: readonly string[];
}

const withoutValues = (state: FormState, occurrences: readonly SentOccurrence[]): FormState =>
  withTexts(
    state,
    occurrences.flatMap(({ cells }) => cells.map((cell) => [cell, undefined] as const)),
  );

/** A preset also keeps what is remembered for other commands. A link goes to other people, so it does not. */
export function takeSnapshot(form: FormContext, purpose: 'preset' | 'link'): FormSnapshot {
  const { spec, state, evaluation } = form;
  const files = Object.keys(form.files);
  const picked = purpose === 'link' ? evaluation.sent.filter(({ target }) => files.includes(target.dest ?? '')) : [];
  const kept = purpose === 'link' ? withoutValues(onScreenOnly(state, evaluation), picked) : state;
  const names = [
    ...secretsIn(spec, evaluation.sent).map(({ name }) => name),
    ...picked.map(({ target }) => labelOf(target)),
  ];
  return { state: storeState(withoutSecrets(spec, kept)), files, leftOut: [...new Set(names)] };
}

export interface RestoreReport {
  /** The entries that fit no field. */
  readonly skipped: readonly string[];
  /** The names of the files that have to be picked again. */
  readonly missingFiles: readonly string[];
}

/**
 * Fills the entries as one step that can be undone. Returns `undefined`, and changes nothing, if the data is not a
 * state. A field whose picked files are gone is emptied, since a run would get only their names.
 */
export function restoreSnapshot(
  form: FormContext,
  { state: data, files }: { readonly state?: unknown; readonly files?: readonly string[] | undefined },
  action: 'preset' | 'link',
): RestoreReport | undefined {
  const stored = restoreState(data);
  if (!stored) return undefined;
  const { spec, entries, host } = form;
  entries.replace(mergeStored(spec, stored, form.state), action);

  // The first release did not record which texts were picked files, so for its presets they are only named.
  const mayBePicked = ({ target }: SentOccurrence): boolean =>
    files?.includes(target.dest ?? '') ??
    (!!host.run && !host.paths && isArgument(target) && widgetOf(target) === 'file');
  const typed = form.evaluation.sent.filter(
    (one) => mayBePicked(one) && one.cells.some((cell) => form.state.texts.has(cell)),
  );
  const missing = [...groupBy(typed, ({ target }) => target.dest ?? '')].flatMap(([dest, own]) =>
    (getOwn(form.files, dest)?.length ?? 0) < own.flatMap(({ words }) => words).length ? own : [],
  );
  if (files && missing.length > 0) entries.edit(withoutValues(form.state, missing));
  return {
    skipped: unknownEntries(spec, stored),
    missingFiles: missing.flatMap(({ words }) => words.map((word) => word ?? '')),
  };
}
