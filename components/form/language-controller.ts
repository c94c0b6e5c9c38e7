import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { ENGLISH, type Language } from '../../src/form/translate.js';
import type { Layout } from '../../src/model/presentation.js';
import { findLanguage, watchLanguages } from '../locales/languages.js';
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
  #arrivals = 0;
  #unwatch: (() => void) | undefined;

  constructor(host: ReactiveControllerHost & HTMLElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    const observer = new MutationObserver(this.#refresh);
    observer.observe(document.documentElement, { attributeFilter: ['lang'] });
    const unwatch = watchLanguages(this.#refresh);
    this.#unwatch = () => {
      observer.disconnect();
      unwatch();
    };
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#unwatch?.();
  }

  languageFor(layout: Layout | undefined): Language {
    return this.#find(this.#host.lang || (layout?.language ?? inheritedTag(this.#host)), layout?.texts, this.#arrivals);
  }

  readonly #refresh = (): void => {
    this.#arrivals++;
    this.#host.requestUpdate();
  };

  readonly #find = lastResult((...[tag, own]: [string, Layout['texts'], arrivals: number]): Language => {
    const { language, loading } = tag ? findLanguage(tag) : { language: ENGLISH };
    this.loading = loading;
    return own ? { tag: language.tag, texts: { ...language.texts, ...own } } : language;
  });
}
