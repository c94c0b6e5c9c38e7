import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { UsageOptions } from '../../src/load/parse-usage.js';
import { readPlainDocopt } from '../../src/load/plain-docopt.js';
import type { Diagnostic } from '../../src/model/diagnostic.js';
import type { Spec } from '../../src/model/spec.js';
import { messageOf } from '../message-of.js';
import type { Part, Parts } from '../on-demand/parts.js';
import { childText } from './child-text.js';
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
  readonly warnings?: readonly Diagnostic[];
  readonly error?: string | undefined;
}

const NO_SOURCE =
  'There is no usage text. Set the usage or src attribute, or put a <pre> with the text inside <cli-form>.';

function attempt(name: string, read: () => Source | undefined): Source | undefined {
  try {
    return read();
  } catch (error) {
    return { error: (name && `${name}: `) + messageOf(error) };
  }
}

type Readers = Part<'readers'> | undefined;

/** Gives nothing where it takes the readers, and they are not there. */
function readSource(
  given: unknown,
  name: string,
  dialect: UsageOptions['dialect'],
  optionsFirst: boolean,
  readers: Readers,
): Source | undefined {
  return attempt(name, () => {
    if (readers) return readers.readGiven(given, name, { dialect, optionsFirst });
    const mayBeText = typeof given === 'string' && !/\.(?:json|ya?ml)$/i.test(name) && !/^\s*\{/.test(given);
    return mayBeText ? readPlainDocopt(given, { dialect, optionsFirst }) : undefined;
  });
}

function override(source: Source, overrides: unknown, readers: Readers): Source | undefined {
  const { spec } = source;
  if (!spec || !overrides) return source;
  return attempt('overrides', () => readers && { ...source, spec: readers.override(spec, overrides) });
}

/** Finds the form's Spec: in `spec`, `usage`, `src` or a child, in that order. An unchanged source is read once. */
export class SourceController implements ReactiveController {
  /** What was written to `spec`. */
  data: unknown;
  loading: Promise<void> | undefined;
  readonly #host: SourceHost;
  readonly #parts: Parts;
  #readers: Readers;
  readonly #read = lastResult(readSource);
  readonly #override = lastResult(override);
  #observer: MutationObserver | undefined;
  #child: { readonly text: string | undefined } | undefined;
  #fetched: { readonly src: string; readonly aborter: AbortController; text?: string; error?: string } | undefined;

  constructor(host: SourceHost, parts: Parts) {
    this.#parts = parts;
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
    const tryToRead = (given: unknown, name: string): Source | undefined => {
      const source = this.#read(given, name, dialect ?? undefined, optionsFirst, this.#readers);
      return source && this.#override(source, overrides, this.#readers);
    };
    const read = (given: unknown, name = ''): Source =>
      tryToRead(given, name) ?? ((this.#readers = this.#parts.need('readers')) && tryToRead(given, name)) ?? {};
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
    const request = fetch(src, { signal: aborter.signal });
    this.loading = Promise.all([this.#parts.load('fetch'), Promise.allSettled([request])])
      .then(([part]) => part?.textOf(request) ?? Promise.reject(new Error(this.#parts.problems[0])))
      .then(
        (text) => (fetched.text = text),
        (error: unknown) => (fetched.error = messageOf(error)),
      )
      .then(() => this.#host.requestUpdate());
    return fetched;
  }
}
