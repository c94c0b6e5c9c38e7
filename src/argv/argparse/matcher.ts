import type { Matcher } from '../matcher.js';
import { overriddenUses } from './overridden.js';
import { proposeByArgparse } from './propose.js';
import { readByArgparse } from './read.js';
import { spellByArgparse } from './spell.js';

/** argparse's rules: `nargs` shares out the words, and each subcommand has a parser of its own. */
export const argparseMatcher: Matcher = {
  read: readByArgparse,
  spell: spellByArgparse,
  propose: proposeByArgparse,
  overridden: overriddenUses,
};
