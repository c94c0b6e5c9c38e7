import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SHELLS } from '../../../src/argv/shell/shells.js';
import { anyWord, AWKWARD_WORDS } from './words.js';
import { runs } from '../../support/properties.js';

const r = String.raw;

describe.each(Object.entries(SHELLS))('%s', (_, shell) => {
  it('splits what it quoted into the same words', () => {
    const word = fc.oneof(anyWord, fc.constantFrom(...AWKWARD_WORDS)).filter(shell.canPass);
    fc.assert(
      fc.property(fc.array(word, { maxLength: 4 }), (words) => {
        expect(shell.split(shell.quote(words))).toEqual({ words, problems: [] });
      }),
      runs(5000),
    );
  });

  it('keeps a word that it cannot pass from starting another command', () => {
    expect(shell.split(shell.quote(['tool', 'a\r\nb', '--%'])).problems).toEqual([]);
  });

  it('splits any text, however long', () => {
    fc.assert(
      fc.property(anyWord, (line) => Array.isArray(shell.split(line).words)),
      runs(2000),
    );
    for (const unit of ['\\', '"a', "'", '[', '{', '%a', '#\n', '$(', '`', 'a ', '^']) {
      expect(shell.split(`tool ${unit.repeat(50_000)}`).words[0]).toBe('tool');
    }
  });
});

it.each([
  ['posix', ['tool', '--name=Ada L', '', "it's", '-v'], r`tool --name='Ada L' '' 'it'\''s' -v`],
  ['posix', ['a=b', 'a=b'], `'a=b' a=b`],
  [
    'powershell',
    ['tool', '--name=Ada', "it's", '-o.txt', 'a,b', r`C:\x`],
    r`tool --name=Ada 'it''s' '-o.txt' 'a,b' C:\x`,
  ],
  ['powershell', [r`C:\My Tools\x.exe`, '$a'], r`& 'C:\My Tools\x.exe' '$a'`],
  ['powershell', ['filter', 'x'], `& 'filter' x`],
  ['posix', ['tool', r`a\b c`, r`a\\b`], r`tool 'a\b c' 'a'\\'\b'`],
  ['fish', ['tool', "it's", r`a\\b`, '%self'], r`tool 'it\'s' 'a\\\b' '%self'`],
  [
    'powershell',
    ['tool', '--name={"a":1}', '', 'C:\\my dir\\', '{"a":"b c"}'],
    r`& { $PSNativeCommandArgumentPassing = 'Legacy'; tool '--name={\"a\":1}' '""' '"C:\my dir\\"' '"{""a"":""b c""}"' }`,
  ],
  ['cmd', ['tool', '--name=Ada', 'a & b', '', 'C:\\my dir\\'], r`tool --name=Ada "a & b" "" "C:\my dir\\"`],
  ['cmd', ['./tool', 'say "hi"', '%PATH%'], r`"./tool" ^"say \^"hi\^"^" %"PATH"%`],
])('%s quotes %j', (name, words, line) => {
  expect(SHELLS[name].quote(words)).toBe(line);
});

it.each([
  ['posix', '$ tool a', ['tool', 'a']],
  ['posix', '(venv) ada@box:~/src$ tool a\n', ['tool', 'a']],
  ['posix', '[root@box src]# tool a', ['tool', 'a']],
  ['posix', 'ada@box src % tool a', ['tool', 'a']],
  ['posix', 'bash-5.2$\u00A0tool\u00A0a', ['tool', 'a']],
  ['posix', '# Say hello\ntool a # twice', ['tool', 'a']],
  ['posix', 'tool \\\r\n  --a \\\n  b;', ['tool', '--a', 'b']],
  ['posix', '$ tool \\\n> --a', ['tool', '--a']],
  ['powershell', r`PS C:\Users\Ada> tool a`, ['tool', 'a']],
  ['powershell', 'PS> tool `\r\n>> --a `\n  b # twice', ['tool', '--a', 'b']],
  ['powershell', r`& "C:\My Tools\x.exe" ‘a b’`, [r`C:\My Tools\x.exe`, 'a b']],
  ['cmd', r`(venv) C:\Users\Ada>tool a`, ['tool', 'a']],
  ['cmd', 'C:\\> tool ^\r\nMore? --a ^\r\n  b\r\n', ['tool', '--a', 'b']],
  ['cmd', 'tool 50% *.txt', ['tool', '50%', '*.txt']],
  // The table in Microsoft's "Parsing C command-line arguments".
  ['cmd', r`x "a b c" d e`, ['x', 'a b c', 'd', 'e']],
  ['cmd', r`x "ab\"c" "\\" d`, ['x', 'ab"c', '\\', 'd']],
  ['cmd', r`x a\\\b d"e f"g h`, ['x', r`a\\\b`, 'de fg', 'h']],
  ['cmd', r`x a\\\"b c d`, ['x', r`a\"b`, 'c', 'd']],
  ['cmd', r`x a\\\\"b c" d e`, ['x', r`a\\b c`, 'd', 'e']],
])('%s splits the pasted %j', (name, line, words) => {
  expect(SHELLS[name].split(line)).toEqual({ words, problems: [] });
});

