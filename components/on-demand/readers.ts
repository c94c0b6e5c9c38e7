// All that a form with a plain docopt text can do without: the other dialects, spec files and their schemas.
import { argparseMatcher } from '../../src/argv/argparse/matcher.js';
import { overrideSpec } from '../../src/load/load-spec.js';
import { overridesSchema } from '../../src/load/overrides-schema.js';
import { validate } from '../../src/load/validate.js';
import type { Spec } from '../../src/model/spec.js';
import { lateMatchers } from './late-matchers.js';

export { loadSpec } from '../../src/load/load-spec.js';
export { readUsage } from '../../src/load/parse-usage.js';
export { parseJson } from '../../src/load/spec-text.js';

lateMatchers.argparse = argparseMatcher;

export const override = (spec: Spec, overrides: unknown): Spec =>
  overrideSpec(spec, validate(overridesSchema, overrides));
