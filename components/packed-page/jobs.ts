import type { RunContext } from '../../src/run/contract.js';
import type { Job, JobEnd, JobMessage, Replay } from '../../src/run/python/job.js';
import type { PackedTranslate } from './texts.js';
import type { Workers } from './workers.js';

/** Where a job's output goes, and where its answers come from. */
export type JobContext = Pick<RunContext, 'signal' | 'write' | 'ask' | 'report'>;

/** A wait for Python is mentioned once it has lasted this many milliseconds. */
export const NOTICEABLE_TIME = 400;

/** What a browser or Emscripten says when it cannot allocate memory. */
const OUT_OF_MEMORY = /out of memory|allocation failed|invalid (?:typed )?array (?:buffer )?length|\bOOM\b/i;

/** Resolves with the job's end, or with what to repeat it with. An abort ends the worker, whatever it is doing. */
function follow(worker: Worker, context: JobContext, translate: PackedTranslate): Promise<JobEnd | Replay> {
  const { signal, write, ask, report } = context;
  return new Promise((resolve, reject) => {
    const fail = (text: string): void => reject(new Error(text));
    const relay = async ({ question, isSecret, replay }: Extract<JobMessage, { kind: 'question' }>): Promise<void> => {
      if (replay) report({ note: translate('packed.repeats') });
      const line = await ask('', { secret: isSecret || undefined });
      const answer = line === null ? '' : `${line}\n`;
      report({ note: '' });
      if (replay) resolve({ ...replay, answers: [...replay.answers, { question, answer }] });
      else worker.postMessage(answer);
    };
    const receive = (message: JobMessage): void => {
      switch (message.kind) {
        case 'output':
          for (const [bytes, stream] of message.chunks) write(bytes, stream);
          return;
        case 'question':
          return void relay(message);
        case 'diverged':
          return fail(translate('packed.diverged'));
        case 'crashed':
          if (OUT_OF_MEMORY.test(message.message)) return fail(translate('packed.outOfMemory'));
          return fail(`${translate('packed.crashed')}\n${message.message}`);
        case 'ended':
          return resolve(message);
      }
    };
    worker.onmessage = ({ data }: MessageEvent<JobMessage>) => receive(data);
    signal.addEventListener('abort', () => reject(signal.reason as Error));
  });
}

/** Does a job in a new Python. `makeJob` is called for each pass, since the job's files move into the worker. */
export async function doJob(
  workers: Workers,
  makeJob: () => Promise<Job>,
  context: JobContext,
  translate: PackedTranslate,
): Promise<JobEnd> {
  const { signal, report } = context;
  for (let replay: Replay | undefined; ;) {
    signal.throwIfAborted();
    const job = await makeJob();
    const timer = setTimeout(() => report({ note: translate('packed.starting') }), NOTICEABLE_TIME);
    const worker = await workers.take().finally(() => {
      clearTimeout(timer);
      report({ note: '' });
    });
    try {
      signal.throwIfAborted();
      worker.postMessage({ ...job, replay }, job.files?.map(({ bytes }) => bytes.buffer) ?? []);
      const end = await follow(worker, context, translate);
      if ('kind' in end) return end;
      replay = end;
    } finally {
      worker.onmessage = null;
      worker.terminate();
    }
  }
}
