import type { ShellName } from '../../src/argv/shell/shells.js';
import type { Entries, Replacement } from '../../src/form/entries.js';
import type { Evaluation } from '../../src/form/evaluate.js';
import type { FieldMessage } from '../../src/form/messages.js';
import type { FormState } from '../../src/form/state.js';
import type { FormTranslate } from '../../src/form/texts.js';
import type { Language } from '../../src/form/translate.js';
import type { Spec } from '../../src/model/spec.js';
import type { FieldErrors } from '../../src/run/contract.js';
import type { Paths } from './types.js';

/**
 * The form as its templates see it. An unchanged field is not rendered again, so its event handlers outlive a render
 * and must read `state` when they are called.
 */
export interface FormContext {
  readonly spec: Spec;
  readonly entries: Entries;
  readonly state: FormState;
  readonly evaluation: Evaluation;
  /** What the command starts with. */
  readonly program: readonly string[];
  readonly language: Language;
  readonly translate: FormTranslate;
  /** The visible errors, by the key of their field or chooser. */
  readonly messages: ReadonlyMap<string, readonly FieldMessage[]>;
  /** A new object whenever every field must be rendered again. */
  readonly revision: object;
  readonly host: EventTarget & {
    readonly paths?: Paths | null | undefined;
    readonly run?: unknown;
    shell?: ShellName | null | undefined;
  };
  /** The picked files whose names are in the fields, by `dest`. */
  readonly files: Record<string, File[]>;
  /** For each script that failed to load, a message that names it. */
  readonly loadErrors: readonly string[];
  readonly disabled: boolean;
  /** Applies an edit by the user, and fires `cli-form-change`. */
  edit(state: FormState): void;
  /** Replaces all entries in a way that the user can undo, and fires `cli-form-change`. */
  replace(state: FormState, action: Replacement): void;
  /** Like `replace`, with the entries from a command line. An example is always in the syntax of sh. */
  replaceWithLine(line: string, action: Replacement): void;
  /** Runs `apply`, which replaces all `entries`, and then fires `cli-form-change`. */
  refill(apply: () => void): void;
  /** Call this after all fields were replaced at once, by the page, a typed command, a preset or a reset. */
  afterFill(): void;
  submit(): Promise<void>;
  /** Focuses the first of these ids that exists after the render. */
  focus(...ids: string[]): void;
  /** State that affects only the display, such as whether a secret is revealed. Each number starts at 0. */
  uiState(key: string): number;
  setUiState(key: string, value: number): void;
  /** Shows error messages by field. Each stays until its field changes. */
  setErrors(errors: FieldErrors): void;
}
