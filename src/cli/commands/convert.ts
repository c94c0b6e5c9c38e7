import type { CliCommand } from '../command.js';

export const command: CliCommand = {
  usage: `Convert a docopt script to argparse, or write code for a usage text.

Usage:
  cli-form convert --to=<target> [options] [--write | -o <file>] <source>

Arguments:
  <source>  A Python, JavaScript or TypeScript script, a folder of them, a usage
            text or a spec file. "-" is standard input. No script is ever run.

Options:
  --to=<target>     What to write.
                    [choices: python typescript javascript types docopt]
  --write           Replace the script, or all scripts in the folder.
  -o, --output=<file>  Write to this file, in place of standard output.
  --diff            Show the change. For a folder, this is the default.
  --check           Write nothing, and fail if the file is out of date.
                    [requires: --output]
  --strict          Fail, and write nothing, if any command line would now be
                    read otherwise.
  --namespace       Plain argparse attributes and habits, in place of docopt's
                    dictionary and the adapter.
  --parse           With "--to types", add a typed parse() function.
  --options-first   In a usage text, the first positional ends the options.
  -h, --help        Show this help.

Examples:
  cli-form convert --to python --diff tool.py
  cli-form convert --to python --write src
  cli-form convert --to types --parse -o args.ts usage.txt

Each difference in behaviour is named on standard error.
`,

  run: async (values, context) => (await import('../convert/run-convert.js')).runConvert(values, context),
};
