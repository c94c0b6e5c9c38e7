import { describe, expect, test } from 'vitest';
import { findPythonUsages } from '../../src/sources/python.js';

const IMPORT = 'from docopt import docopt\n';
const textsOf = (source: string) => findPythonUsages(source).map(({ text }) => text);

describe('the text that docopt gets', () => {
  test.each([
    ['a docstring', `"""Usage: a"""\n${IMPORT}docopt(__doc__)`],
    ['a constant, by name', `${IMPORT}TEXT: str = 'Usage: a'\ndef f():\n    docopt(doc=TEXT)`],
    ['a constant below the function', `${IMPORT}def f():\n    docopt(TEXT)\nTEXT = 'Usage: a'`],
    ['a local', `${IMPORT}text = 'no'\ndef f():\n    text = 'Usage: a'\n    docopt(text)`],
    ['the module under another name', `import docopt as d\nd.docopt(docstring='Usage: a')`],
    ['the function under another name', `from docopt import (DocoptExit, docopt as go)\ngo('Usage: a')`],
    ['a star import', `from docopt import *\ndocopt('Usage: a')`],
    ['a copy in the package', `from .vendor import docopt\ndocopt.docopt('Usage: a')`],
    ["a function's docstring", `${IMPORT}def main():\n    'Usage: a'\n    docopt(main.__doc__)`],
    ['joined literals and escapes', `${IMPORT}docopt(('Us' "\\x61ge" + ':\\\n\\040a'))`],
    ['an update', `"""Usage"""\n${IMPORT}__doc__ += ': a'\ndocopt(__doc__)`],
    ['dedent and strip', `${IMPORT}from textwrap import dedent\ndocopt(dedent('''\n    Usage: a\n''').strip())`],
    ['format', `"""Usage: {0}"""\n${IMPORT}docopt(__doc__.format(a))`],
    ['percent', `"""Usage: %(x)s"""\n${IMPORT}__doc__ = __doc__ % {'x': a}\ndocopt(__doc__)`],
    ['an f-string', `${IMPORT}docopt(f'Usage: {a!s}')`],
    ['a docstring that no call reads', '"""Usage: a"""'],
  ])('%s', (_, source) => expect(textsOf(source)).toEqual(['Usage: a']));

  test.each([
    ['a parameter', `${IMPORT}text = 'Usage: a'\ndef f(text):\n    docopt(text)`],
    ['a choice at run time', `${IMPORT}text = 'Usage: a'\nif x:\n    text = 'Usage: b'\ndocopt(text)`],
    ['names in a circle', `${IMPORT}def f():\n    docopt(a)\na = b\nb = a`],
    ["someone else's docopt", `def docopt(text): pass\ndocopt('Usage: a')`],
  ])('is not guessed from %s', (_, source) => expect(textsOf(source)).toEqual([]));

  test('takes in a constant that brings lines of its own', () => {
    const source = `${IMPORT}MORE = '\\n  -v  Loud.'\ndocopt(f'Usage: {name} {{x}}{MORE}', options_first=True)`;
    expect(findPythonUsages(source)).toMatchObject([
      { text: 'Usage: name {x}\n  -v  Loud.', interpolations: [{ start: 7, end: 11 }], optionsFirst: true },
    ]);
  });
});

test('offsets lead back to the source, past escapes and CRLF', () => {
  const source = '#!x\r\n"""\\tUsage:\r\n  a \\\r\n<b>"""\r\n';
  const [{ text, offsets }] = findPythonUsages(source);
  expect(text).toBe('\tUsage:\n  a <b>');
  expect(source.slice(offsets[text.indexOf('<b>')], offsets[text.length])).toBe('<b>');
  expect(source.slice(offsets[0], offsets[2])).toBe('\\tU');
});
