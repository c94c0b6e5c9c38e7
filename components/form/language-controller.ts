import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Language } from '../../src/form/translate.js';
import type { Layout } from '../../src/model/presentation.js';
import { findLanguage, languageListeners, type LanguageLookup } from '../locales/index.js';
import { lastResult } from '../../src/form/last-result.js';

/** The nearest `lang` attribute, looking through shadow roots. */
function inheritedTag(element: Element): string {
  const root = element.getRootNode();
  return element.closest('[lang]')?.getAttribute('lang') ?? (root instanceof ShadowRoot ? inheritedTag(root.host) : '');
}

/** The document and the shadow roots that the element is inside of. */
function rootsAbove(element: Element): Node[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [root, ...rootsAbove(root.host)] : [root];
}

/** Picks the form's language from its own `lang`, or else from the Spec, or else from the page. */
export class LanguageController implements ReactiveController {
  /** The result of the latest `languageFor`. */
  lookup: LanguageLookup | undefined;
  readonly #host: ReactiveControllerHost & HTMLElement;
  #revision = 0;
  #observer: MutationObserver | undefined;

  constructor(host: ReactiveControllerHost & HTMLElement) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer ??= new MutationObserver(() => this.#host.requestUpdate());
    for (const root of rootsAbove(this.#host))
      this.#observer.observe(root, { attributeFilter: ['lang'], subtree: true });
    languageListeners.add(this.#refresh);
    this.#refresh();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    languageListeners.delete(this.#refresh);
  }

  languageFor({ language, texts }: Layout = {}): Language {
    const tag = this.#host.lang || (language ?? inheritedTag(this.#host));
    this.lookup = this.#find(tag, texts, this.#revision);
    return this.lookup.language;
  }

  readonly #refresh = (): void => {
    this.#revision++;
    this.#host.requestUpdate();
  };

  readonly #find = lastResult((...[tag, texts]: [string, Layout['texts'], revision: number]) =>
    findLanguage(tag, texts),
  );
}
