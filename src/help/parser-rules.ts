// Guesses from a help text what kind of parser the program has, and so how its command line may be written.
import type { Argument } from '../model/argument.js';
import type { TokenRules } from '../model/token-rules.js';
import { isShellScript } from './program-name.js';

/** The help options of argparse, click, commander and clap, which all print their usage line from the parser. */
export const GENERATED_HELP =
  /show this help message and exit|Show this message and|display help for command|Print help/;
/** Go's flag package puts a tab before each description. */
const GO_FLAG = '\n    \t';
const SHOWS_DOUBLE_DASH = /\[--\]|\[-- |^ *-- {2}| -- [[<A-Z]/m;
export const SHOWS_EQUALS = /--\w[\w-]{0,80}\[?=/;
/** cobra and yargs show a space before a value, and take an equals sign as well. */
const OTHER_LIBRARIES = /--help +help for |\[boolean\]/;

/** getopt and the libraries take `--` as the end of the options. A loop in a shell script rarely does. */
function acceptsDoubleDash(text: string, program: string, options: readonly Argument[]): boolean {
  const flags = options.flatMap((option) => option.flags);
  const words = flags.filter((flag) => /^-[a-z]{3}/i.test(flag));
  if (flags.length === 0 || words.length > flags.length / 4) return false;
  if (!flags.some((flag) => flag.startsWith('--'))) return true;
  return (
    !isShellScript(program) && (flags.includes('--help') || flags.includes('--version') || SHOWS_EQUALS.test(text))
  );
}

/** The rules that hold for the program and all its subcommands. */
export function parserRules(text: string, program: string, options: readonly Argument[]): TokenRules {
  const isGoFlag = text.includes(GO_FLAG);
  const isLibrary = isGoFlag || GENERATED_HELP.test(text) || OTHER_LIBRARIES.test(text);
  return {
    dashes: isLibrary || SHOWS_DOUBLE_DASH.test(text) || acceptsDoubleDash(text, program, options),
    ...(!isLibrary && !SHOWS_EQUALS.test(text) && { attachedValues: false }),
    // Go's flag package stops at the first positional.
    ...(isGoFlag && { optionsFirst: true }),
  };
}
