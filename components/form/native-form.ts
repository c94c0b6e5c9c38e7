import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** What an outer `<form>` gets to know. */
export interface FormValidity {
  readonly command: string | null;
  /** What the browser may keep, to restore the form after Back. */
  readonly restorable: string | null;
  /** Why there is no command, and the control to point at. */
  readonly error: { readonly message: string; readonly anchor: HTMLElement | undefined } | undefined;
}

/** Makes the element a control of the `<form>` around it. */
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
