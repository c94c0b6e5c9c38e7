import type { CliCommand } from '../command.js';

export const command: CliCommand = {
  usage: `Move a script or a project from docopt to plain argparse.

Usage:
  cli-form migrate [--diff | --write] [--strict] [--ignore=<glob>]... [--] <path>...

Arguments:
  <path>  A Python, JavaScript or TypeScript script, a folder or a glob. No
          script is ever run.

Options:
  --diff           Print the change as a patch. This is the default.
  --write          Apply the change, to all files or to none.
  --strict         Fail, and write nothing, if a command that worked would now
                   be refused or give other values.
  --ignore=<glob>  Leave these files or folders as they are.
  -h, --help       Show this help.

Examples:
  cli-form migrate .
  cli-form migrate --write --ignore=tests/data . 2> report.txt

A report for the pull request goes to standard error. The exit code is 1 if the
--strict check fails, and 2 if nothing could be migrated.
`,

  run: async (values, context) => (await import('../convert/run-migrate.js')).runMigrate(values, context),
};
