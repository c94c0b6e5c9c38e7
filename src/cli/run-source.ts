import type { Spec, Values } from '../model/spec.js';
import { stringValue } from './command.js';
import type { CliContext } from './context.js';
import { loadSource, usageOptionsOf } from './load-source.js';
import { withProgram } from './with-program.js';

/** For the usage text of each command that can read a program's interface with `--run`. */
export const RUN_PATTERN = '--run [options] <program> [<arg>...]';

export const RUN_ARGUMENTS = `  <program>  With --run, the program to read.
  <arg>      Its first arguments, such as a subcommand. A final -h replaces --help.
             Options of cli-form may follow them, unless -- comes before <program>.`;

export const RUN_OPTIONS = `  --run             Run the program with --help, and read what it prints. A
                    Python script is stopped where it would parse its arguments.
  -y, --yes         Start a script even if it imports no known parser.
  --depth=<n>       Also run its subcommands with --help, this many levels deep.
                    [type: int] [range: 0..10] [default: 0]
  --help-flag=<f>   The flag that prints the program's help, if not --help.
  --timeout=<s>     How many seconds the program may take to print its help.
                    [type: float] [range: 0.1..3600] [default: 15]`;

/** Separates the command from the arguments that request its help, if the user gave any. */
function splitHelpArguments(words: string[], flag: string | undefined): { words: string[]; helpWords?: string[] } {
  if (flag) return { words, helpWords: flag.split(' ') };
  // Before another word, -h may well name a host.
  const at = words.findIndex((word, at) => /^--?help/.test(word) || (/^-[h?]$/.test(word) && at === words.length - 1));
  return at > 0 ? { words: words.slice(0, at), helpWords: words.slice(at) } : { words };
}

/** The Spec of the program that `--run` names. Notices go to standard error. */
async function specOfProgram(values: Values, context: CliContext): Promise<Spec> {
  const { discover } = await import('../server/discover.js');
  const discovery = await withProgram(values, context, (command, { ask, depth, signal }) => {
    const { words, helpWords } = splitHelpArguments(command, stringValue(values, '--help-flag'));
    const seconds = Number(stringValue(values, '--timeout'));
    return discover(words, { cwd: context.cwd(), env: context.env, ask, depth, signal, seconds, helpWords });
  });
  discovery.dispose();
  for (const notice of discovery.notices) context.stderr.write(`cli-form: ${notice}\n`);
  return discovery.spec;
}

/** The Spec of the program with `--run`, and otherwise that of `<source>`. */
export function specOfSource(values: Values, context: CliContext): Promise<Spec> {
  if (values['--run']) return specOfProgram(values, context);
  return loadSource(stringValue(values, '<source>') ?? '-', usageOptionsOf(values), context);
}
