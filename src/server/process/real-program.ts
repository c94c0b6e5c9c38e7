import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Spec } from '../../model/spec.js';
import type { Discovery, Launch } from '../discovery/discovery.js';
import type { Environment } from '../environment.js';
import { checkCommandLine } from '../runs/command-line.js';
import type { Program, ProgramOutcome } from '../runs/program.js';
import { reasonOf, ServeError } from '../serve-error.js';
import type { RunContext } from '../../run/contract.js';
import type { Child, ChildOptions, Exit } from './child.js';
import { requireProgram } from './find-program.js';
import type { Launcher } from './launcher.js';
import { startOnPipes } from './on-pipes.js';
import { loadTerminals, startOnTerminal } from './on-terminal.js';
import { ProcessTree } from './process-tree.js';
import { relayStreams } from './relay-streams.js';
import { stopSteps, type StopStep } from './stop-steps.js';

interface ProgramSettings {
  /** The program as the user named it. */
  readonly words: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
  readonly notify: (message: string) => void;
  readonly launcher?: Launcher | undefined;
  /** Uses pipes even if a pseudo-terminal is available. */
  readonly pipes?: boolean | undefined;
}

const IS_WINDOWS = process.platform === 'win32';
const POLL_TIME = 50;

/** The processes of a run, and the steps that stop them. */
interface Stoppable {
  readonly steps: readonly StopStep[];
  readonly tree: ProcessTree | undefined;
  readonly child?: Child;
  hasEnded(): boolean;
}

function takeStep(step: StopStep | undefined, { tree, child }: Stoppable): void {
  if (step?.kind === 'keys') child?.write(step.keys);
  if (step?.kind === 'signal') tree?.signal(step.signal);
  if (step?.kind === 'command') spawnSync(step.words[0] ?? '', step.words.slice(1), { windowsHide: true });
}

async function stop(target: Stoppable): Promise<void> {
  const isOver = (): boolean => !target.tree?.members().length && target.hasEnded();
  for (const step of target.steps) {
    if (isOver()) return;
    takeStep(step, target);
    for (let waited = 0; waited < step.wait && !isOver(); waited += POLL_TIME) await sleep(POLL_TIME);
  }
}

/** Runs a command on the server's own terminal, where Ctrl-C reaches it. */
async function runInForeground(launch: Launch, { cwd, env, launcher, notify }: ProgramSettings): Promise<void> {
  const wrapping = { interactive: true, isTerminal: process.stdin.isTTY, env: launch.env };
  const [name = '', ...args] = launcher?.wrap(launch.words, wrapping).words ?? launch.words;
  try {
    const child = spawn(name, args, { cwd, env: { ...env, ...launch.env }, stdio: 'inherit' });
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    if (status !== 0) notify(`The final run ended with ${signal ?? `status ${status ?? ''}`}.`);
  } catch (error) {
    notify(`The final run cannot be started: ${reasonOf(error)}.`);
  }
}

/** Runs a discovered program as a child process. */
export class RealProgram implements Program {
  spec: Spec;
  readonly words: readonly string[];
  readonly check: Program['check'];
  readonly #discovery: Discovery;
  readonly #settings: ProgramSettings;
  /** The prefix of an environment variable that identifies the processes of this program's runs. */
  readonly #mark = `CLI_FORM_RUN_${randomBytes(8).toString('hex')}_`;
  readonly #active = new Set<Stoppable>();
  #count = 0;
  #lastSuccess: readonly string[] | undefined;
  #finalArgv: readonly string[] | undefined;

