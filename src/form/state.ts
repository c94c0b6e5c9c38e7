/** Everything that was entered, including unfinished input and hidden branches. It is immutable. */
export interface FormState {
  /** Typed texts, counts and ticked checkboxes. An empty string is a value; a field that is not given has no entry. */
  readonly texts: ReadonlyMap<string, string>;
  /** The branch selected in each chooser, or the empty string for none. */
  readonly choices: ReadonlyMap<string, string>;
  /** The ids of each repeat's rows, in order. */
  readonly rows: ReadonlyMap<string, readonly number[]>;
  /** Words of a command line that fit no field. They are kept until someone discards them. */
  readonly unplaced: readonly string[];
}

export const EMPTY_STATE: FormState = { texts: new Map(), choices: new Map(), rows: new Map(), unplaced: [] };

export function withTexts(state: FormState, entries: Iterable<readonly [string, string | undefined]>): FormState {
  const texts = new Map(state.texts);
  for (const [key, text] of entries) {
    if (text === undefined) texts.delete(key);
    else texts.set(key, text);
  }
  return { ...state, texts };
}

export const withText = (state: FormState, key: string, text: string | undefined): FormState =>
  withTexts(state, [[key, text]]);

export function withChoice(state: FormState, key: string, branch: string): FormState {
  return { ...state, choices: new Map(state.choices).set(key, branch) };
}

export function withRows(state: FormState, key: string, ids: readonly number[]): FormState {
  return { ...state, rows: new Map(state.rows).set(key, ids) };
}

/** A row id that is unused, even by entries that a removed row left in a hidden branch. */
export function freshRowId(state: FormState, shown: readonly number[]): number {
  let highest = shown.reduce((most, id) => Math.max(most, id), 0);
  for (const key of [...state.texts.keys(), ...state.choices.keys(), ...state.rows.keys()]) {
    for (const row of key.split('|').slice(1)) highest = Math.max(highest, Number.parseInt(row) || 0);
  }
  return highest + 1;
}
