import type { Matcher } from '../matcher.js';
import { writeWithFurther } from './further.js';
import { proposeByPattern } from './propose.js';
import { readByPattern } from './read.js';
import { spellByPattern } from './spell.js';

/** docopt's rules: options stand anywhere, and the pattern decides what is legal. */
export const patternMatcher: Matcher = {
  read: readByPattern,
  spell: spellByPattern,
  propose: proposeByPattern,
  aroundWrite: writeWithFurther,
};
