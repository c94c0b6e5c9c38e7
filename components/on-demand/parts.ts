import type { CSSResult, LitElement } from 'lit';
import { messageOf } from '../message-of.js';

/** What most pages never need. */
const PARTS = {
  readers: () => import('./readers.js'),
  fetch: () => import('./fetch-text.js'),
  widgets: () => import('../widgets/index.js'),
  locales: () => import('../locales/index.js'),
  values: () => import('./values.js'),
  editor: () => import('../command-bar/index.js'),
  run: () => import('../run/index.js'),
  presets: () => import('../presets/index.js'),
  menus: () => import('../menus/index.js'),
};

type Name = keyof typeof PARTS;
export type Part<Own extends Name> = Awaited<ReturnType<(typeof PARTS)[Own]>>;

const loaded: { [Own in Name]?: Part<Own> } = {};

/** Loads the parts that a form turns out to need, and has it drawn again when each is there. */
export class Parts {
  /** Why parts are missing. */
  readonly problems: string[] = [];
  readonly #host: LitElement;
  readonly #redraw: () => void;
  readonly #loads = new Map<Name, Promise<void>>();

  constructor(host: LitElement, redraw: () => void) {
    this.#host = host;
    this.#redraw = redraw;
  }

  /** The loads so far. */
  get loads(): Promise<void>[] {
    return [...this.#loads.values()];
  }

  /** The part, or nothing while it is on its way. */
  need<Own extends Name>(name: Own): Part<Own> | undefined {
    if (!loaded[name] && !this.#loads.has(name)) this.#loads.set(name, this.#load(name));
    const part: object | undefined = loaded[name];
    const [sheet, sheets] = [
      part && 'styles' in part && (part.styles as CSSResult).styleSheet,
      this.#host.shadowRoot?.adoptedStyleSheets,
    ];
    if (sheet && sheets && !sheets.includes(sheet)) sheets.push(sheet);
    return loaded[name];
  }

  /** The part, or nothing where it cannot be loaded. */
  async load<Own extends Name>(name: Own): Promise<Part<Own> | undefined> {
    this.need(name);
    await this.#loads.get(name);
    return loaded[name];
  }

  async #load(name: Name): Promise<void> {
    try {
      Object.assign(loaded, { [name]: await PARTS[name]() });
    } catch (error) {
      this.problems.push(messageOf(error));
    }
    this.#redraw();
  }
}
