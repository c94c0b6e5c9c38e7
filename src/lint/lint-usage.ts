import { StepLimitError } from '../argv/walk/supply.js';
import { readUsage, type UsageOptions } from '../load/parse-usage.js';
import { errorAt, UsageError, type Diagnostic } from '../model/diagnostic.js';
import { getOwn } from '../model/json.js';
import { didYouMean } from '../model/suggest.js';
import { LIBRARIES, type Library } from './libraries.js';
import type { PortabilityRule, LintRule } from './rule.js';
import { dropUnsafeFixes } from './safe-fixes.js';
import { createContext } from './context.js';

export const LEVELS = ['off', 'info', 'warning', 'error'] as const;

export interface LintOptions extends UsageOptions {
  /** Also report where these libraries would read the text otherwise. */
  readonly target?: Library | readonly Library[];
  /** Another level for some rules, by code. */
  readonly rules?: Readonly<Record<string, (typeof LEVELS)[number]>>;
}

/** Each rule by its code. */
export const RULES: ReadonlyMap<string, LintRule | PortabilityRule> = new Map(
  Object.entries(import.meta.glob<LintRule | PortabilityRule>('./rules/*.ts', { import: 'rule', eager: true })).map(
    ([path, rule]) => [path.replace(/^.*\/|\.ts$/g, ''), rule],
  ),
);

const START = { line: 1, column: 1 };

/** What is wrong with the options themselves. */
export function checkLintOptions({
  target = [],
  rules,
}: {
  target?: string | readonly string[];
  rules?: Record<string, string>;
}): string[] {
  function unknown(given: unknown, kind: string, known: readonly string[], remedy?: string): string[] {
    const word = String(given);
    if (known.includes(word)) return [];
    return [`"${word}" is no ${kind}.${didYouMean(word, known)} ${remedy ?? `Use one of: ${known.join(', ')}.`}`];
  }
  return [
    ...[target].flat().flatMap((name) => unknown(name, 'target', LIBRARIES)),
    ...Object.entries(rules ?? {}).flatMap(([code, level]) => [
      ...unknown(code, 'rule', [...RULES.keys()], 'Use a code that a finding shows.'),
      ...unknown(level, 'level', LEVELS),
    ]),
  ];
}

/** A message quotes the text, where one word may be a megabyte long. */
const truncate = (message: string): string => message.replace(/(\S{60})\S{20,}/g, '$1…').slice(0, 600);

function runRules(text: string, { optionsFirst, target, rules }: LintOptions): Diagnostic[] {
  const context = createContext(text, optionsFirst);
  const perLibrary = [...new Set([target ?? []].flat())].map((library) => ({ ...context, library }));
  const found = context.readerDiagnostics.filter(({ code }) => !RULES.has(code));
  const unfinished = new Set<string>();
  for (const [code, rule] of RULES) {
    const severity = (rules && getOwn(rules, code)) ?? rule.severity;
    if (severity === 'off') continue;
    try {
      for (const findings of rule.isPortability ? perLibrary.map(rule.check) : [rule.check(context)]) {
        for (const finding of findings) found.push({ code, severity, ...finding, message: truncate(finding.message) });
      }
    } catch (error) {
      if (!(error instanceof StepLimitError)) throw error;
      unfinished.add(code);
    }
  }
  if (unfinished.size > 0) {
    const message = `The usage is too intricate to finish ${[...unfinished].join(', ')}. Split it to have all of it checked.`;
    found.push({ ...errorAt(START, 'too-intricate', message), severity: 'info' });
  }
  return dropUnsafeFixes(text, context, found).sort((a, b) => a.line - b.line || a.column - b.column);
}

/** Every problem of a usage text, in the order of the text. Never throws. */
export function lintUsage(text: string, options?: LintOptions): Diagnostic[] {
  if (typeof text !== 'string') {
    return [errorAt(START, 'not-text', 'A usage text is a string, such as "Usage: greet <name>". Give one.')];
  }
  const settings = options ?? {};
  const errors = checkLintOptions(settings);
  if (errors.length > 0) return errors.map((message) => errorAt(START, 'invalid-option', message));
  try {
    // A faulty docopt text may pass for another dialect, so only a named one turns docopt's rules off.
    const isDocopt = ['auto', 'docopt'].includes(settings.dialect ?? 'auto');
    return isDocopt ? runRules(text, settings) : [...readUsage(text, settings).warnings];
  } catch (error) {
    if (error instanceof UsageError) return [...error.diagnostics];
    throw error;
  }
}
