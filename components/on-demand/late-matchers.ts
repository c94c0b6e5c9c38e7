// Stands in for src/argv/matchers.ts in the classic script.
import type { Matcher } from '../../src/argv/matcher.js';
import { patternMatcher } from '../../src/argv/pattern/matcher.js';
import type { Spec } from '../../src/model/spec.js';

export const lateMatchers: Partial<Record<Spec['dialect'], Matcher>> = {};

export const matcherFor = ({ dialect }: Spec): Matcher => lateMatchers[dialect] ?? patternMatcher;
