import type { Spec } from '../model/spec.js';
import { proposeByArgparse } from './argparse/propose.js';
import { readByArgparse } from './argparse/read.js';
import { spellByArgparse } from './argparse/spell.js';
import type { Matcher } from './matcher.js';
import { proposeByPattern } from './pattern/propose.js';
import { readByPattern } from './pattern/read.js';
import { spellByPattern } from './pattern/spell.js';

/** argparse's rules: `nargs` distributes the words, and each subcommand has its own parser. */
const ARGPARSE: Matcher = { read: readByArgparse, spell: spellByArgparse, propose: proposeByArgparse };

/** docopt's rules: options may appear anywhere, and the pattern decides what is valid. */
const PATTERN: Matcher = { read: readByPattern, spell: spellByPattern, propose: proposeByPattern };

/** The matcher for the Spec's dialect. */
export const matcherFor = ({ dialect }: Spec): Matcher => (dialect === 'argparse' ? ARGPARSE : PATTERN);
