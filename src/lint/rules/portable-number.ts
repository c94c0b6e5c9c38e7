import type { Argument } from '../../model/argument.js';
import { isPositional } from '../../model/targets.js';
import { finding, type PortabilityRule } from '../rule.js';

function mayBeNegative({ type, range, choices }: Argument): boolean {
  if (choices) return choices.some((choice) => Number(choice) < 0);
  return (type === 'int' || type === 'float' || range !== undefined) && (range?.min ?? -1) < 0;
}

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'warning',
  *check({ library, spec, document, words }) {
    const digits = document.options.all.flatMap(({ flags, position }) =>
      flags.filter((flag) => /^-\d$/.test(flag)).map((flag) => ({ flag, position })),
    );
    if (library === 'docopt-ng') {
      for (const { flag, position } of digits) {
        yield finding(position, `docopt-ng always reads ${flag} as a number, not as an option. Use a letter.`);
      }
    } else if (digits.length === 0 && !words.some(({ text }) => text === '--')) {
      for (const { dest, source } of spec.arguments.filter((one) => isPositional(one) && mayBeNegative(one))) {
        const remedy = 'Put "[--]" before it, or declare "[range: 0..]".';
        if (source) yield finding(source, `${library} reads a negative ${dest} as an option. ${remedy}`);
      }
    }
  },
};
