import type { CliCommand } from '../command.js';

export const command: CliCommand = {
  usage: `Write argparse code or types for a usage text or a docopt script.

Usage:
  cli-form convert --to=<target> [options] [--ignore=<glob>]...
                   [--write | -o <file>] <source>

Arguments:
  <source>  A Python, JavaScript or TypeScript script, a folder of them, a usage
            text or a spec file. "-" is standard input. No script is ever run.

Options:
  --to=<target>     What to write.
                    [choices: python typescript javascript types docopt]
  --write           Replace the script, or all scripts in the folder.
  -o, --output=<file>  Write to this file instead of standard output.
  --diff            Show the change. For a folder, this is the default.
  --check           Write nothing, and fail if the file is out of date.
                    [requires: --output]
  --strict          Fail, and write nothing, if any command line would now be
                    read differently.
  --ignore=<glob>   In a folder, leave these files as they are.
  --namespace       Write plain argparse, as "cli-form migrate" does, instead of
                    an adapter that keeps docopt's dictionary.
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
