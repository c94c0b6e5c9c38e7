import { readdirSync, readFileSync } from 'node:fs';

/*
 * A file in families/ holds an invented help text, a line of "=", and what must be read from it:
 *
 *   prog FILE...          the name and the positionals
 *   -o --out =FILE        an option, with its placeholder, nargs and notes
 *   > add a: Add one      a subcommand, with its aliases and summary
 *   $ --out=a b           a command line, as toArgv must spell it
 */

const FOLDER = new URL('families/', import.meta.url);

export const FAMILIES = readdirSync(FOLDER).map((name) => {
  const [text = '', answer = ''] = readFileSync(new URL(name, FOLDER), 'utf8').split('========\n');
  const outline = answer.trimEnd().split('\n');
  const argv = (outline.pop() ?? '').split(' ').slice(1);
  return { family: name.replace('.txt', ''), text, outline, argv };
});
