import { overrideSpec } from '../../src/load/load-spec.js';
import { overridesSchema } from '../../src/load/overrides-schema.js';
import { validate } from '../../src/load/validate.js';
import type { Spec } from '../../src/model/spec.js';

/** The Spec with a page's overrides, which are checked as a spec file's are. */
export const override = (spec: Spec, overrides: unknown): Spec =>
  overrideSpec(spec, validate(overridesSchema, overrides));
