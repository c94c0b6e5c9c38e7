import { define } from './define.js';
import { CliForm } from './form/cli-form.js';
import type { FormDetail } from './form/types.js';
import type { RunDetail, RunEventMap } from './run/types.js';

define('cli-form', CliForm);

export { CliForm };
export type { ShellName } from '../src/argv/shell/shells.js';
export type { StoredState } from '../src/form/stored-state.js';
export type { Language, LocalizedText } from '../src/form/translate.js';
export type { TextDialect } from '../src/load/parse-usage.js';
export type { Spec, Values } from '../src/model/spec.js';
export type { FieldErrors, Run, RunContext } from '../src/run/contract.js';
export type {
  ChoiceLists,
  Choices,
  FormDetail,
  FormStorage,
  OverridesData,
  PathRequest,
  Paths,
  SpecData,
  Validator,
} from './form/types.js';
export type { DoneDetail, Result, ResultKind, RunDetail, RunEndDetail, Submission } from './run/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'cli-form': CliForm;
  }
  interface GlobalEventHandlersEventMap extends RunEventMap {
    'cli-form-change': CustomEvent<FormDetail>;
    'cli-form-submit': CustomEvent<RunDetail>;
  }
}
