import { translator } from '../../src/form/translate.js';
import type { FieldErrors } from '../../src/run/contract.js';
import type { CliForm } from '../form/cli-form.js';
import type { Connection } from './connection.js';
import { askToReplace } from './replace-dialog.js';
import { SERVER_PAGE_TEXTS } from './texts.js';

/** Before a run, reports inputs that do not exist, and asks whether existing outputs may be replaced. */
export class PathChecks {
  readonly #form: CliForm;
  readonly #connection: Connection;
  /** What is an input is mostly a guess, so a path that was just reported passes on the next submit. */
  #reported = new Set<string>();
  /** The files that the last checked command line would replace. */
  #replaced: readonly string[] = [];
  readonly #alwaysAllowed = new Set<string>();
  #allowedOnce: readonly string[] = [];

  /** It may cancel the submit event, so create it before other listeners for that event are added. */
  constructor(form: CliForm, connection: Connection) {
    this.#form = form;
    this.#connection = connection;
    form.addEventListener('cli-form-submit', (event) => this.#confirm(event));
    form.addEventListener('cli-form-change', () => {
      this.#reported.clear();
      this.#allowedOnce = [];
    });
  }

  async check(argv: readonly string[]): Promise<FieldErrors> {
    const { missing, replaced } = await this.#connection.call('checkPaths', { argv });
    const translate = translator(SERVER_PAGE_TEXTS, this.#form.language);
    const messages = new Map<string, string>();
    for (const { dest, path, isFolder } of missing.toReversed()) {
      if (this.#reported.has(path)) continue;
      messages.set(dest, translate(isFolder ? 'runner.missingFolder' : 'runner.missingFile', { path }));
    }
    this.#reported = new Set(missing.map(({ path }) => path));
    this.#replaced = replaced;
    return Object.fromEntries(messages);
  }

  #confirm(event: Event): void {
    const paths = this.#replaced.filter((path) => !this.#alwaysAllowed.has(path) && !this.#allowedOnce.includes(path));
    this.#allowedOnce = [];
    // While a run is active, a submit starts nothing.
    if (paths.length === 0 || this.#form.running) return;
    event.preventDefault();
    void askToReplace(paths, this.#form.language).then((answer) => {
      if (answer === 'cancel') return;
      if (answer === 'always') for (const path of paths) this.#alwaysAllowed.add(path);
      this.#allowedOnce = paths;
      this.#form.requestSubmit();
    });
  }
}
