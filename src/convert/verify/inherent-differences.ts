import { scopesOf } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { isOption, takesValue } from '../../model/targets.js';
import type { ConversionPlan } from '../plan/plan.js';
import type { Difference } from './differences.js';

/** What changes with argparse whatever the usage text. If `raises`, an invalid command line still ends as it did. */
export function inherentDifferences(spec: Spec, { adapter, values }: ConversionPlan, raises = false): Difference[] {
  if (spec.dialect === 'argparse') return [];
  const all = scopesOf(spec).flatMap((scope) => scope.arguments ?? []);
  const isPlain = !adapter;
  const messages = [
    !raises && 'A refused command line now ends with exit status 2.',
    "The help and the error messages are now in argparse's layout and words.",
    spec.dialect === 'docopt' &&
      !values.some(([key, { op }]) => key === '--' && op !== 'literal') &&
      all.some((one) => !isOption(one)) &&
      'A "--" now only ends the options. docopt passed it on to the program.',
    isPlain &&
      all.some((one) => isOption(one) && takesValue(one)) &&
      'A value that starts with a dash must now be attached to its option, as in --name=-x.',
  ];
  return messages.filter((message) => message !== false).map((message) => ({ kind: 'habit', message }));
}
