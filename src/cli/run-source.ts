import type { Spec, Values } from '../model/spec.js';
import { textOf } from './command.js';
import type { Context } from './context.js';
import { loadSource, usageOptionsOf } from './load-source.js';
import { withProgram } from './with-program.js';

/** For the usage text of each command that can ask a program. */
export const RUN_PATTERN = '--run [options] <program> [<arg>...]';

export const RUN_ARGUMENTS = `  <program>  With --run, the program to ask.
  <arg>      Its first arguments, such as a subcommand. A last -h is used in place of --help.`;

export const RUN_OPTIONS = `  --run             Run the program with --help, and read what it prints. A
                    Python script is stopped where it would parse its arguments.
  -y, --yes         Start a script even where it names no known parser.
  --depth=<n>       Also run its subcommands with --help, this many levels deep.
                    [type: int] [range: 0..10] [default: 0]
  --help-flag=<f>   What to ask with in place of --help, such as -h.
  --timeout=<s>     The seconds that each answer may take.
                    [type: float] [range: 0.1..3600] [default: 15]`;

/** The program's own words, and those that ask for its help where the user has named them. */
function splitQuestion(words: string[], flag: string | undefined): { words: string[]; helpWords?: string[] } {
  if (flag) return { words, helpWords: flag.split(' ') };
  // Before another word, -h may well name a host.
  const at = words.findIndex((word, at) => /^--?help/.test(word) || (/^-[h?]$/.test(word) && at === words.length - 1));
  return at > 0 ? { words: words.slice(0, at), helpWords: words.slice(at) } : { words };
}

/** The Spec of the program that `--run` names. Notices go to standard error. */
async function specOfProgram(values: Values, context: Context): Promise<Spec> {
  const { discover } = await import('../server/discover.js');
  const discovery = await withProgram(values, context, (command, { ask, depth, signal }) => {
    const { words, helpWords } = splitQuestion(command, textOf(values, '--help-flag'));
    const seconds = Number(textOf(values, '--timeout'));
    return discover(words, { cwd: context.cwd(), env: context.env, ask, depth, signal, seconds, helpWords });
  });
  discovery.dispose();
  for (const notice of discovery.notices) context.stderr.write(`cli-form: ${notice}\n`);
  return discovery.spec;
}

/** The Spec of the program with `--run`, and otherwise that of `<source>`. */
export function specOfSource(values: Values, context: Context): Promise<Spec> {
  if (values['--run']) return specOfProgram(values, context);
  return loadSource(textOf(values, '<source>') ?? '-', usageOptionsOf(values), context);
}
