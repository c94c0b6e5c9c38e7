import type { LitElement, ReactiveController } from 'lit';

const CONTROL = ':is(input, select, textarea, button):enabled:not([type=hidden], [tabindex="-1"])';

/** The element itself, or the control to start at in a field. */
export function controlIn(element: HTMLElement): HTMLElement {
  if (element.matches(`${CONTROL}, [tabindex]`)) return element;
  const first = element.querySelector<HTMLElement>(CONTROL);
  return (
    (first?.matches('[type=radio]') ? first.closest('.options')?.querySelector(':checked') : null) ?? first ?? element
  );
}

/** Moves focus where an action asks for it, and never lets a render drop it. */
export class FocusController implements ReactiveController {
  readonly #host: LitElement;
  #wanted: readonly string[] = [];
  /** The ids of the focused element and of those around it. */
  #held: string[] = [];
  #selection: [start: number, end: number] | undefined;

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
  }

  /** Focuses the first of these that exists after the next render. */
  request(...ids: string[]): void {
    this.#wanted = ids;
    this.#host.requestUpdate();
  }

  find(ids: readonly string[]): HTMLElement | undefined {
    for (const id of ids) {
      const element = this.#host.shadowRoot?.getElementById(id);
      if (element && !element.matches(':disabled')) return element;
    }
    return undefined;
  }

  hostUpdate(): void {
    const active = this.#host.shadowRoot?.activeElement;
    const isText = active instanceof HTMLInputElement || active instanceof HTMLTextAreaElement;
    this.#selection =
      isText && active.selectionStart !== null ? [active.selectionStart, active.selectionEnd ?? 0] : undefined;
    this.#held = [];
    for (let element = active; element; element = element.parentElement) if (element.id) this.#held.push(element.id);
  }

  hostUpdated(): void {
    const wanted = this.find(this.#wanted);
    this.#wanted = [];
    if (wanted) {
      controlIn(wanted).focus({ preventScroll: true });
      (wanted.closest('.field') ?? wanted).scrollIntoView({ block: 'nearest' });
      controlIn(wanted).scrollIntoView({ block: 'nearest' });
      return;
    }
    const heir = this.#host.shadowRoot?.activeElement ? undefined : this.find(this.#held);
    if (!heir) return;
    const control = controlIn(heir);
    control.focus({ preventScroll: true });
    const isText = control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement;
    if (isText && heir.id === this.#held[0] && control.selectionStart !== null && this.#selection) {
      control.setSelectionRange(...this.#selection);
    }
  }
}
