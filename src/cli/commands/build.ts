import { dirname, resolve } from 'node:path';
import { textOf, type CliCommand } from '../command.js';
import { CliError, EXIT } from '../context.js';
import { SOURCE_ARGUMENT, SOURCE_OPTIONS } from '../load-source.js';
import { RUN_ARGUMENTS, RUN_OPTIONS, RUN_PATTERN, specOfSource } from '../run-source.js';

export const command: CliCommand = {
  optionsFirst: '--run',
  usage: `Write a form as one page that works offline.

Usage:
  cli-form build [options] <source>
  cli-form build ${RUN_PATTERN}

Arguments:
${SOURCE_ARGUMENT}
${RUN_ARGUMENTS}

Options:
  -o, --output=<file>  Where to write the page, in place of standard output.
  --lang=<tag>      The form's language, such as de. Without it, the page holds
                    every language and speaks its reader's.
${SOURCE_OPTIONS}
${RUN_OPTIONS}
  -h, --help        Show this help.
`,

  async run(values, context) {
    const [source, output] = [textOf(values, '<source>') ?? '-', textOf(values, '--output') ?? '-'];
    const [sourcePath, outputPath] = [resolve(context.cwd(), source), resolve(context.cwd(), output)];
    if (output !== '-' && outputPath === sourcePath)
      throw new CliError(`The page would replace ${source}. Give --output another name.`);
    if (output === '-' && context.stdout.isTTY) throw new CliError('Name a file for the page, such as -o form.html.');
    const [{ elementScripts, withIconInside }, { standalonePage }, { writeFiles }] = await Promise.all([
      import('../build/assets.js'),
      import('../build/page.js'),
      import('../write-file.js'),
    ]);
    const read = await specOfSource(values, context);
    const language = textOf(values, '--lang') ?? read.layout?.language;
    const spec = await withIconInside(
      language ? { ...read, layout: { ...read.layout, language } } : read,
      dirname(sourcePath),
    );
    const text = standalonePage(spec, await elementScripts(language), language);
    if (output === '-') context.stdout.write(text);
    else await writeFiles([{ path: outputPath, text, encoding: 'utf-8', bom: false }]);
    return EXIT.ok;
  },
};
