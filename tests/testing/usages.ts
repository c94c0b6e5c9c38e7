import fc from 'fast-check';

export const FERRY = `Ferry timetable.

Usage:
  ferry route add <name>... [--draft]
  ferry route <name> sail <from> <to> [--speed=<kn>] [-v...]
  ferry buoy (set|lift) <x> [--moored | --adrift]
  ferry -h | --help
  ferry --version

Options:
  -h --help        Show this text.
  --version        Show the version.
  -s --speed=<kn>  Speed in knots [default: 10].
  -v               Say more.
  --draft          Keep it private.
  --moored         It stays.
  --adrift         It does not.
`;

export const RESIZE = `Usage: resize [options] <image>...

Arguments:
  <image>  What to resize [accept: .png .jpg]

Options:
  -w, --width=<px>  Width [type: int] [range: 1..4000] [default: 800]
  --fit=<how>       [choices: cover contain fill]
  --crop            Cut the edges off [requires: --fit] [conflicts: --pad]
  --pad             Add a border
  --day=<date>      [type: date]
`;

const OPTIONS = `
Options:
  -a --all
  -b
  -n --name=<text>  A name [default: x y].
  -o FILE           Where to.
  --deep            Go on.
  --depth=<n>       How far.
`;

const WORDS = [
  'go',
  'stop',
  '<x>',
  '<y>',
  'FILE',
  '-a',
  '--all',
  '-b',
  '--name=<text>',
  '-o FILE',
  '--loose',
  '[options]',
];

const { line } = fc.letrec((tie) => ({
  line: fc.array(tie('item'), { maxLength: 3 }).map((items) => items.join(' ')),
  inner: fc
    .array(fc.array(tie('item'), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((items) => items.join(' ')).join(' | ')),
  item: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        { weight: 2, arbitrary: fc.constantFrom(...WORDS) },
        tie('inner').map((inner) => `[${inner}]`),
        tie('inner').map((inner) => `(${inner})`),
      ),
      fc.constantFrom('', '', '', '...'),
    )
    .map((parts) => parts.join('')),
}));

/** Usage texts of any shape, sensible or not. */
export const anyUsage = fc
  .array(line, { minLength: 1, maxLength: 3 })
  .map((lines) => `Usage:\n${lines.map((text) => `  prog ${text}\n`).join('')}${OPTIONS}`);
