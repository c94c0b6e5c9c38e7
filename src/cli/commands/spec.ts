import { textOf, type CliCommand } from '../command.js';
import { EXIT } from '../context.js';
import { loadSource, SOURCE_ARGUMENT, SOURCE_OPTIONS, usageOptionsOf } from '../load-source.js';

export const command: CliCommand = {
  usage: `Print the Spec of a usage text or a spec file, as JSON.

Usage:
  cli-form spec [options] <source>

Arguments:
${SOURCE_ARGUMENT}

Options:
${SOURCE_OPTIONS}
  -h, --help        Show this help.
`,

  async run(values, context) {
    const spec = await loadSource(textOf(values, '<source>') ?? '-', usageOptionsOf(values), context);
    context.stdout.write(`${JSON.stringify(spec, null, 2)}\n`);
    return EXIT.ok;
  },
};
