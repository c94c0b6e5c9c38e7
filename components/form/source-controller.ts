import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { loadSpec, overrideSpec } from '../../src/load/load-spec.js';
import { overridesSchema } from '../../src/load/overrides-schema.js';
import { readUsage, type UsageOptions } from '../../src/load/parse-usage.js';
import { isJsonSpec, parseJson } from '../../src/load/spec-text.js';
import { validate } from '../../src/load/validate.js';
import type { Spec } from '../../src/model/spec.js';
import { messageOf } from '../message-of.js';
import { childText } from './child-text.js';
import { fetchText } from './fetch-text.js';
import { lastResult } from './last-result.js';

export interface SourceHost extends ReactiveControllerHost, HTMLElement {
  readonly usage?: string | null | undefined;
  readonly src?: string | null | undefined;
  readonly dialect?: UsageOptions['dialect'] | null;
  readonly optionsFirst?: boolean | undefined;
  readonly overrides?: unknown;
}

/** With neither a Spec nor an error, it is still on its way. */
export interface Source {
  readonly spec?: Spec;
  /** For the author. */
  readonly warnings?: readonly string[];
  readonly error?: string;
}

const NO_SOURCE =
  'There is no usage text. Set the usage or src attribute, or put a <pre> with the text inside <cli-form>.';

function attempt(name: string, read: () => Source): Source {
  try {
    return read();
  } catch (error) {
    return { error: (name && `${name}: `) + messageOf(error) };
  }
}

function readSource(given: unknown, name: string, dialect: UsageOptions['dialect'], optionsFirst: boolean): Source {
  return attempt(name, () => {
    if (typeof given !== 'string') return { spec: loadSpec(given) };
    if (/\.ya?ml$/i.test(name))
      return { error: `${name}: A page reads no YAML. Turn it into JSON with "cli-form spec".` };
    if (isJsonSpec(name, given)) return { spec: loadSpec(parseJson(given)) };
    const { spec, warnings } = readUsage(given, { dialect, optionsFirst });
    return {
      spec,
      warnings: warnings.map(({ line, column, message }) => `line ${line}, column ${column}: ${message}`),
    };
  });
}

function override(source: Source, overrides: unknown): Source {
  const { spec } = source;
  if (!spec || !overrides) return source;
  return attempt('overrides', () => ({ ...source, spec: overrideSpec(spec, validate(overridesSchema, overrides)) }));
}

/** Finds the form's Spec: in `spec`, `usage`, `src` or a child, in that order. An unchanged source is read once. */
export class SourceController implements ReactiveController {
  /** What was written to `spec`. */
  data: unknown;
  loading: Promise<void> | undefined;
  readonly #host: SourceHost;
  readonly #read = lastResult(readSource);
  readonly #override = lastResult(override);
  #observer: MutationObserver | undefined;
  #child: { readonly text: string | undefined } | undefined;
  #fetched: { readonly src: string; readonly aborter: AbortController; text?: string; error?: string } | undefined;

  constructor(host: SourceHost) {
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.#child = undefined;
    this.#host.requestUpdate();
    this.#observer ??= new MutationObserver(this.#reread);
    this.#observer.observe(this.#host, { childList: true, characterData: true, subtree: true });
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', this.#reread);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    document.removeEventListener('DOMContentLoaded', this.#reread);
  }

  get current(): Source {
    const { usage, src, dialect, optionsFirst = false, overrides } = this.#host;
    const read = (given: unknown, name = ''): Source =>
      this.#override(this.#read(given, name, dialect ?? undefined, optionsFirst), overrides);
    const given = this.data ?? usage ?? undefined;
    if (given !== undefined) return read(given);
    if (src) {
      const { text, error } = this.#fetch(src);
      if (text !== undefined) return read(text, src.replace(/[?#].*/, ''));
      return error === undefined ? {} : { error: `${src}: ${error}` };
    }
    if (this.#observer?.takeRecords().length) this.#reread();
    const { text } = (this.#child ??= { text: childText(this.#host) });
    // The parser may still be on its way to the child.
    if (!text?.trim() && document.readyState === 'loading') return {};
    return text === undefined ? { error: NO_SOURCE } : read(text);
  }

  readonly #reread = (): void => {
    this.#child = undefined;
    this.#host.requestUpdate();
  };

  #fetch(src: string): { text?: string; error?: string } {
    if (this.#fetched?.src === src) return this.#fetched;
    this.#fetched?.aborter.abort();
    const aborter = new AbortController();
    const fetched: { src: string; aborter: AbortController; text?: string; error?: string } = { src, aborter };
    this.#fetched = fetched;
    this.loading = fetchText(src, aborter.signal)
      .then(
        (text) => (fetched.text = text),
        (error: unknown) => (fetched.error = messageOf(error)),
      )
      .then(() => this.#host.requestUpdate());
    return fetched;
  }
}
