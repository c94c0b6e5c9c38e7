import type { CliCommand } from '../command.js';
import { EXIT } from '../context.js';
import { SOURCE_ARGUMENT, SOURCE_OPTIONS } from '../load-source.js';
import { RUN_ARGUMENTS, RUN_OPTIONS, RUN_PATTERN, specOfSource } from '../run-source.js';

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
    const spec = await specOfSource(values, context);
    context.stdout.write(`${JSON.stringify(spec, null, 2)}\n`);
    return EXIT.ok;
  },
};
