import { define } from './define.js';
import { CliForm } from './form/cli-form.js';
import type { FormDetail } from './form/types.js';
import type { RunDetail, RunEventMap } from './run/types.js';

define('cli-form', CliForm);

export { CliForm };
export type { FormDetail, FormStorage, PathRequest, Paths, Validator } from './form/types.js';
export type { Result, ResultKind } from './run/types.js';
export type { FieldErrors, Run, RunContext } from '../src/run/contract.js';

declare global {
  interface HTMLElementTagNameMap {
    'cli-form': CliForm;
  }
  interface GlobalEventHandlersEventMap extends RunEventMap {
    'cli-form-change': CustomEvent<FormDetail>;
    'cli-form-submit': CustomEvent<RunDetail>;
  }
}
