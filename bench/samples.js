import { readFileSync } from 'node:fs';

/** @type {(name: string) => string} */
const example = (name) => readFileSync(new URL(`../examples/usages/${name}.txt`, import.meta.url), 'utf8');

/** The docopt examples, from 6 to 22 lines long like most real texts, each with a command line that it accepts. */
export const ORDINARY = [
  { usage: example('greet'), argv: ['--loud', '--times=2', 'Ada'] },
  { usage: example('backup'), argv: ['save', 'photos', 'notes', '--compress=gzip'] },
  { usage: example('poster'), argv: ['--size=a4', '--logo=a.png', '-vv', '--margin', '5', 'Gala'] },
  { usage: example('route'), argv: ['plan', '51.5', '0.1', '--miles', '--avoid=stairs'] },
];

/** @type {(count: number, row: (at: number) => string) => string} */
const rows = (count, row) => Array.from({ length: count }, (_, at) => row(at)).join('\n');

/** Texts of any size, by their kind. */
export const SIZED = {
  /** @type {(count: number) => string} */
  options: (count) => `Usage: p [options] <name>\n\nOptions:\n${rows(count, (at) => `  --opt${at}x=<v>  Sets it.`)}`,
  /** @type {(count: number) => string} */
  commands: (count) => `Usage:\n${rows(count, (at) => `  p do${at} <name> [--fast | --slow]`)}`,
  /** @type {(count: number) => string} */
  help: (count) =>
    `Usage: p [OPTION]...\n\n${rows(count, (at) => `      --opt${at}x[=WHEN]   set it,\n${' '.repeat(30)}or not`)}`,
};

/** A help text as long as the longest in use, such as tar's, with its kinds of rows. */
export const LONG_HELP = `Usage: p [OPTION...] [FILE]...\n${rows(
  80,
  (at) => `
 Group ${at}:
  -${String.fromCharCode(65 + (at % 26))}, --first${at}, --other${at}   turn it on
      --second${at}=FILE       read the names from FILE, and not from the
                             command line (default: none)
      --third${at}[=WHEN]      do it always, never or only on a terminal
      --the-fourth-and-longest${at} leave it alone`,
)}`;

/** A program with 12 commands that share 20 options. */
export const LARGER = {
  usage: `Usage:\n${rows(12, (at) => `  p do${at} [options] <name> [--fast | --slow]`)}\n\nOptions:\n${rows(20, (at) => `  --opt${at}x=<v>  Sets it [default: 1].`)}`,
  argv: ['do7', '--opt3x=a', '--slow', 'Ada'],
};
