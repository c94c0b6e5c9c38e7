import { detectDialect, TEXT_DIALECTS } from '../../load/parse-usage.js';
import { errorAt, type Diagnostic } from '../../model/diagnostic.js';
import { isRecord } from '../../model/json.js';
import { hasUsage } from '../../sources/embedded.js';
import { LEVELS, lintUsage, checkLintOptions, type LintOptions } from '../lint-usage.js';
import { TextOffsets } from '../text-offsets.js';
import { kindOf, type SourceFile } from './file-kind.js';
import { loadUsageFinder } from './find-usages.js';
import { lintEmbedded } from './lint-embedded.js';
import { lintSpecFile } from './lint-spec-file.js';

/** Lints a file's content. It is called again after each pass of fixes. */
export type FileLinter = (text: string) => Diagnostic[];

const DIRECTIVE = /^[ \t]*(?:#|\/\/|\/\*)[ \t]*cli-form-lint:?[ \t]+(.*)/gm;

/** Parses settings such as `loose-bar=off`. Invalid ones are returned as error messages. */
export function parseRuleLevels(settings: readonly string[]): { rules: LintOptions['rules']; errors: string[] } {
  const pairs = settings.map((setting) => [setting.replace(/=.*/, ''), setting.replace(/^[^=]*=?/, '')] as const);
  const known = pairs.flatMap(([code, given]) =>
    LEVELS.filter((one) => one === given).map((one) => [code, one] as const),
  );
  return { rules: Object.fromEntries(known), errors: checkLintOptions({ rules: Object.fromEntries(pairs) }) };
}

/** Runs `lint` with the levels that the file's own comments set. */
function withDirectives(
  source: string,
  options: LintOptions,
  lint: (options: LintOptions) => Diagnostic[],
): Diagnostic[] {
  const offsets = new TextOffsets(source);
  let { rules } = options;
  const errors = [...source.matchAll(DIRECTIVE)].flatMap(({ 1: list = '', index }) => {
    const own = parseRuleLevels(list.replace(/\*\/.*| -- .*/, '').match(/[^\s,]+/g) ?? []);
    if (own.errors.length === 0) rules = { ...rules, ...own.rules };
    return own.errors.map((message) => errorAt(offsets.positionOf(index), 'invalid-option', message));
  });
  return [...errors, ...lint({ ...options, rules })].sort((a, b) => a.line - b.line || a.column - b.column);
}

/** A usage file is checked as docopt by default, so its author must be told if a form would read it differently. */
function lintUsageFile(text: string, options: LintOptions): Diagnostic[] {
  const findings = lintUsage(text, options);
  const severity = options.rules?.['read-as-help'] ?? 'info';
  if (options.dialect !== undefined || severity === 'off' || detectDialect(text) === 'docopt') return findings;
  const message =
    'This text was checked as docopt, but a form reads it as a help text. To check that reading, add --dialect=auto.';
  return [{ code: 'read-as-help', severity, message, line: 1, column: 1 }, ...findings];
}

/** Other tools' configuration files also have a `usage` or `version` key, so the key alone is not enough. */
function looksLikeSpec(data: unknown): boolean {
  if (!isRecord(data)) return false;
  const isFullSpec = data.version === 1 && Array.isArray(data.arguments);
  const hasSchema = typeof data.$schema === 'string' && data.$schema.includes('cli-form');
  return isFullSpec || hasSchema || (typeof data.usage === 'string' && /\busage:/i.test(data.usage));
}

/**
 * Returns the linter for a file, or `undefined` if the file has no usage text. A file that was found in a folder,
 * rather than named by the user, is linted only if its text appears to be for docopt.
 */
export async function loadFileLinter(
  file: SourceFile,
  options: LintOptions,
  isNamed = true,
): Promise<FileLinter | undefined> {
  const kind = kindOf(file);
  const shouldLint = (text: string): boolean =>
    isNamed || /docopt|cli-form/i.test(file.text) || detectDialect(text) === 'docopt';
  if (kind === 'text') {
    const isUsage = isNamed || !/\.txt$/i.test(file.name) || (hasUsage(file.text) && shouldLint(file.text));
    return isUsage ? (text) => lintUsageFile(text, options) : undefined;
  }
  const isSpecFile = kind === 'json' || kind === 'yaml';
  if (!(isSpecFile && isNamed) && !/usage|docopt|"?arguments"?:/i.test(file.text)) return undefined;
  const find = await loadUsageFinder(kind, file.name);
  if (!isSpecFile) {
    const findLintable: typeof find = (source) => find(source).filter(({ text }) => shouldLint(text));
    if (findLintable(file.text).length === 0) return undefined;
    return (source) => withDirectives(source, options, (own) => lintEmbedded(source, findLintable, own));
  }

  const { readSpecFile } = await import('../../sources/spec-file.js');
  const first = readSpecFile(file.text);
  const isBrokenSpec = first.fault && /^[ \t]*(?:\{[ \t]*)?"?usage"?:.{0,9}\s*usage:/im.test(file.text);
  if (!isNamed && !isBrokenSpec && !looksLikeSpec(first.data)) return undefined;
  return (source) =>
    withDirectives(source, options, (own) => {
      const read = source === file.text ? first : readSpecFile(source);
      const dialect = TEXT_DIALECTS.find((name) => isRecord(read.data) && read.data.dialect === name) ?? own.dialect;
      const inTexts = lintEmbedded(source, find, { ...own, dialect: dialect ?? 'auto' }, read.usages);
      return [...inTexts, ...lintSpecFile(source, read, kind, own)];
    });
}
