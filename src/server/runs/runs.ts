import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Occurrence } from '../../argv/occurrence.js';
import { quotePosix } from '../../argv/shell/posix.js';
import type { Uploads } from '../files/uploads.js';
import { ServeError } from '../serve-error.js';
import type { RunContext } from '../../run/contract.js';
import type { Calls, RunOutcome, RunSummary } from '../../run/protocol.js';
import { checkCommandLine, maskedCommand } from './command-line.js';
import { filesIn, watchedPaths, watchOutputs, wholeFolder } from './outputs.js';
import type { Program, ProgramOutcome } from './program.js';
import { ServerRun } from './run.js';

export interface RunsSettings {
  readonly program: Program;
  /** A private folder for the logs. */
  readonly tempFolder: string;
  readonly uploads: Uploads;
  /** Where the program's files are, unless they are on another machine. */
  readonly files?: { readonly cwd: string; allows(path: string): boolean } | undefined;
  /** Called when a run has ended. */
  readonly onEnd: () => void;
}

const MAX_ACTIVE_RUNS = 4;
const MAX_KEPT_RUNS = 12;
const MAX_OFFERED_FILES = 100;

/** A server's runs: the active ones, and the last few that have ended. */
export class Runs {
  readonly #settings: RunsSettings;
  readonly #byId = new Map<string, ServerRun>();
  readonly #offered = new Set<string>();
  #isClosed = false;

  constructor(settings: RunsSettings) {
    this.#settings = settings;
  }

  get summaries(): RunSummary[] {
    return [...this.#byId.values()].map(({ summary }) => summary);
  }

  get(id: string): ServerRun {
    const run = this.#byId.get(id);
    if (!run) throw new ServeError('The server no longer has this run.');
    return run;
  }

  start({ run: id, argv, columns = 80 }: Calls['start'][0]): void {
    if (this.#byId.has(id)) return;
    const { program, tempFolder, onEnd } = this.#settings;
    const occurrences = checkCommandLine(program.spec, argv);
    const ended = this.summaries.filter(({ active }) => !active);
    if (this.#isClosed) throw new ServeError('The server is closing.');
    if (this.#byId.size - ended.length >= MAX_ACTIVE_RUNS) {
      throw new ServeError(`${MAX_ACTIVE_RUNS} runs are active, which is the limit. Stop one, or wait for one to end.`);
    }
    for (const old of ended.slice(0, -MAX_KEPT_RUNS)) {
      this.#byId.delete(old.id);
      rmSync(join(tempFolder, old.id), { recursive: true, force: true });
    }
    const command = quotePosix([...program.words, ...argv]);
    const request = {
      id,
      argv,
      command,
      maskedCommand: maskedCommand(program, argv, occurrences),
      columns,
      folder: join(tempFolder, id),
    };
    const run = new ServerRun(request, (context, self) => this.#runAndCollect(context, self, occurrences));
    this.#byId.set(id, run);
    void run.ended.then(onEnd);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const run of this.#byId.values()) run.stop();
    await Promise.all([...this.#byId.values()].map(({ ended }) => ended));
  }

  async #runAndCollect(
    context: RunContext,
    run: ServerRun,
    occurrences: readonly Occurrence[],
  ): Promise<ProgramOutcome & Pick<RunOutcome, 'files' | 'moreFiles'>> {
    const { program, uploads, files } = this.#settings;
    if (!files) return program.run(context);
    const named = watchedPaths(program.spec, occurrences, files.cwd);
    // Many programs write their result beside their input.
    const dropped = named.flatMap(({ path }) => uploads.folderOf(path) ?? []).map(wholeFolder);
    const findWritten = await watchOutputs([...named, ...dropped], (path) => this.#offered.has(path));
    const { resultFolder, ...ending } = await program.run(context);
    const allowed = (await findWritten()).filter(({ path }) => files.allows(path) || uploads.folderOf(path));
    const written = [...(resultFolder === undefined ? [] : await filesIn(resultFolder)), ...allowed];
    const offered = written.slice(0, MAX_OFFERED_FILES);
    for (const { path } of offered) this.#offered.add(path);
    return { ...ending, files: offered.map((file) => run.offer(file)), moreFiles: written.length - offered.length };
  }
}
