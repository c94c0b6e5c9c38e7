import { dirname, resolve } from 'node:path';
import type { Values } from '../../model/spec.js';
import type { PackOptions } from '../../pack/pack.js';
import { listValue, stringValue, type CliCommand } from '../command.js';
import { EXIT, type CliContext } from '../context.js';
import { PROGRAM_OPTIONS, withProgram } from '../with-program.js';

/** What both kinds of pack are told. */
function commonOptions(values: Values, context: CliContext): Pick<PackOptions, 'output' | 'include' | 'notify'> {
  return {
    output: stringValue(values, '--output'),
    include: listValue(values, '--include'),
    notify: (message) => context.stderr.write(`${message}\n`),
  };
}

/** Returns the path of the file to double-click. */
async function packFolder(values: Values, context: CliContext): Promise<string> {
  const { pack } = await import('../../pack/pack.js');
  return withProgram(values, context, (words, options) =>
    pack(words, { ...options, ...commonOptions(values, context), node: stringValue(values, '--node') }),
  );
}

/** Returns the path of the page. */
async function packPage(values: Values, context: CliContext): Promise<string> {
  const [{ packForWeb }, { elementScripts, withInlineIcon }, { standalonePage }, { writeFiles }] = await Promise.all([
    import('../../pack/web/pack-web.js'),
    import('../build/assets.js'),
    import('../build/page.js'),
    import('../write-file.js'),
  ]);
  const packed = await withProgram(values, context, (words, options) =>
    packForWeb(words, {
      ...options,
      ...commonOptions(values, context),
      modules: listValue(values, '--module'),
      distribution: stringValue(values, '--pyodide'),
    }),
  );
  const spec = await withInlineIcon(
    packed.spec,
    dirname(resolve(context.cwd(), stringValue(values, '--spec') ?? 'spec')),
  );
  const language = spec.layout?.language;
  const text = await standalonePage(spec, [packed.script, ...(await elementScripts(language))], language, packed);
  await writeFiles([{ path: packed.output, text, encoding: 'utf-8', bom: false }]);
  context.stderr.write(`The page has ${(Buffer.byteLength(text) / 1e6).toFixed(1)} MB.\n`);
  return packed.output;
}

export const command: CliCommand = {
  optionsFirst: true,
  usage: `Write a folder or a page that opens a program's form after a double click.

Usage:
  cli-form pack [options] [--node=<file>] [--include=<path>]...
                [--] <program> [<arg>...]
  cli-form pack --web [options] [--pyodide=<source>] [--include=<path>]...
                [--module=<name>]... [--] <program> [<arg>...]

Arguments:
  <program>  What you would type to start it: "dist/tool", or "python tool.py".
  <arg>      The rest of that command. A folder gets each file that it names.

Options:
  -o, --output=<path>  The folder or page to write. By default it is
                    <name>-form or <name>.html.
  --include=<path>  Another file or folder that the program needs.
  --node=<file>     A Node executable to pack, instead of the running one.
  --web             Write one page in which a Python script runs by itself.
  --module=<name>   A module that the script imports by a computed name.
  --pyodide=<source>  The address or folder of Pyodide's distribution, which has
                    numpy and other compiled packages. Those from a folder
                    go into the page.
${PROGRAM_OPTIONS}
  -h, --help        Show this help.

A folder runs on systems like this one, and a page in any current browser.
Neither installs anything. The path of the file to double-click goes to
standard output.
`,

  async run(values, context) {
    context.stdout.write(`${await (values['--web'] ? packPage : packFolder)(values, context)}\n`);
    return EXIT.ok;
  },
};
