import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { Folders } from '../files/folders.js';
import type { SavedData } from '../files/saved-data.js';
import { Uploads } from '../files/uploads.js';
import { checkCommandLine } from '../runs/command-line.js';
import type { Program } from '../runs/program.js';
import { Runs } from '../runs/runs.js';
import { ServeError } from '../serve-error.js';
import type { FieldErrors } from '../../run/contract.js';
import type { PageData } from '../../run/protocol.js';
import type { CallHandlers } from './answer-call.js';

export interface SessionSettings {
  readonly program: Program;
  readonly saved: SavedData;
  /** `cwd` and `root` are real paths. */
  readonly cwd: string;
  readonly root?: string | undefined;
  /** Whether a path means the same file to the server and to the program. */
  readonly sharesFiles: boolean;
  /** The launcher as the user wrote it. */
  readonly launcher?: string | undefined;
  readonly startArgv?: readonly string[] | undefined;
  /** What Done does. `take` returns the errors in the command line. If there are none, the server closes. */
  readonly handOver?: { readonly asksOnce: boolean; take(argv: readonly string[]): FieldErrors } | undefined;
  /** Shows a message to the person who started the server. */
  readonly notify: (message: string) => void;
}

export interface SessionEvents {
  readonly onRunEnd: () => void;
  readonly onDone: () => void;
}

const MAX_CHECKS = 4;

/** The state of one server, and the handlers for its pages' calls. */
export class Session {
  readonly runs: Runs;
  /** A private temporary folder, which is removed when the session closes. */
  readonly tempFolder = realpathSync(mkdtempSync(join(tmpdir(), 'cli-form-')));
  readonly #settings: SessionSettings;
  readonly #events: SessionEvents;
  readonly #folders: Folders | undefined;
  readonly #uploads = new Uploads();
  #draft: string | undefined;
  #checks = 0;

  constructor(settings: SessionSettings, events: SessionEvents) {
    const { program, saved, cwd, root, sharesFiles } = settings;
    const folders = sharesFiles ? new Folders(cwd, root) : undefined;
    const files = folders && { cwd, allows: (path: string) => folders.allows(path) };
    this.#settings = settings;
    this.#events = events;
    this.#folders = folders;
    this.#draft = saved.recoverDraft();
    this.runs = new Runs({
      program,
      tempFolder: this.tempFolder,
      uploads: this.#uploads,
      files,
      onEnd: events.onRunEnd,
    });
    process.on('exit', this.#removeTempFolder);
  }

  get pageData(): PageData {
    const { program, cwd, launcher, startArgv, sharesFiles, handOver } = this.#settings;
    return {
      spec: program.spec,
      program: program.words,
      startArgv,
      folder: sharesFiles ? cwd : undefined,
      launcher,
      canBrowse: sharesFiles,
      canUpload: launcher === undefined,
      canCheck: !!program.check,
      asksOnce: handOver?.asksOnce ?? false,
      isWindows: process.platform === 'win32',
      draft: this.#draft,
      runs: this.runs.summaries,
    };
  }

  readonly handlers: CallHandlers = {
    start: (request) => this.runs.start(request),
    follow: ({ run, cursor }) => this.runs.get(run).follow(cursor),
    input: ({ run, line }) => this.runs.get(run).input(line),
    stop: ({ run }) => this.runs.get(run).stop(),
    check: ({ argv }) => this.#check(argv),
    done: ({ argv }) => {
      if (!this.#settings.handOver) throw new ServeError('This form has no Done action.');
      const errors = this.#settings.handOver.take(argv);
      // The server closes only after the page has received this answer.
      if (Object.keys(errors).length === 0) setImmediate(this.#events.onDone);
      return errors;
    },
    list: (request) => this.#browsable.list(request),
    places: () => this.#browsable.places(),
    makeFolder: ({ parent, name }) => this.#browsable.makeFolder(parent, name),
    readPresets: () => this.#settings.saved.readPresets(),
    writePresets: (text) => this.#settings.saved.writePresets(text),
    writeDraft: (state) => {
      this.#draft = undefined;
      this.#settings.saved.writeDraft(state);
    },
  };

  async upload(name: string, size: number, content: Readable): Promise<string> {
    if (this.#settings.launcher !== undefined)
      throw new ServeError('A dropped file cannot be passed through a launcher.');
    return this.#uploads.add(name, size, content);
  }

  async close(): Promise<void> {
    const { program, saved, notify } = this.#settings;
    await this.runs.close();
    await program.close?.();
    for (const folder of await this.#uploads.remove())
      notify(`The files that the program wrote next to a dropped file are kept in ${folder}`);
    saved.removeDraft();
    this.#removeTempFolder();
    process.off('exit', this.#removeTempFolder);
  }

  readonly #removeTempFolder = (): void => rmSync(this.tempFolder, { recursive: true, force: true, maxRetries: 3 });

  get #browsable(): Folders {
    if (!this.#folders) throw new ServeError("The program's files are on another machine.");
    return this.#folders;
  }

  /** Each check starts the program, so their number is limited. Over the limit, the run itself reports any error. */
  async #check(argv: readonly string[]): Promise<FieldErrors> {
    const { program } = this.#settings;
    checkCommandLine(program.spec, argv);
    if (!program.check || this.#checks >= MAX_CHECKS) return {};
    this.#checks++;
    return program.check(argv).finally(() => this.#checks--);
  }
}
