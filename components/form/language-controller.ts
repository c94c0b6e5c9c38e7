import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { ENGLISH, type Language } from '../../src/form/translate.js';
import type { Layout } from '../../src/model/presentation.js';
import { KNOWN, WATCHERS } from '../locales/known.js';
import type { Part, Parts } from '../on-demand/parts.js';
import { lastResult } from './last-result.js';

/** The nearest `lang`, through shadow roots. */
function inheritedTag(element: Element): string {
  const root = element.getRootNode();
  return element.closest('[lang]')?.getAttribute('lang') ?? (root instanceof ShadowRoot ? inheritedTag(root.host) : '');
}

/** Picks a form's language: by its own `lang`, then the Spec's, then the page's. */
export class LanguageController implements ReactiveController {
  loading: Promise<void> | undefined;
  readonly #host: ReactiveControllerHost & HTMLElement;
  readonly #parts: Parts;
  #arrivals = 0;
  #observer: MutationObserver | undefined;

  constructor(host: ReactiveControllerHost & HTMLElement, parts: Parts) {
    this.#host = host;
    this.#parts = parts;
    host.addController(this);
  }

  hostConnected(): void {
    (this.#observer ??= new MutationObserver(this.#refresh)).observe(document.documentElement, {
      attributeFilter: ['lang'],
    });
    WATCHERS.add(this.#refresh);
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    WATCHERS.delete(this.#refresh);
  }

  languageFor({ language, texts }: Layout = {}): Language {
    const tag = this.#host.lang || (language ?? inheritedTag(this.#host));
    const part = /^(?:en\b|$)/i.test(tag) && !texts && KNOWN.size === 0 ? undefined : this.#parts.need('locales');
    return part ? this.#find(part, tag, texts, this.#arrivals) : ENGLISH;
  }

  readonly #refresh = (): void => {
    this.#arrivals++;
    this.#host.requestUpdate();
  };

  readonly #find = lastResult(
    (...[part, tag, own]: [Part<'locales'>, string, Layout['texts'], arrivals: number]): Language => {
      const { language, loading } = part.findLanguage(tag, own);
      this.loading = loading;
      return language;
    },
  );
}
