import type { RunSettings } from '../../src/model/run-settings.js';
import type { Progress, Stream } from '../../src/run/contract.js';
import { messageOf } from '../message-of.js';
import type { RunRecord, RunWatcher } from '../run/run-record.js';
import { OutputQueue } from './log/output-queue.js';
import { Screen } from './log/screen.js';
import { PLAIN } from './log/text-style.js';
import { ProgressEstimate } from './progress/estimate.js';
import { progressReader, type ProgressReader } from './progress/progress-reader.js';

const MAX_LINES = 5000;
const SECRET_PROMPT = /pass(?:word|phrase|code)|\b(?:secret|token|pin)\b/i;

/** Watches one run, and holds what the output pane shows of it. */
export class RunOutput implements RunWatcher {
  readonly screen: Screen;
  readonly estimate = new ProgressEstimate();
  /** The error in the progress settings, if there is one. */
  readonly problem: string | undefined;
  readonly #queue: OutputQueue;
  readonly #onChange: () => void;
  #progress: Progress;

  /** With `keepOutput`, the output is appended to that of `previous`. */
  constructor(
    readonly record: RunRecord,
    { keepOutput, maxLines = MAX_LINES, hideProgressLines = false, ...settings }: RunSettings,
    previous: RunOutput | undefined,
    onChange: () => void,
  ) {
    if (previous) previous.record.watcher = undefined;
    const screen = (this.screen = (keepOutput ? previous?.screen : undefined) ?? new Screen(maxLines));
    let read: ProgressReader | undefined;
    try {
      read = progressReader(settings);
    } catch (error) {
      this.problem = messageOf(error);
    }
    const readProgress = (line: string): boolean => {
      const fraction = read?.(line);
      if (fraction !== undefined) this.estimate.note(fraction, Date.now());
      return fraction !== undefined;
    };
    this.#onChange = onChange;
    this.#queue = new OutputQueue(screen, read && ((line) => readProgress(line) && hideProgressLines), () => {
      // Many programs put the `\r` before each update, and so never end the line.
      readProgress(screen.line.text);
      onChange();
    });
    this.#progress = record.progress;
    this.estimate.note(record.progress.fraction, Date.now());

    if (keepOutput) {
      screen.clear();
      screen.put(`$ ${record.submission.maskedCommand.replaceAll('\n', ' ')}`, PLAIN.after('2'));
      screen.clear();
    }
    for (const [chunk, stream] of record.backlog.splice(0)) this.write(chunk, stream);
    record.watcher = this;
  }

  /** The unfinished last line, if it looks like a prompt. */
  get prompt(): string | undefined {
    const { text } = this.screen.line;
    return /(?:[?:>]|[\])] )\s*$/.test(text) ? text : undefined;
  }

  get isSecretPrompt(): boolean {
    return this.record.listener?.secret ?? SECRET_PROMPT.test(this.prompt ?? '');
  }

  write(chunk: string | Uint8Array, stream: Stream): void {
    this.#queue.write(chunk, stream);
  }

  drain(): Promise<void> {
    return this.#queue.drain();
  }

  changed(): void {
    const { progress } = this.record;
    if (progress !== this.#progress) this.estimate.note(progress.fraction, Date.now());
    this.#progress = progress;
    this.#onChange();
  }

  /** Sends a line to the run, or end-of-file for `null`. */
  answer(line: string | null): void {
    const { listener } = this.record;
    if (listener?.echo) this.write(`${this.isSecretPrompt ? '' : (line ?? '')}\n`, 'stdout');
    listener?.receive(line);
  }
}
