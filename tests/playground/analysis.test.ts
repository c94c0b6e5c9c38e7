import { describe, expect, test } from 'vitest';
import { analyze } from '../../playground/analysis.js';
import { EXAMPLES } from '../../playground/examples.js';
import { sourceOf, type UsageSource } from '../../playground/usage-source.js';

/** Each coloured piece of the text as `role:text`, in reading order and without the brackets. */
async function colours(text: string, settings?: Partial<UsageSource>) {
  const { spans } = await analyze({ ...sourceOf(text), ...settings });
  return spans
    .filter(({ role }) => role !== 'syntax')
    .sort((a, b) => a.from - b.from)
    .map(({ role, from, to }) => `${role}:${text.slice(from, to)}`)
    .join(' ');
}

describe('the text is coloured as it was read', () => {
  test('a word after an option is its value only if the description says so', async () => {
    const usage = 'Usage: p go -n <n> [--to=<x>]';
    const start = 'heading:Usage: program:p command:go option:-n';
    expect(await colours(usage, { dialect: 'docopt' })).toBe(`${start} positional:<n> option:--to= value:<x>`);
    expect(await colours(`${usage}\n\n\t-n <n>\tCount [default: 1].`, { dialect: 'docopt' })).toBe(
      `${start} value:<n> option:--to= value:<x> option:-n value:<n> tag:[default: 1]`,
    );
  });

  test('described commands and positionals are coloured, and prose is not', async () => {
    const text = 'Usage: p go <to>\n\nCommands:\n  go  Leave.\n\nArguments:\n  <to> A place.\n\nThen go home.';
    expect(await colours(text, { dialect: 'docopt' })).toMatch(
      /heading:Commands: command:go heading:Arguments: positional:<to>$/,
    );
  });

  test('a line with an error does not take the colours from the others', async () => {
    expect(await colours('Usage: p [--all\n       p go')).toBe('heading:Usage: program:p program:p command:go');
  });

  test('docpie gives an option several values', async () => {
    expect(await colours('Usage: p --at <x> <y> <z>\n\nOptions:\n  --at <x> <y>', { dialect: 'docpie' })).toContain(
      'option:--at value:<x> value:<y> positional:<z>',
    );
  });

  test('in a help text, only the words that gave a field are coloured', async () => {
    const text =
      'Usage: wrap [-sc] [-w n] FILE\n\nFlags:\n  -c, --color[=WHEN]  use --color\n  -w\tN\tWidth\n\nWhen FILE is -, read input.  Then stop.';
    expect(await colours(text, { dialect: 'help' })).toBe(
      'heading:Usage: program:wrap option:-sc option:-w value:n positional:FILE ' +
        'heading:Flags: option:-c option:--color value:=WHEN option:-w value:N',
    );
  });

  test('a positional that the form takes for a value is coloured as one', async () => {
    expect(await colours('Usage: p [--wait <s>] <url>')).toContain('option:--wait value:<s> positional:<url>');
  });

  test('no colour is misplaced after a character that was cleaned', async () => {
    expect(await colours('Usage: p go [--lo\u00ADud] <a>\n       p <b>')).toBe(
      'heading:Usage: program:p command:go program:p positional:<b>',
    );
  });

  test('a usage text inside a spec file, past its escapes', async () => {
    expect(await colours(JSON.stringify({ usage: 'Say "hi".\n\nUsage: p <x>' }))).toBe(
      'heading:Usage: program:p positional:<x>',
    );
  });
});

test.each(Object.entries(EXAMPLES))('the example "%s" has a form and no problem', async (_, text) => {
  const { spec, findings } = await analyze(sourceOf(text));
  expect(spec).toBeDefined();
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test.each([
  ['{ "usage": "Usage: p",\n  "fields": { }', 'spec-file', 'invalid-json', 2],
  ['{ "usage": "Usage: p",\n  "feilds": {} }', 'spec-file', 'invalid-spec', 2],
  ['Usage: p <a>..\n       p [--all', 'docopt', 'unbalanced-brackets', 2],
  ['Usage: p\0', 'docopt', 'binary-input', 1],
])('%j cannot be read, and the error has its line', async (text, readAs, code, line) => {
  const analysis = await analyze(sourceOf(text));
  expect(analysis).toMatchObject({ readAs, spec: undefined, error: { code, line } });
  expect(analysis.findings).toContainEqual(expect.objectContaining({ code, line }));
});
