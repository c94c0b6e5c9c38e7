import { isStringArray, parseArgv } from '../argv/parse-argv.js';
import { posix } from '../argv/shell/posix.js';
import { SHELL_TEXTS } from '../argv/shell/shell.js';
import { lintUsage, type LintOptions } from '../lint/lint-usage.js';
import { specFaults } from '../lint/spec-faults.js';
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
interface Context {
  readonly equals: (a: unknown, b: unknown) => boolean;
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
}

const verdict = (pass: boolean, message: string): Verdict => ({ pass, message: () => message });

// A wrong call throws, since a failed verdict would pass under `.not`.
function checkSubject(subject: unknown): asserts subject is string | Record<string, unknown> {
  if (typeof subject !== 'string' && !isRecord(subject)) {
    throw new TypeError(`Expected a usage text or a Spec, and got ${String(subject)}.`);
  }
}

function specOf(subject: unknown): Spec {
  checkSubject(subject);
  return typeof subject === 'string' ? parseUsage(subject) : loadSpec(subject);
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

const lineOf = (spec: Spec, words: readonly string[]): string =>
  `\`${posix.quote([...programWords(spec), ...words])}\``;
const listOf = (lines: readonly string[]): string => lines.map((line) => `\n  ${line}`).join('');

function show(value: unknown): string {
  if (isRecord(value) && typeof value.toAsymmetricMatcher === 'function') {
    return (value as { toAsymmetricMatcher: () => string }).toAsymmetricMatcher();
  }
  return value === undefined ? 'undefined' : JSON.stringify(value);
}

function describeFinding(found: Diagnostic, text?: string): string {
  const { line, column, path, severity, message, code } = found;
  const said = `${severity}: ${message} (${code})`;
  return text === undefined
    ? `${path ? `${path}: ` : ''}${said}`
    : `${line}:${column}: ${said}\n${codeFrame(text, found)}`;
}

function toBeValidUsage(subject: unknown, options: LintOptions = {}): Verdict {
  checkSubject(subject);
  const inText = (text: string, own: object): [Diagnostic, string][] =>
    lintUsage(text, { ...own, ...options }).map((found) => [found, text]);
  const findings: [Diagnostic, string?][] =
    typeof subject === 'string'
      ? inText(subject, {})
      : [
          ...[subject, ...Object.values(isRecord(subject.commands) ? subject.commands : {})].flatMap((part) => {
            const { usage, optionsFirst } = isRecord(part) ? part : { usage: part, optionsFirst: undefined };
            return typeof usage === 'string' ? inText(usage, { dialect: subject.dialect, optionsFirst }) : [];
          }),
          ...specFaults(subject, options).map((found): [Diagnostic] => [found]),
        ];
  const wrongCall = findings.find(([{ code }]) => code === 'invalid-option');
  if (wrongCall) throw new TypeError(wrongCall[0].message);
  const serious = findings.filter(([{ severity }]) => severity !== 'info');
  if (serious.length === 0) return verdict(true, 'Expected the usage to have a problem, and it has none.');
  return verdict(false, ['Expected a valid usage.', ...serious.map((pair) => describeFinding(...pair))].join('\n\n'));
}

function toAccept(
  this: Context,
  subject: unknown,
  argv: Argv,
  values: Readonly<Record<string, unknown>> = {},
): Verdict {
  const [spec, words] = [specOf(subject), wordsOf(argv)];
  const [result, line] = [parseArgv(spec, words), lineOf(spec, words)];
  if (!result.ok) {
    return verdict(false, `Expected ${line} to be accepted.${listOf(result.errors.map(({ message }) => message))}`);
  }
  const differences = Object.entries(values).flatMap(([key, expected]) => {
    const actual = getOwn(result.values, key);
    if (this.equals(actual, expected)) return [];
    if (actual === undefined) return `${key}: there is no such key.${didYouMean(key, Object.keys(result.values))}`;
    return `${key}: expected ${show(expected)}, and got ${show(actual)}`;
  });
  return differences.length > 0
    ? verdict(false, `${line} is accepted, with other values.${listOf(differences)}`)
    : verdict(true, `Expected ${line} not to be accepted, and it gives ${show(result.values)}.`);
}

function toReject(subject: unknown, argv: Argv, expected: string | RegExp = ''): Verdict {
  const [spec, words] = [specOf(subject), wordsOf(argv)];
  const [result, line] = [parseArgv(spec, words), lineOf(spec, words)];
  if (result.ok) return verdict(false, `Expected ${line} to be refused, and it gives ${show(result.values)}.`);
  const messages = result.errors.map(({ message }) => message);
  const isText = typeof expected === 'string';
  return messages.some((message) => (isText ? message.includes(expected) : message.search(expected) >= 0))
    ? verdict(true, `Expected ${line} not to be refused.${listOf(messages)}`)
    : verdict(
        false,
        `${line} is refused, but not with ${isText ? show(expected) : String(expected)}.${listOf(messages)}`,
      );
}

function toBeCompatibleWith(subject: unknown, older: string | object): Verdict {
  const breaks = findBreakingChanges(specOf(older), specOf(subject));
  return breaks.length > 0
    ? verdict(
        false,
        `Expected the usage to keep older command lines working.${listOf(breaks.map(({ message }) => message))}`,
      )
    : verdict(true, 'Expected the usage to break an older command line, and none that was tried is broken.');
}

/** For `expect.extend(matchers)`, in Vitest or Jest. */
export const matchers = { toBeValidUsage, toAccept, toReject, toBeCompatibleWith };
