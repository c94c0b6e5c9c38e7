import { isStringArray, parseArgv } from '../argv/parse-argv.js';
import { posix } from '../argv/shell/posix.js';
import { SHELL_TEXTS } from '../argv/shell/shell.js';
import { lintUsage, type LintOptions } from '../lint/lint-usage.js';
import { lintSpec } from '../lint/lint-spec.js';
import { loadSpec } from '../load/load-spec.js';
import { parseUsage } from '../load/parse-usage.js';
import { codeFrame, type Diagnostic } from '../model/diagnostic.js';
import { getOwn, isRecord } from '../model/json.js';
import { programWords } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { didYouMean } from '../model/suggest.js';
import { fillTemplate, quoted } from '../model/template.js';
import { findBreakingChanges } from './compatibility.js';

/** A list of words, or a line for a POSIX shell. Neither holds the program's name. */
type Argv = readonly string[] | string;

/** The subject of each is a usage text, a Spec, or the data of a spec file. */
export interface UsageMatchers<Result = void> {
  /** The linter finds no error and no warning. */
  toBeValidUsage: (options?: LintOptions) => Result;
  /** The command line is accepted, with these among its values. */
  toAccept: (argv: Argv, values?: Readonly<Record<string, unknown>>) => Result;
  /** The command line is refused, with a message that holds or matches this. */
  toReject: (argv: Argv, message?: string | RegExp) => Result;
  /** Command lines that the older usage accepts are still accepted, with the same values. */
  toBeCompatibleWith: (older: string | object) => Result;
}

/** What Vitest and Jest both give a matcher, and both take from it. */
interface MatcherContext {
  readonly equals: (a: unknown, b: unknown) => boolean;
}

interface MatcherResult {
  readonly pass: boolean;
  readonly message: () => string;
}

const matcherResult = (pass: boolean, message: string): MatcherResult => ({ pass, message: () => message });

// A wrong call throws, since a failed verdict would pass under `.not`.
function assertUsage(received: unknown): asserts received is string | Record<string, unknown> {
  if (typeof received !== 'string' && !isRecord(received)) {
    throw new TypeError(`Expected a usage text or a Spec, and got ${String(received)}.`);
  }
}

function specOf(received: unknown): Spec {
  assertUsage(received);
  return typeof received === 'string' ? parseUsage(received) : loadSpec(received);
}

function wordsOf(argv: unknown): string[] {
  if (isStringArray(argv)) return argv;
  if (typeof argv !== 'string') throw new TypeError('A command line is a string, or a list of strings.');
  // After a first word, a leading "$" or "%" cannot pass for a prompt.
  const { words, problems } = posix.split(`program ${argv}`);
  const [problem] = problems;
  if (problem) throw new TypeError(fillTemplate(SHELL_TEXTS[problem.kind], { text: quoted(problem.text) }));
  return words.slice(1);
}

const formatCommand = (spec: Spec, words: readonly string[]): string =>
  `\`${posix.quote([...programWords(spec), ...words])}\``;
const formatList = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');

function formatValue(value: unknown): string {
  if (isRecord(value) && typeof value.toAsymmetricMatcher === 'function') {
    return (value as { toAsymmetricMatcher: () => string }).toAsymmetricMatcher();
  }
  return value === undefined ? 'undefined' : JSON.stringify(value);
}

function describeFinding(found: Diagnostic, text?: string): string {
  const { line, column, path, severity, message, code } = found;
  const summary = `${severity}: ${message} (${code})`;
  return text === undefined
    ? `${path ? `${path}: ` : ''}${summary}`
    : `${line}:${column}: ${summary}\n${codeFrame(text, found)}`;
}

function toBeValidUsage(received: unknown, options: LintOptions = {}): MatcherResult {
  assertUsage(received);
  const inText = (text: string, own: object): [Diagnostic, string][] =>
    lintUsage(text, { ...own, ...options }).map((found) => [found, text]);
  const findings: [Diagnostic, string?][] =
    typeof received === 'string'
      ? inText(received, {})
      : [
          ...[received, ...Object.values(isRecord(received.commands) ? received.commands : {})].flatMap((part) => {
            const { usage, optionsFirst } = isRecord(part) ? part : { usage: part, optionsFirst: undefined };
            return typeof usage === 'string' ? inText(usage, { dialect: received.dialect, optionsFirst }) : [];
          }),
          ...lintSpec(received, options).map((found): [Diagnostic] => [found]),
        ];
  const invalidOption = findings.find(([{ code }]) => code === 'invalid-option');
  if (invalidOption) throw new TypeError(invalidOption[0].message);
  const serious = findings.filter(([{ severity }]) => severity !== 'info');
  if (serious.length === 0) return matcherResult(true, 'Expected the usage to have a problem, and it has none.');
  return matcherResult(
    false,
    ['Expected a valid usage.', ...serious.map((pair) => describeFinding(...pair))].join('\n\n'),
  );
}

function toAccept(
  this: MatcherContext,
  received: unknown,
  argv: Argv,
  values: Readonly<Record<string, unknown>> = {},
): MatcherResult {
  const spec = specOf(received);
  const words = wordsOf(argv);
  const result = parseArgv(spec, words);
  const line = formatCommand(spec, words);
  if (!result.ok) {
    return matcherResult(
      false,
      `Expected ${line} to be accepted.${formatList(result.errors.map(({ message }) => message))}`,
    );
  }
  const differences = Object.entries(values).flatMap(([key, expected]) => {
    const actual = getOwn(result.values, key);
    if (this.equals(actual, expected)) return [];
    if (actual === undefined) return `${key}: there is no such key.${didYouMean(key, Object.keys(result.values))}`;
    return `${key}: expected ${formatValue(expected)}, and got ${formatValue(actual)}`;
  });
  return differences.length > 0
    ? matcherResult(false, `${line} is accepted, with other values.${formatList(differences)}`)
    : matcherResult(true, `Expected ${line} not to be accepted, and it gives ${formatValue(result.values)}.`);
}

function toReject(received: unknown, argv: Argv, expected: string | RegExp = ''): MatcherResult {
  const spec = specOf(received);
  const words = wordsOf(argv);
  const result = parseArgv(spec, words);
  const line = formatCommand(spec, words);
  if (result.ok)
    return matcherResult(false, `Expected ${line} to be refused, and it gives ${formatValue(result.values)}.`);
  const messages = result.errors.map(({ message }) => message);
  const isText = typeof expected === 'string';
  return messages.some((message) => (isText ? message.includes(expected) : message.search(expected) >= 0))
    ? matcherResult(true, `Expected ${line} not to be refused.${formatList(messages)}`)
    : matcherResult(
        false,
        `${line} is refused, but not with ${isText ? formatValue(expected) : String(expected)}.${formatList(messages)}`,
      );
}

function toBeCompatibleWith(received: unknown, older: string | object): MatcherResult {
  const changes = findBreakingChanges(specOf(older), specOf(received));
  return changes.length > 0
    ? matcherResult(
        false,
        `Expected the usage to keep older command lines working.${formatList(changes.map(({ message }) => message))}`,
      )
    : matcherResult(true, 'Expected the usage to break an older command line, and none that was tried is broken.');
}

/** For `expect.extend(matchers)`, in Vitest or Jest. */
export const matchers = { toBeValidUsage, toAccept, toReject, toBeCompatibleWith };
