import { html, type TemplateResult } from 'lit';

interface TabList<Name extends string> {
  /** The id of the panel that the tabs control. Each tab's id starts with it. */
  readonly panel: string;
  readonly label: string;
  readonly names: readonly Name[];
  readonly selected: Name;
  readonly select: (name: Name) => void;
  /** Extra content after a tab's name. */
  readonly badge?: (name: Name) => unknown;
}

/** A tab list. The arrow keys, Home and End move between its tabs. */
export function renderTabs<Name extends string>({
  panel,
  label,
  names,
  selected,
  select,
  badge,
}: TabList<Name>): TemplateResult {
  function move(event: KeyboardEvent): void {
    const at = names.indexOf(selected);
    const next = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || !(event.currentTarget instanceof HTMLElement)) return;
    event.preventDefault();
    const tab = [...event.currentTarget.querySelectorAll('button')].at(next % names.length);
    tab?.focus();
    tab?.click();
  }
  return html`<div class="tabs" role="tablist" aria-label=${label} @keydown=${move}>
    ${names.map(
      (name) =>
        html`<button
          type="button"
          role="tab"
          id="${panel}-${name}"
          aria-controls=${panel}
          aria-selected=${name === selected}
          tabindex=${name === selected ? 0 : -1}
          @click=${() => select(name)}
        >
          ${name}${badge?.(name)}
        </button>`,
    )}
  </div>`;
}