  constructor(discovery: Discovery, settings: ProgramSettings) {
    this.spec = discovery.spec;
    this.words = settings.words;
    this.check = discovery.check;
    this.#discovery = discovery;
    this.#settings = settings;
    process.on('exit', this.#killAll);
  }

  async run(context: RunContext): Promise<ProgramOutcome> {
    const launch = this.#discovery.launch(context.argv);
    const exit = { ...(await this.#runProcess(launch, context)), resultFolder: launch.outputs };
    if (context.signal.aborted) return exit;
    if (exit.status === 0) this.#lastSuccess = context.argv;
    const update = await this.#discovery.afterRun?.({ argv: context.argv, succeeded: exit.status === 0 });
    this.spec = update?.spec ?? this.spec;
    return { ...exit, ...update };
  }

  /** Handles Done after previews. The real run gets the last command line that succeeded, or else this one. */
  finishOnClose(argv: readonly string[]): void {
    if (!this.#lastSuccess) checkCommandLine(this.spec, argv);
    this.#finalArgv = this.#lastSuccess ?? argv;
  }

  async close(): Promise<void> {
    if (this.#count > 0 && !IS_WINDOWS) {
      const steps = stopSteps({ platform: process.platform, pid: 0, isTerminal: false, relaysKeys: false }).slice(1);
      await stop({ steps, tree: new ProcessTree(this.#mark), hasEnded: () => true });
    }
    const last = this.#finalArgv && this.#discovery.finish?.(this.#finalArgv);
    if (last) await runInForeground(last, this.#settings);
    process.off('exit', this.#killAll);
    this.#discovery.dispose();
  }

  /** Kills the runs at once, for an exit that cannot wait for them to clean up. */
  readonly #killAll = (): void => {
    for (const target of this.#active) takeStep(target.steps.at(-1), target);
    this.#discovery.dispose();
  };

  async #runProcess(launch: Launch, context: RunContext): Promise<Exit> {
    const { encoding = 'utf-8', stopSignal } = this.spec.run ?? {};
    const mark = `${this.#mark}${++this.#count}_`;
    const relay = relayStreams(context, encoding);
    const { child, relaysKeys } = await this.#start(launch, context.columns, mark, encoding, relay.onOutput);
    relay.connect(child, relaysKeys);

    let hasEnded = false;
    const { pid, isTerminal } = child;
    const target: Stoppable = {
      child,
      tree: IS_WINDOWS ? undefined : new ProcessTree(mark, pid),
      steps: stopSteps({ platform: process.platform, pid, isTerminal, relaysKeys, signal: stopSignal }),
      hasEnded: () => hasEnded,
    };
    let stopping: Promise<void> | undefined;
    const onAbort = (): void => void (stopping = stop(target));
    if (context.signal.aborted) onAbort();
    context.signal.addEventListener('abort', onAbort);
    this.#active.add(target);
    const exit = await child.exited;
    hasEnded = true;
    context.signal.removeEventListener('abort', onAbort);
    relay.end();
    await stopping;
    this.#active.delete(target);
    return exit;
  }

  async #start(
    launch: Launch,
    columns: number,
    mark: string,
    encoding: string,
    onOutput: ChildOptions['onOutput'],
  ): Promise<{ child: Child; relaysKeys: boolean }> {
    const { cwd, launcher, pipes } = this.#settings;
    const terminals = pipes ? undefined : await loadTerminals();
    const needed = {
      PYTHONUNBUFFERED: '1',
      PYTHONIOENCODING: `${encoding}:surrogateescape`,
      // A pager would wait for keys behind a screen that the page cannot draw.
      ...(!IS_WINDOWS && { PAGER: 'cat', GIT_PAGER: 'cat', MANPAGER: 'cat' }),
      ...launch.env,
    };
    const wrapped = launcher?.wrap(launch.words, { interactive: true, isTerminal: !!terminals, env: needed });
    const [name = '', ...args] = wrapped?.words ?? launch.words;
    const inherited = Object.entries(this.#settings.env).filter(([key]) => key !== 'COLUMNS' && key !== 'LINES');
    const env = { ...Object.fromEntries(inherited), ...needed, [mark]: '1' };
    const file = requireProgram([name], { cwd, env });
    // A POSIX terminal looks the name up as a shell does, and the program's messages then use that name.
    const options = { file: terminals && !IS_WINDOWS ? name : file, args, cwd, env, columns, onOutput };
    try {
      const child = terminals ? startOnTerminal(terminals, options) : await startOnPipes(options);
      return { child, relaysKeys: wrapped?.relaysKeys ?? false };
    } catch (error) {
      throw error instanceof ServeError ? error : new ServeError(`"${name}" cannot be started: ${reasonOf(error)}.`);
    }
  }
}
