import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { ConversionError } from '../../convert/rewrite/script.js';
import { quotePosix } from '../../argv/shell/posix.js';
import { kindOf, type FileKind } from '../../lint/files/file-kind.js';
import type { DecodedText } from '../../model/decode-text.js';
import type { Values } from '../../model/spec.js';
import { stringValue } from '../command.js';
import { CliError, EXIT, type CliContext } from '../context.js';
import { readInput } from '../read-input.js';
import { encodeText, writeFiles } from '../write-file.js';
import type { Conversion, Output, ScriptLanguage } from './conversion.js';
import type { Target } from './from-text.js';

const SCRIPT_KINDS: Partial<Record<Target, FileKind>> = {
  python: 'python',
  typescript: 'javascript',
  javascript: 'javascript',
};

async function scriptsIn(folder: string, kind: FileKind, context: CliContext): Promise<Map<string, DecodedText>> {
  const { findFiles } = await import('../lint/find-files.js');
  const scripts = new Map<string, DecodedText>();
  for (const { path } of await findFiles([folder], [], context.cwd(), () => undefined)) {
    if (kindOf({ name: path, text: '' }) !== kind && /\.\w+$/.test(path)) continue;
    const input = await readInput(path, context);
    if (kindOf({ name: path, text: input.text }) === kind) scripts.set(path, input);
  }
  return scripts;
}

async function convert(path: string, isFolder: boolean, values: Values, context: CliContext): Promise<Conversion> {
  const target = stringValue(values, '--to') as Target;
  const scriptKind = SCRIPT_KINDS[target];
  const fromScripts = async (scripts: ReadonlyMap<string, DecodedText>): Promise<Conversion> => {
    const options = { language: target as ScriptLanguage, namespace: values['--namespace'] === true };
    return (await import('./from-scripts.js')).convertScripts(scripts, path, options, context);
  };
  if (isFolder && scriptKind) return fromScripts(await scriptsIn(path, scriptKind, context));
  const input = await readInput(path, context);
  const isPiped = path === '-' && /\bdocopt\s*\(/.test(input.text);
  const kind = (isPiped ? scriptKind : undefined) ?? kindOf({ name: path, text: input.text });
  if (kind === scriptKind) return fromScripts(new Map([[path, input]]));
  return (await import('./from-text.js')).convertText({ path, text: input.text, kind }, target, values, context);
}

/** A folder's files share their habits, so each is named once. */
function report({ differences }: Conversion, context: CliContext): void {
  const lines = differences.map(({ kind, where, message, argv }) => {
    const example = argv ? `\n  For example: ${argv.length > 0 ? quotePosix(argv) : 'with no arguments'}` : '';
    return kind === 'habit' ? `note: ${message}\n` : `${where}: difference: ${message}${example}\n`;
  });
  context.stderr.write(
    [...new Set(lines)].sort((a, b) => Number(a.startsWith('note')) - Number(b.startsWith('note'))).join(''),
  );
}

async function printDiff(outputs: readonly Output[], context: CliContext): Promise<void> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
  for (const { path = '', before, text } of outputs.filter((one) => one.before !== one.text)) {
    const old = before === undefined ? '/dev/null' : path;
    context.stdout.write(
      createTwoFilesPatch(old, path, before ?? '', text, undefined, undefined, { headerOptions: FILE_HEADERS_ONLY }),
    );
  }
}

/** The output, sent to the file that `--output` names. */
async function redirected(output: Output, path: string, source: string, context: CliContext): Promise<Output> {
  if (resolve(context.cwd(), path) === resolve(context.cwd(), source)) {
    throw new CliError(`The result would replace ${source}. Give --output another name, or use --write on a script.`);
  }
  return { ...output, path, before: (await readInput(path, context).catch(() => undefined))?.text };
}

const sameLines = (a = '', b = ''): boolean => a.replaceAll('\r\n', '\n') === b.replaceAll('\r\n', '\n');

export async function runConvert(values: Values, context: CliContext): Promise<number> {
  const source = stringValue(values, '<source>') ?? '-';
  const destination = stringValue(values, '--output');
  const isFolder = !!(await stat(resolve(context.cwd(), source)).catch(() => undefined))?.isDirectory();
  if (isFolder && destination) throw new CliError('A folder is converted in place. Use --write, and not --output.');
  if (values['--parse'] && values['--to'] !== 'types') throw new CliError('--parse only works with "--to types".');
  const conversion = await convert(source, isFolder, values, context).catch((error: unknown) => {
    throw error instanceof ConversionError ? new CliError(error.message) : error;
  });
  const outputs = await Promise.all(
    conversion.outputs.map(async (one) => (destination ? redirected(one, destination, source, context) : one)),
  );
  const files = outputs.flatMap(({ path, ...rest }) =>
    path && (destination ?? source) !== '-' ? [{ ...rest, path: resolve(context.cwd(), path) }] : [],
  );
  if (files.length === 0 && (values['--write'] || (values['--diff'] && !outputs[0]?.path))) {
    throw new CliError('There is no script to replace. Name a file for the result with --output.');
  }

  report(conversion, context);
  if (values['--strict'] && conversion.differences.some(({ kind }) => kind !== 'habit')) {
    context.stderr.write('cli-form: The result would differ, so --strict writes nothing.\n');
    return EXIT.checkFailed;
  }
  const writes = files.length > 0 && !values['--check'] && !!(values['--write'] || destination);
  if (values['--diff'] || (isFolder && !writes)) await printDiff(outputs, context);
  else if (!writes && !values['--check'])
    for (const one of outputs) context.stdout.write(encodeText({ path: source, ...one }));
  if (writes) await writeFiles(files);
  if (!values['--check'] || outputs.every(({ before, text }) => sameLines(before, text))) return EXIT.ok;
  context.stderr.write(`cli-form: ${destination ?? ''} is out of date. Run this command without --check.\n`);
  return EXIT.checkFailed;
}
