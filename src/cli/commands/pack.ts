import { listValue, stringValue, type CliCommand } from '../command.js';
import { EXIT } from '../context.js';
import { PROGRAM_OPTIONS, withProgram } from '../with-program.js';

export const command: CliCommand = {
  optionsFirst: true,
  usage: `Write a folder that opens a program's form after a double click.

Usage:
  cli-form pack [options] [--include=<path>]... [--] <program> [<arg>...]

Arguments:
  <program>  What you would type to start it: "dist/tool", or "python tool.py".
  <arg>      The rest of that command. Each file that it names is packed.

Options:
  -o, --output=<dir>  The folder to write. By default it is <name>-form.
  --include=<path>  Another file or folder that the program needs.
  --node=<file>     A Node executable to pack, instead of the running one.
${PROGRAM_OPTIONS}
  -h, --help        Show this help.

The folder runs on systems like this one, and installs nothing. The path of
the file to double-click goes to standard output.
`,

  async run(values, context) {
    const { pack } = await import('../../pack/pack.js');
    const script = await withProgram(values, context, (words, options) =>
      pack(words, {
        ...options,
        output: stringValue(values, '--output'),
        include: listValue(values, '--include'),
        node: stringValue(values, '--node'),
        notify: (message) => context.stderr.write(`${message}\n`),
      }),
    );
    context.stdout.write(`${script}\n`);
    return EXIT.ok;
  },
};
