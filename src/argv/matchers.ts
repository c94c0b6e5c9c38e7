import type { Spec } from '../model/spec.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern/matcher.js';

const MATCHERS: Partial<Record<Spec['dialect'], Matcher>> = { docopt: patternMatcher };

export function matcherFor({ dialect }: Spec): Matcher {
  return MATCHERS[dialect] ?? patternMatcher;
}
