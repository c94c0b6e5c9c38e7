// All that a form with a plain docopt text can do without: the other dialects, spec files and their schemas.
import { argparseMatcher } from '../../src/argv/argparse/matcher.js';
import { writeWithFurther } from '../../src/argv/pattern/further.js';
import { loadSpec } from '../../src/load/load-spec.js';
import { readUsage, type UsageOptions } from '../../src/load/parse-usage.js';
import { isJsonSpec, parseJson } from '../../src/load/spec-text.js';
import type { Reading } from '../../src/model/reading.js';
import { lateMatchers } from './late-matchers.js';

export { ChoicesController } from './choices-controller.js';
export { override } from './override.js';

lateMatchers.argparse = argparseMatcher;
lateMatchers.pattern = { ...lateMatchers.pattern, aroundWrite: writeWithFurther };

/** Reads a spec file's data or JSON, or a text in any dialect. `name` is the address that it came from. */
export function readGiven(given: unknown, name: string, options: UsageOptions): Reading {
  if (/\.ya?ml$/i.test(name)) throw new Error('A page reads no YAML. Turn it into JSON with "cli-form spec".');
  if (typeof given === 'string' && !isJsonSpec(name, given)) return readUsage(given, options);
  return { spec: loadSpec(typeof given === 'string' ? parseJson(given) : given), warnings: [] };
}
