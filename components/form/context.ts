import type { Evaluation } from '../../src/form/evaluate.js';
import type { FieldMessage } from '../../src/form/messages.js';
import type { FormState } from '../../src/form/state.js';
import type { FormTranslate } from '../../src/form/texts.js';
import type { Language } from '../../src/form/translate.js';
import type { Spec } from '../../src/model/spec.js';
import type { FieldErrors } from '../../src/run/contract.js';
import type { Paths } from './types.js';

/**
 * What the templates draw from, and act through. A field that has not changed is not drawn again, so its handlers
 * outlive renders: they read `state` when they are called.
 */
export interface FormContext {
  readonly spec: Spec;
  readonly state: FormState;
  readonly evaluation: Evaluation;
  /** What the command starts with. */
  readonly program: readonly string[];
  readonly language: Language;
  readonly translate: FormTranslate;
  /** The errors that show, by the key of their field or chooser. */
  readonly messages: ReadonlyMap<string, readonly FieldMessage[]>;
  /** Changes when every field must be drawn again. */
  readonly revision: object;
  readonly host: { readonly paths?: Paths | null | undefined; readonly run?: unknown };
  /** For each script that failed to load, a message that names it. */
  readonly loadErrors: readonly string[];
  readonly disabled: boolean;
  /** Takes an edit by the user. */
  edit(state: FormState): void;
  /** The fields were filled all at once: by the page, a typed line, a preset or a reset. */
  afterFill(): void;
  submit(): Promise<void>;
  /** Focuses the first of these ids that exists after the render. */
  focus(...ids: string[]): void;
  /** Numbers that change only how the form looks, such as whether a secret is shown. They start at 0. */
  uiState(key: string): number;
  setUiState(key: string, value: number): void;
  /** Shows errors, each until its field changes. */
  setErrors(errors: FieldErrors): void;
}
