import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** What an outer `<form>` gets to know. */
export interface Standing {
  readonly command: string | null;
  /** What the browser may keep, to restore the form after Back. */
  readonly restorable: string | null;
  /** Why there is no command, and the control to point at. */
  readonly fault: { readonly message: string; readonly anchor: HTMLElement | undefined } | undefined;
}

/** Makes the element a control of the `<form>` around it. */
export class NativeForm implements ReactiveController {
  readonly internals: ElementInternals;
  readonly #standing: () => Standing;

  constructor(host: ReactiveControllerHost & HTMLElement, standing: () => Standing) {
    this.internals = host.attachInternals();
    this.#standing = standing;
    host.addController(this);
  }

  hostUpdated(): void {
    this.sync();
  }

  sync(): void {
    const { command, restorable, fault } = this.#standing();
    this.internals.setFormValue(command, restorable);
    this.internals.setValidity({ customError: !!fault }, fault?.message, fault?.anchor);
  }
}
