import { describe, expect, test } from 'vitest';
import { applyFixes, lintUsage, type LintOptions } from '../../src/index.js';
import { LIBRARIES } from '../../src/lint/libraries.js';
import { RULES } from '../../src/lint/lint-usage.js';
import { CASES } from './cases.js';

test('each rule has a file of cases, with a wrong text and a right one', () => {
  expect([...CASES.keys()].sort()).toEqual([...RULES.keys()].sort());
  for (const [code, cases] of CASES) {
    expect(new Set(cases.map(({ findings }) => findings.length > 0)), code).toEqual(new Set([true, false]));
  }
});

describe.each([...CASES])('%s', (code, cases) => {
  const lint = (text: string, options?: LintOptions) => lintUsage(text, options).filter((one) => one.code === code);

  test.each(cases)('$title', ({ text, findings, fixed, libraries }) => {
    const expected = findings.map((one) => ({ ...one, message: expect.stringContaining(one.message) }));
    for (const target of libraries ? [undefined, ...LIBRARIES] : [undefined]) {
      const applies = !libraries || libraries.some((name) => name === target);
      const found = lint(text, { target });
      expect(found, target).toMatchObject(applies ? expected : []);
      if (!applies) continue;
      expect(applyFixes(text, found)).toBe(fixed);
      if (fixed !== text) expect(lint(fixed, { target })).toEqual([]);

      const crlf = (lf: string) => lf.replaceAll('\n', '\r\n');
      expect(applyFixes(crlf(text), lint(crlf(text), { target }))).toBe(crlf(fixed));
      expect(lint(crlf(text), { target })).toEqual(found);
      expect(lint(text, { target, rules: { [code]: 'off' } })).toEqual([]);
    }
  });
});
