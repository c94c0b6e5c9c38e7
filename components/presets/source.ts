import { restoreState, unknownEntries, withSecretsOf, type StoredState } from '../../src/form/stored-state.js';
import type { FormController } from '../form/form-controller.js';

/** A form as `<cli-form-presets>` sees it. No secret gets through. */
export interface PresetsSource {
  readonly element: HTMLElement;
  program(): string;
  snapshot(): { readonly state: StoredState; readonly command: string };
  /** Fills the form, and gives what did not fit. Gives nothing, and changes nothing, where the data is no state. */
  restore(data: unknown, byUser: boolean): string[] | undefined;
}

export function presetsSource(form: FormController): PresetsSource {
  return {
    element: form.host,
    program: () => form.spec.name,
    snapshot: () => ({ state: form.shareable, command: form.maskedCommand }),
    restore(data, byUser) {
      const stored = restoreState(data);
      if (!stored) return undefined;
      (byUser ? form : form.entries).edit(withSecretsOf(form.spec, stored, form.state));
      form.afterFill();
      return unknownEntries(form.spec, stored);
    },
  };
}
