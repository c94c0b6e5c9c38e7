import { textOf, type CliCommand } from '../command.js';
import { EXIT } from '../context.js';
import { loadSource, SOURCE_ARGUMENT, SOURCE_OPTIONS, usageOptionsOf } from '../load-source.js';
import { RUN_ARGUMENTS, RUN_OPTIONS, RUN_PATTERN, specOfProgram } from '../run-source.js';

export const command: CliCommand = {
  optionsFirst: '--run',
  usage: `Print the Spec of a usage text, a spec file or a program, as JSON.

Usage:
  cli-form spec [options] <source>
  cli-form spec ${RUN_PATTERN}

Arguments:
${SOURCE_ARGUMENT}
${RUN_ARGUMENTS}

Options:
${SOURCE_OPTIONS}
${RUN_OPTIONS}
  -h, --help        Show this help.
`,

  async run(values, context) {
    const spec = values['--run']
      ? await specOfProgram(values, context)
      : await loadSource(textOf(values, '<source>') ?? '-', usageOptionsOf(values), context);
    context.stdout.write(`${JSON.stringify(spec, null, 2)}\n`);
    return EXIT.ok;
  },
};
