// Stands in for src/argv/matchers.ts in the classic script. The parts that need more of a matcher bring it along.
import type { Matcher } from '../../src/argv/matcher.js';
import { readByPattern } from '../../src/argv/pattern/read.js';
import { spellByPattern } from '../../src/argv/pattern/spell.js';
import type { Spec } from '../../src/model/spec.js';

export const lateMatchers: { pattern: Matcher; argparse?: Matcher } = {
  pattern: { read: readByPattern, spell: spellByPattern, propose: () => [] },
};

export const matcherFor = ({ dialect }: Spec): Matcher =>
  (dialect === 'argparse' ? lateMatchers.argparse : undefined) ?? lateMatchers.pattern;
