import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { labelOf } from '../../src/form/labels.js';
import type { CommandWord, ShownWord } from '../../src/form/preview.js';
import type { FormContext } from '../form/context.js';
import { idOf, LINE_ID } from '../form/ids.js';

/** A longer command shows its remaining words as plain text. */
const MAX_LINKED_WORDS = 300;

const fieldIdsOf = ({ sources }: CommandWord): string[] => sources.map(({ owner }) => idOf('field', owner));

/** What a word means: the label and the first line of help of each argument that it comes from. */
function meaningOf({ sources }: CommandWord): string {
  const lines = sources.map(({ target }) =>
    [labelOf(target), target.help?.split('\n', 1)[0]].filter(Boolean).join(': '),
  );
  return [...new Set(lines)].join('\n');
}

/**
 * Draws the words of the command, and ties them to the fields. The field under the pointer, or else the focused one,
 * has its words marked, and the other way round. Marks are set on the elements directly, so that they cost no render.
 */
export class CommandWords implements ReactiveController {
  readonly #host: LitElement;
  readonly #form: FormContext;
  #pointed: Element | undefined;
  #marked: Element[] = [];

  constructor(host: LitElement, form: FormContext) {
    this.#host = host;
    this.#form = form;
    host.addController(this);
  }

  hostConnected(): void {
    const root = this.#host.renderRoot;
    for (const type of ['pointerover', 'pointerout', 'focusin', 'focusout']) root.addEventListener(type, this.#onMove);
  }

  hostUpdated(): void {
    this.#mark();
  }

  render(): TemplateResult {
    const { before, words, after } = this.#form.entries.preview;
    const rest = words.slice(MAX_LINKED_WORDS).map(({ head, tail }) => ` ${head}${tail}`);
    const linked = words
      .slice(0, MAX_LINKED_WORDS)
      .map((word, index) => [index > 0 ? ' ' : '', this.#renderWord(word)]);
    return html`${before}${linked}${rest.join('')}${after}`;
  }

  /** The command is one stop for Tab, and the arrow keys move among its words. */
  readonly onKey = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const words = this.#elements;
    const index = words.findIndex((word) => word === event.target);
    const steps: Partial<Record<string, number>> = {
      ArrowRight: Math.min(index + 1, words.length - 1),
      ArrowLeft: index < 0 ? -1 : Math.max(index - 1, 0),
      Home: 0,
      End: -1,
    };
    const step = steps[event.key];
    if (step !== undefined) words.at(step)?.focus();
    else if (event.key === 'Enter' && index >= 0) words[index]?.click();
    else return;
    event.preventDefault();
  };

  get #elements(): HTMLElement[] {
    return [...(this.#host.shadowRoot?.getElementById(LINE_ID)?.querySelectorAll<HTMLElement>('[data-fields]') ?? [])];
  }

  #renderWord({ word, head, tail }: ShownWord): TemplateResult {
    const { role, value } = word;
    const ids = fieldIdsOf(word);
    const isLinked = word.sources.some(({ owner }) => owner);
    const goToField = ({ detail: clicks }: MouseEvent): void => {
      // Dragging over a word selects its text.
      if (!isLinked || (clicks > 0 && getSelection()?.type === 'Range')) return;
      this.#form.focus(...(value ? [idOf('control', value.cell)] : []), ...ids);
    };
    const shownValue =
      value?.kind === 'missing' ? html`<var>${tail}</var>` : html`<span class="as-value">${tail}</span>`;
    // prettier-ignore
    return html`<span class="word as-${role}" part="word" role=${isLinked ? 'link' : nothing} tabindex=${isLinked ? -1 : nothing} data-fields=${isLinked ? ids.join(' ') : nothing} title=${meaningOf(word) || nothing} @click=${goToField}>${head}${tail ? shownValue : nothing}</span>`;
  }

  readonly #onMove = (event: Event): void => {
    // After a move of the focus, a pointer that merely rests somewhere must not keep the mark.
    const isOver = event.type === 'pointerover' && event.target instanceof Element;
    this.#pointed = isOver ? (event.target.closest('[data-fields], [id^=field-]') ?? undefined) : undefined;
    this.#mark();
    if (event.type === 'focusin') this.#revealMarked();
  };

  #mark(): void {
    const root = this.#host.shadowRoot;
    const origin = this.#pointed?.isConnected
      ? this.#pointed
      : root?.activeElement?.closest('[data-fields], [id^=field-]');
    const idsOf = (element: Element): string[] => element.getAttribute('data-fields')?.split(' ') ?? [element.id];
    const ids = origin ? idsOf(origin) : [];
    const words = this.#elements.filter((word) => idsOf(word).some((id) => ids.includes(id)));
    const fields = origin?.hasAttribute('data-fields') ? ids.flatMap((id) => root?.getElementById(id) ?? []) : [];
    const marked = [...words, ...fields];
    for (const element of new Set([...this.#marked, ...marked]))
      element.toggleAttribute(
        'data-marked',
        marked.some((one) => one === element),
      );
    this.#marked = marked;
  }

  /** Scrolls a command that is cut short to the words of the focused field. */
  #revealMarked(): void {
    const [word] = this.#marked;
    const line = word?.closest('.cut');
    if (line && word instanceof HTMLElement) line.scrollTop = word.offsetTop - line.clientHeight / 3;
  }
}
