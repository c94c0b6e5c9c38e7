import type { Spec } from '../model/spec.js';
import { argparseMatcher } from './argparse/matcher.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern/matcher.js';

export const matcherFor = ({ dialect }: Spec): Matcher => (dialect === 'argparse' ? argparseMatcher : patternMatcher);
