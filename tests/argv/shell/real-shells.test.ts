import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SHELLS } from '../../../src/argv/shell/shells.js';
import { folderWith } from '../../support/bin.js';
import { anyWord, AWKWARD_WORDS } from './words.js';

const r = String.raw;

const isInstalled = (program: string) => !spawnSync(program, ['--version'], { input: '' }).error;

const callsIn = (output: string) =>
  output
    .split('\x02')
    .slice(1)
    .map((call) => call.split('\x01')[0].split('\0').slice(0, -1));

/** Runs the lines as a script. `./show` prints its arguments, and `./my show` is the same. */
function inUnixShell(program: string, options: string[], script: string, setup: string[] = []) {
  return (lines: string[]) => {
    const show = `#!/bin/sh\nprintf '\\2'; for word; do printf '%s\\0' "$word"; done; printf '\\1'\n`;
    const cwd = folderWith({ [script]: [...setup, ...lines].join('\n') + '\n', show, 'my show': show });
    spawnSync('chmod', ['+x', 'show', 'my show'], { cwd });
    const env = { ...process.env, HOME: cwd, POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };
    const { stdout, stderr } = spawnSync(program, [...options, script], { cwd, env, encoding: 'utf8' });
    expect(stderr).toBe('');
    return callsIn(stdout.replaceAll(cwd, '/home'));
  };
}

const WINDOWS_CC = 'x86_64-w64-mingw32-gcc';

/** Types the lines at the prompt of Wine's cmd. `show` is a C program that prints its arguments. */
function inWineCmd(lines: string[]) {
  const source = r`#include <stdio.h>
    int main(int count, char **words) {
      putchar(2);
      for (int at = 1; at < count; at++) printf("%s%c", words[at], 0);
      putchar(1);
    }`;
  const cwd = folderWith({ 'show.c': source, lines: [...lines, 'exit', ''].join('\r\n') });
  spawnSync(WINDOWS_CC, ['show.c', '-o', 'show.exe'], { cwd });
  const env = { ...process.env, WINEDEBUG: '-all', WINEPREFIX: join(tmpdir(), 'cli-form-wine') };
  // From a pipe it reads one line only.
  const input = openSync(join(cwd, 'lines'), 'r');
  const { stdout } = spawnSync('wine', ['cmd'], { cwd, env, stdio: [input, 'pipe', 'ignore'], encoding: 'utf8' });
  closeSync(input);
  return callsIn(stdout);
}

const POSIX_TYPED = [
  r`a\ b c\\d \'e \#f g#h`,
  r`"a\"b" "c\\d" "e\f" "\$g" 'h\'`,
  `a"b c"'d e'f "" ''`,
  'a \\\n  b\\\nc "d\\\ne" \'f\\\ng\'',
  'a$ "$" {} [ b~ # comment',
];
const BASH_TYPED = [...POSIX_TYPED, r`$'a\tb\n\x41\101\'\\'`];
const POWERSHELL_TYPED = [
  `'it''s' "say ""hi""" "a\`"b" 'c"d' ''`,
  'a` b "c`td`u{e9}" `$e a#b # comment',
  'a `\n  b',
  `a"b c"d --name='e f' 'g'h "i""j"'k'`,
  r`‘a b’ “c d” C:\a\b\ "C:\e f\" a,b`,
];
const FISH_TYPED = [r`a\ b 'c\'d' 'e\\f' 'g\h' "i\"\$j\k" l\tm`, 'a \\\n  b # comment', '[b] {} c~'];
const CMD_TYPED = [r`"a b"c d^&e "f&g" ^^`, r`a\\b "c\\" "d\"e\"f" ""`, 'a ^\r\n b'];

const SHOW = [['./show'], ['./my show']];

describe.each(
  [
    { program: 'sh', shell: SHELLS.posix, run: inUnixShell('sh', [], 'lines'), typed: POSIX_TYPED, starts: SHOW },
    { program: 'bash', shell: SHELLS.posix, run: inUnixShell('bash', [], 'lines'), typed: BASH_TYPED, starts: SHOW },
    { program: 'zsh', shell: SHELLS.posix, run: inUnixShell('zsh', ['-f'], 'lines'), typed: BASH_TYPED, starts: SHOW },
    {
      program: 'pwsh',
      shell: SHELLS.powershell,
      run: inUnixShell('pwsh', ['-NoProfile', '-File'], 'lines.ps1'),
      typed: POWERSHELL_TYPED,
      starts: SHOW,
    },
    {
      program: 'pwsh',
      mode: 'with the argument passing of 5.1',
      shell: SHELLS.powershell,
      run: inUnixShell('pwsh', ['-NoProfile', '-File'], 'lines.ps1', ["$PSNativeCommandArgumentPassing = 'Legacy'"]),
      typed: [`'it''s' a\` b`],
      starts: SHOW,
    },
    { program: 'fish', shell: SHELLS.fish, run: inUnixShell('fish', ['-N'], 'lines'), typed: FISH_TYPED, starts: SHOW },
    {
      program: 'fish',
      mode: 'given a line for sh',
      shell: SHELLS.posix,
      run: inUnixShell('fish', ['-N'], 'lines'),
      typed: [`'a b' "c"`],
      starts: SHOW,
    },
    { program: 'wine', shell: SHELLS.cmd, run: inWineCmd, typed: CMD_TYPED, starts: [['show']], tools: [WINDOWS_CC] },
  ].map((row) => [`${row.program} ${row.mode ?? ''}`.trim(), row] as const),
)('%s', (_, { program, shell, run, typed, starts, tools = [] }) => {
  const missing = [program, ...tools].find((name) => !isInstalled(name));

  it('gives a program the words that were quoted', ({ skip }) => {
    skip(missing !== undefined, `${missing} is not installed`);
    // Wine's cmd reads its input in a code page.
    const fits = (word: string) => shell.canPass(word) && (program !== 'wine' || !/[^\t -~]/.test(word));
    const words = [...AWKWARD_WORDS, ...fc.sample(anyWord, { seed: 1, numRuns: Number(process.env.N ?? 400) })].filter(
      fits,
    );
    const size = Number(process.env.S ?? 20);
    const calls = Array.from({ length: Math.ceil(words.length / size) }, (_, at) =>
      words.slice(at * size, (at + 1) * size),
    );
    expect(run(calls.map((call, at) => shell.quote([...starts[at % starts.length], ...call])))).toEqual(calls);
  });

  it.skipIf(shell === SHELLS.cmd)('expands the patterns that were left to it', ({ skip }) => {
    skip(missing !== undefined, `${missing} is not installed`);
    const patterns = [
      ['~', '/home'],
      ["~/it's $x", "/home/it's $x"],
      ['--out=~/a b', '--out=/home/a b'],
      ['-o~/a', '-o/home/a'],
      ...(shell === SHELLS.powershell ? [] : [['~/my s*', '/home/my show']]),
    ];
    const line = patterns.map(([word]) => shell.quotePattern(word)).join(' ');
    expect(run([`./show ${line}`])).toEqual([patterns.map(([, expanded]) => expanded)]);
  });

  it('splits typed lines as we do', ({ skip }) => {
    skip(missing !== undefined, `${missing} is not installed`);
    const lines = typed.map((rest) => `${starts[0].join(' ')} ${rest}`);
    expect(lines.map(shell.split)).toEqual(
      run(lines).map((words) => ({ words: [...starts[0], ...words], problems: [] })),
    );
  });
});
