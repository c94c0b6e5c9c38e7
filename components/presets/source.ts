import type { StoredState } from '../../src/form/stored-state.js';

/** A form as `<cli-form-presets>` sees it. No secret gets through. */
export interface PresetsSource {
  readonly element: HTMLElement;
  program(): string;
  snapshot(): { readonly state: StoredState; readonly command: string };
  /** Fills the form, and gives what did not fit. Gives nothing, and changes nothing, where the data is no state. */
  restore(data: unknown, byUser: boolean): string[] | undefined;
}