it.each([
  ['posix', `x 'a b`, ['a b'], 'unclosed-quote', `'a b`],
  ['posix', r`x "a\"`, ['a"'], 'unclosed-quote', r`"a\"`],
  ['posix', 'x a| wc -l', ['a'], 'pipe', '| wc -l'],
  ['posix', 'x a 2>&1', ['a'], 'redirection', '2>&1'],
  ['posix', 'x a2 <in', ['a2'], 'redirection', '<in'],
  ['posix', 'x a || y', ['a'], 'second-command', '|| y'],
  ['posix', 'x a\ny', ['a'], 'second-command', 'y'],
  ['posix', 'x "$HOME/a"', ['$HOME/a'], 'variable', '$HOME'],
  ['posix', 'x ~/a b~', ['~/a', 'b~'], 'variable', '~'],
  ['posix', 'x $(date +%F) b', ['$(date +%F)', 'b'], 'expression', '$(date +%F)'],
  ['posix', `x src/*.t? '*'`, ['src/*.t?', '*'], 'glob', 'src/*.t?'],
  ['posix', 'x a.{c,h} {}', ['a.{c,h}', '{}'], 'glob', 'a.{c,h}'],
  ['powershell', `x 'it''s`, ["it's"], 'unclosed-quote', `'it''s`],
  ['powershell', 'x a | more', ['a'], 'pipe', '| more'],
  ['powershell', 'x a *> log', ['a'], 'redirection', '*> log'],
  ['powershell', 'x a; y', ['a'], 'second-command', '; y'],
  ['powershell', r`x "$env:TEMP\a"`, [r`$env:TEMP\a`], 'variable', '$env:TEMP'],
  ['powershell', 'x (Get-Date)', ['(Get-Date)'], 'expression', '(Get-Date)'],
  ['fish', 'x (date) b', ['(date)', 'b'], 'expression', '(date)'],
  ['fish', 'x "$USER"', ['$USER'], 'variable', '$USER'],
  ['cmd', 'x "a b', ['a b'], 'unclosed-quote', '"a b'],
  ['cmd', 'x "a|b" | more', ['a|b'], 'pipe', '| more'],
  ['cmd', 'x a 2>nul', ['a'], 'redirection', '2>nul'],
  ['cmd', 'x a && y', ['a'], 'second-command', '&& y'],
  ['cmd', r`x "%TEMP%\a"`, [r`%TEMP%\a`], 'variable', '%TEMP%'],
])('%s reports the shell syntax in %j', (name, line, words, kind, text) => {
  expect(SHELLS[name].split(line)).toMatchObject({ words: ['x', ...words], problems: [{ kind, text }] });
});

it.each([
  ['posix', '~', '~'],
  ['posix', '~/my docs/*.t[xs]?', `~/'my docs/'*.t[xs]?`],
  ['posix', '--out=~/a b', `--out="$HOME"'/a b'`],
  ['fish', "it's*", r`'it\'s'*`],
  ['powershell', r`--out=~\$a b`, '"--out=$HOME\\`$a b"'],
])('%s writes the pattern %j, and reads it back', (name, word, quoted) => {
  expect(SHELLS[name].quotePattern(word)).toBe(quoted);
  expect(SHELLS[name].split(`x ${quoted}`).problems).toMatchObject([{ pattern: { index: 1, word } }]);
});

it.each([
  ['posix', '--in=*.txt'],
  ['posix', '~ada/x'],
  ['fish', 'a?'],
  ['powershell', '*.txt'],
  ['cmd', '~'],
])('%s cannot expand %j', (name, word) => {
  expect(SHELLS[name].quotePattern(word)).toBeUndefined();
});

it.each([`'*'*`, `'~'/*`, '~ada', 'a$HOME', '{a,b}*', `~/'*'`])('%s is not a pattern', (typed) => {
  expect(SHELLS.posix.split(`x ${typed}`).problems.map(({ pattern }) => pattern)).toEqual([undefined]);
});

it('PowerShell refuses a word that versions 5.1 and 7 would pass differently however it is written', () => {
  expect(SHELLS.powershell.canPass(r`a\" b`)).toBe(false);
});
