import { parseArgv } from '../../argv/parse-argv.js';
import { listValue, stringValue, type CliCommand } from '../command.js';
import { EXIT } from '../context.js';
import { loadSource, SOURCE_ARGUMENT, SOURCE_OPTIONS, usageOptionsOf } from '../load-source.js';

export const command: CliCommand = {
  optionsFirst: true,
  usage: `Parse a command line against a usage text, and print its values as JSON.

Usage:
  cli-form parse [options] <source> [--] [<arg>...]

Arguments:
${SOURCE_ARGUMENT}
  <arg>     The command line, without the program's name.

Options:
${SOURCE_OPTIONS}
  -h, --help        Show this help.

The exit code is 0 if the command line is valid, 1 if it is not, and 2 if the
source cannot be read.
`,

  async run(values, context) {
    const spec = await loadSource(stringValue(values, '<source>') ?? '-', usageOptionsOf(values), context);
    const result = parseArgv(spec, listValue(values, '<arg>'));
    if (result.ok) context.stdout.write(`${JSON.stringify(result.values, null, 2)}\n`);
    else for (const { message } of result.errors) context.stderr.write(`${message}\n`);
    return result.ok ? EXIT.ok : EXIT.checkFailed;
  },
};
