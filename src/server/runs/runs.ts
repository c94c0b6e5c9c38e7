import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Occurrence } from '../../argv/occurrence.js';
import { quotePosix } from '../../argv/shell/posix.js';
import type { Uploads } from '../files/uploads.js';
import { ServeError } from '../serve-error.js';
import type { RunContext } from '../../run/contract.js';
import type { Calls, RunOutcome, RunSummary } from '../../run/protocol.js';
import { checkedUses, maskedCommand } from './command-line.js';
import { filesIn, watchedPaths, watchOutputs, wholeFolder } from './outputs.js';
import type { Program, ProgramOutcome } from './program.js';
import { ServerRun } from './run.js';

export interface RunsSettings {
  readonly program: Program;
  /** A private folder for the logs. */
  readonly scratch: string;
  readonly uploads: Uploads;
  /** Where the program's files are, unless they are on another machine. */
  readonly files?: { readonly cwd: string; allows(path: string): boolean } | undefined;
  /** Called when a run has ended. */
  readonly onEnd: () => void;
}

const MOST_ACTIVE = 4;
const MOST_KEPT = 12;
const MOST_OFFERED = 100;

/** A server's runs: those that are going, and the last few that have ended. */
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
    if (!run) throw new ServeError('This run is no longer kept.');
    return run;
  }

  start({ run: id, argv, columns = 80 }: Calls['start'][0]): void {
    if (this.#byId.has(id)) return;
    const { program, scratch, onEnd } = this.#settings;
    const uses = checkedUses(program.spec, argv);
    const ended = this.summaries.filter(({ active }) => !active);
    if (this.#isClosed) throw new ServeError('The server is closing.');
    if (this.#byId.size - ended.length >= MOST_ACTIVE) {
      throw new ServeError(`${MOST_ACTIVE} runs are going, which is the limit. Stop one, or wait for one to end.`);
    }
    for (const old of ended.slice(0, -MOST_KEPT)) {
      this.#byId.delete(old.id);
      rmSync(join(scratch, old.id), { recursive: true, force: true });
    }
    const command = quotePosix([...program.words, ...argv]);
    const request = {
      id,
      argv,
      command,
      maskedCommand: maskedCommand(program, argv, uses),
      columns,
      folder: join(scratch, id),
    };
    const run = new ServerRun(request, (context, self) => this.#runAndCollect(context, self, uses));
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
    uses: readonly Occurrence[],
  ): Promise<ProgramOutcome & Pick<RunOutcome, 'files' | 'moreFiles'>> {
    const { program, uploads, files } = this.#settings;
    if (!files) return program.run(context);
    const named = watchedPaths(program.spec, uses, files.cwd);
    // Many programs write their result beside their input.
    const dropped = named.flatMap(({ path }) => uploads.folderOf(path) ?? []).map(wholeFolder);
    const findWritten = await watchOutputs([...named, ...dropped], (path) => this.#offered.has(path));
    const { resultFolder, ...ending } = await program.run(context);
    const allowed = (await findWritten()).filter(({ path }) => files.allows(path) || uploads.folderOf(path));
    const written = [...(resultFolder === undefined ? [] : await filesIn(resultFolder)), ...allowed];
    const offered = written.slice(0, MOST_OFFERED);
    for (const { path } of offered) this.#offered.add(path);
    return { ...ending, files: offered.map((file) => run.offer(file)), moreFiles: written.length - offered.length };
  }
}
