import { win32 } from 'node:path';
import { cmd } from '../../argv/shell/cmd.js';
import { posix, quotePosix } from '../../argv/shell/posix.js';
import { SHELL_TEXTS } from '../../argv/shell/shell.js';
import { fillTemplate } from '../../model/template.js';
import { ServeError } from '../serve-error.js';

export interface WrapOptions {
  /** Whether a user sees the output and can type input. Reading `--help` is not interactive. */
  readonly interactive: boolean;
  /** Whether the launcher itself runs on a terminal. */
  readonly isTerminal: boolean;
  /** Variables that the program needs. The launcher has them in its own environment too. */
  readonly env: Readonly<Record<string, string>>;
}

export interface WrappedCommand {
  readonly words: string[];
  /** Whether the program gets a remote terminal, which Ctrl-C reaches. */
  readonly relaysKeys: boolean;
}

/** What `--via` puts in front of the program. */
export interface Launcher {
  /** Whether a path means the same file on this machine and where the program runs. */
  readonly sharesFiles: boolean;
  wrap(command: readonly string[], wrapOptions: WrapOptions): WrappedCommand;
}

const assignments = ({ env }: WrapOptions): string[] => Object.entries(env).map(([name, value]) => `${name}=${value}`);

const insertAt = (words: readonly string[], at: number, more: readonly string[]): string[] =>
  words.toSpliced(at, 0, ...more);

/** ssh joins its words and gives them to the remote shell, so this is the only launcher that needs quoting. */
function ssh(words: readonly string[]): Launcher {
  return {
    sharesFiles: false,
    wrap(command, wrapOptions) {
      // Without `-e none`, an answer that starts with "~." would cut the connection.
      const options = wrapOptions.interactive ? ['-tt', '-e', 'none', '-o', 'LogLevel=ERROR'] : ['-T'];
      const variables = assignments(wrapOptions);
      const line = quotePosix(['exec', ...(variables.length > 0 ? ['env', ...variables] : []), ...command]);
      return { words: [...insertAt(words, 1, options), line], relaysKeys: wrapOptions.interactive };
    },
  };
}

function srun(words: readonly string[]): Launcher {
  // Without --disable-status, one SIGINT only makes srun print how the tasks are doing.
  const options = ['--unbuffered', '--disable-status'];
  return {
    sharesFiles: true,
    wrap: (command) => ({ words: [...insertAt(words, 1, options), ...command], relaysKeys: false }),
  };
}

/** A command such as `docker run`, `docker exec` or `kubectl exec`. `verb` is the index of `run` or `exec`. */
function container(words: readonly string[], verb: number, isKubernetes: boolean): Launcher {
  return {
    sharesFiles: false,
    wrap(command, wrapOptions) {
      const relaysKeys = wrapOptions.interactive && wrapOptions.isTerminal;
      const options = [
        ...(wrapOptions.interactive ? ['-i'] : []),
        ...(relaysKeys ? ['-t'] : []),
        // kubectl has no such option, and the image may have no `env`.
        ...(isKubernetes ? [] : assignments(wrapOptions).flatMap((assignment) => ['-e', assignment])),
      ];
      const dashes = isKubernetes && !words.includes('--') ? ['--'] : [];
      return { words: [...insertAt(words, verb + 1, options), ...dashes, ...command], relaysKeys };
    },
  };
}

/** The launcher that these words start. An unknown launcher gets the command as additional arguments. */
export function launcherOf(words: readonly string[]): Launcher {
  const nameOf = (word: string): string => win32.basename(word).replace(/\.exe$/i, '');
  // A launcher is also recognised after a prefix, as in `sudo docker run` or `sshpass -e ssh`.
  const at = words.findIndex((word) => /^(?:ssh|srun|kubectl|oc|docker|podman|nerdctl)$/.test(nameOf(word)));
  const own = words.slice(Math.max(at, 0));
  const name = nameOf(own[0] ?? '');
  const verb = own.findIndex((word) => word === 'run' || word === 'exec');
  const known =
    name === 'ssh'
      ? ssh(own)
      : name === 'srun'
        ? srun(own)
        : at >= 0 && verb > 0 && container(own, verb, name === 'kubectl' || name === 'oc');
  if (!known) return { sharesFiles: true, wrap: (command) => ({ words: [...words, ...command], relaysKeys: false }) };
  return {
    sharesFiles: known.sharesFiles,
    wrap(command, wrapOptions) {
      const wrapped = known.wrap(command, wrapOptions);
      return { ...wrapped, words: [...words.slice(0, at), ...wrapped.words] };
    },
  };
}

/** The words of a launcher that is given as one line. Shell syntax is rejected, since no shell reads it. */
export function launcherWords(via: string | readonly string[], platform = process.platform): readonly string[] {
  const { words, problems } =
    typeof via === 'string' ? (platform === 'win32' ? cmd : posix).split(via) : { words: via, problems: [] };
  const [problem] = problems;
  if (problem) throw new ServeError(`--via: ${fillTemplate(SHELL_TEXTS[problem.kind], { text: problem.text })}`);
  if (words.length === 0) throw new ServeError("--via names no launcher. Give one such as 'ssh lab', or leave it out.");
  return words;
}
