import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** What the element reports to an enclosing `<form>`. */
export interface FormValidity {
  readonly command: string | null;
  /** The state that the browser may store, to restore the form after Back. */
  readonly restorable: string | null;
  /** Why there is no command, and the control that the browser's message points to. */
  readonly error: { readonly message: string; readonly anchor: HTMLElement | undefined } | undefined;
}

/** Makes the element a control of an enclosing `<form>`. */
export class NativeForm implements ReactiveController {
  readonly internals: ElementInternals;
  readonly #validity: () => FormValidity;

  constructor(host: ReactiveControllerHost & HTMLElement, validity: () => FormValidity) {
    this.internals = host.attachInternals();
    this.#validity = validity;
    host.addController(this);
  }

  hostUpdated(): void {
    this.sync();
  }

  sync(): void {
    const { command, restorable, error } = this.#validity();
    this.internals.setFormValue(command, restorable);
    this.internals.setValidity({ customError: !!error }, error?.message, error?.anchor);
  }
}
