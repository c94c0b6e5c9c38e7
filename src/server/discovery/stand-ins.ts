import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createTempFolder } from '../files/temp-folders.js';
import { ignoresEnvironment, type PythonCommand } from './python-command.js';
import { bootWords, payloadOf, standInFiles } from './python-files.js';
import type { DiscoverOptions, Launch } from './discovery.js';

/** Starts a script that imports Gooey or clitogui, with modules in their place that open no window. */
export class StandIns {
  readonly #command: PythonCommand;
  readonly #options: DiscoverOptions;
  readonly #target: readonly string[] | undefined;
  #folder: string | undefined;
  #modules: string | undefined;

  /** `target` is what Gooey's setting of that name starts in place of the script. */
  constructor(command: PythonCommand, options: DiscoverOptions, target?: readonly string[]) {
    this.#target = target;
    this.#command = command;
    this.#options = options;
  }

  launch(argv: readonly string[], variables: Launch['env'] = {}): Launch {
    const command = this.#command;
    // Gooey sets this for each run, and scripts look for it.
    const env = { GOOEY: '1', ...variables };
    if (this.#options.via && this.#target) return { words: [...this.#target, ...argv], env };
    if (this.#options.via || (!this.#target && ignoresEnvironment(command))) {
      // Launchers such as kubectl and sudo drop variables, and a preview without its own would do the real work.
      const request = { task: 'run', env };
      return { words: [...bootWords(command), payloadOf(command, request), ...argv], env };
    }
    // As files on PYTHONPATH, the modules also reach the script's child processes, such as those of multiprocessing.
    const path = [this.#writeModules(), this.#options.env.PYTHONPATH].filter(Boolean).join(delimiter);
    return { words: [...(this.#target ?? command.program), ...argv], env: { ...env, PYTHONPATH: path } };
  }

  /** A run that shows what clitogui's callback returns, and ends there. */
  preview(argv: readonly string[]): Launch {
    if (this.#options.via) return this.launch(argv, { CLI_FORM_PREVIEW: '1' });
    const outputs = this.#newFolder('results-');
    return { ...this.launch(argv, { CLI_FORM_PREVIEW: '1', CLI_FORM_OUTPUTS: outputs }), outputs };
  }

  dispose(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    this.#folder = undefined;
  }

  #newFolder(prefix: string): string {
    // The system may clear out its temporary files under a server that runs for days.
    if (!this.#folder || !existsSync(this.#folder)) this.#folder = createTempFolder('python');
    return mkdtempSync(join(this.#folder, prefix));
  }

  #writeModules(): string {
    const files = standInFiles();
    const known = this.#modules;
    if (known && files.every(([path]) => existsSync(join(known, path)))) return known;
    const folder = this.#newFolder('modules-');
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return (this.#modules = folder);
  }
}
