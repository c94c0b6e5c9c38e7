import type { Spec, Values } from '../model/spec.js';
import { listOf, textOf } from './command.js';
import { CliError, type Context } from './context.js';

/** For the usage text of each command that can ask a program. */
export const RUN_PATTERN = '--run [options] <program> [<arg>...]';

export const RUN_ARGUMENTS = `  <program>  With --run, the program to ask.
  <arg>      Its first arguments, such as a subcommand. A last -h is used in place of --help.`;

export const RUN_OPTIONS = `  --run             Run the program with --help, and read what it prints.
  --depth=<n>       Also run its subcommands with --help, this many levels deep.
                    [type: int] [range: 0..10] [default: 0]
  --help-flag=<f>   What to ask with in place of --help, such as -h.
  --timeout=<s>     The seconds that each answer may take.
                    [type: float] [range: 0.1..3600] [default: 15]`;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The program's own words, and those that ask for its help where the user has named them. */
function splitQuestion(values: Values): { words: string[]; helpWords?: string[] } {
  const words = [...listOf(values, '<program>'), ...listOf(values, '<arg>')];
  const flag = textOf(values, '--help-flag');
  if (flag) return { words, helpWords: flag.split(' ') };
  // Before another word, -h may well name a host.
  const at = words.findIndex((word, at) => /^--?help/.test(word) || (/^-[h?]$/.test(word) && at === words.length - 1));
  return at > 0 ? { words: words.slice(0, at), helpWords: words.slice(at) } : { words };
}

/** The Spec of the program that `--run` names. Notices go to standard error. */
export async function specOfProgram(values: Values, context: Context): Promise<Spec> {
  const { discover, DiscoveryError } = await import('../runner/discover.js');
  const { words, helpWords } = splitQuestion(values);
  const stopper = new AbortController();
  // The program is in a session of its own, which Ctrl-C does not reach.
  const stop = (): void => stopper.abort(new CliError('Interrupted.'));
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    const discovery = await discover(words, {
      cwd: context.cwd(),
      env: context.env,
      signal: stopper.signal,
      depth: Number(textOf(values, '--depth')),
      seconds: Number(textOf(values, '--timeout')),
      helpWords,
    });
    discovery.dispose();
    for (const notice of discovery.notices) context.stderr.write(`cli-form: ${notice}\n`);
    return discovery.spec;
  } catch (error) {
    throw error instanceof DiscoveryError ? new CliError(error.message) : error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
