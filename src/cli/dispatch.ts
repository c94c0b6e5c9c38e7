import { readArgv } from '../argv/read-argv.js';
import { describeRefusal } from '../argv/describe-refusal.js';
import { tokenize } from '../argv/tokenize.js';
import { readDocopt } from '../docopt/read-docopt.js';
import { UsageError } from '../model/diagnostic.js';
import type { Spec } from '../model/spec.js';
import { didYouMean } from '../model/suggest.js';
import { isInformational } from '../model/targets.js';
import type { CliCommand } from './command.js';
import { CliError, EXIT, type CliContext } from './context.js';

/** A loader for each command, by name, so that only the command that runs is loaded. */
export const COMMANDS = new Map(
  Object.entries(import.meta.glob<CliCommand>('./commands/*.ts', { import: 'command' })).map(([path, load]) => [
    path.replace(/^.*\/|\.ts$/g, ''),
    load,
  ]),
);

export async function mainUsage(): Promise<string> {
  const rows = await Promise.all(
    [...COMMANDS].map(async ([name, load]) => `  ${name.padEnd(9)}${(await load()).usage.split('\n', 1).join('')}`),
  );
  return `Turn a command line's usage text into a web form.

Usage:
  cli-form <command> [<args>...]
  cli-form -h | --help
  cli-form --version

Commands:
${rows.join('\n')}

Options:
  -h, --help  Show this help. After a command, show that command's help.
  --version   Show the version.
`;
}

/**
 * In `build --run tar -o tar.html`, the options at the end are meant for us. They are moved to the front, unless a `--`
 * says that all words after it are the program's. `-h` stays, since it is how some programs are asked for their help.
 */
function withTrailingOptionsFirst(spec: Spec, argv: readonly string[]): readonly string[] {
  const programAt = argv.length - tokenize(spec, argv).words.length;
  const start = argv.findIndex((word, at) => {
    if (at <= programAt || !word.startsWith('-')) return false;
    const { options, words, refusals } = tokenize(spec, argv.slice(at));
    return (
      words.length + refusals.length === 0 && !options.some(({ occurrence }) => isInformational(occurrence.target))
    );
  });
  return start < 0 || argv.includes('--') ? argv : [...argv.slice(start), ...argv.slice(0, start)];
}

async function runCommand(command: CliCommand, argv: readonly string[], context: CliContext): Promise<number> {
  const name = argv[0] ?? '';
  // The command's name is removed from its usage lines, because as a positional it would end the options.
  const text = command.usage.replace(new RegExp(`^((?:Usage:)? +cli-form) ${name}\\b`, 'gm'), '$1');
  const given = argv.slice(1);
  const { optionsFirst } = command;
  const { spec } = readDocopt(text, typeof optionsFirst === 'string' ? given.includes(optionsFirst) : optionsFirst);
  const rest = typeof optionsFirst === 'string' ? withTrailingOptionsFirst(spec, given) : given;
  if (tokenize(spec, rest).options.some(({ occurrence }) => isInformational(occurrence.target))) {
    context.stdout.write(command.usage);
    return EXIT.ok;
  }
  const { refusals, values } = readArgv(spec, rest);
  if (refusals.length === 0) return command.run(values, context);
  const reasons = refusals.map((refusal) => describeRefusal(refusal).message).join('\n');
  throw new CliError(`${reasons}\nSee "cli-form ${name} --help".`);
}

export async function dispatch(argv: readonly string[], context: CliContext): Promise<number> {
  const [name] = argv;
  if (name === undefined || name === '--help' || name === '-h') {
    (name ? context.stdout : context.stderr).write(await mainUsage());
    return name ? EXIT.ok : EXIT.error;
  }
  try {
    const load = COMMANDS.get(name);
    if (load) return await runCommand(await load(), argv, context);
    const hint = didYouMean(name, [...COMMANDS.keys(), '--help', '--version']);
    throw new CliError(`Unknown command "${name}".${hint} See "cli-form --help".`);
  } catch (error) {
    if (!(error instanceof CliError || error instanceof UsageError)) throw error;
    context.stderr.write(`cli-form: ${error.message}\n`);
    return EXIT.error;
  }
}
