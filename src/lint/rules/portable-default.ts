import { pairedOptions, readsPastSignature, defaultOf } from '../library-reading.js';
import { finding, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library } = context;
    for (const [ours, theirs] of pairedOptions(context)) {
      if (!theirs || readsPastSignature(ours, theirs) || theirs.default === defaultOf(ours)) continue;
      const tag = ours.described.tags.find(({ name }) => name === 'default');
      if (theirs.default === undefined) {
        const remedy = "Move it to the option's own line, and write it with a plain space.";
        yield finding(tag ?? ours.position, `${library} does not see this default. ${remedy}`);
      } else {
        const remedy = tag
          ? 'Make the default the last bracketed text on its line.'
          : 'Reword the later text that it takes this from.';
        yield finding(tag ?? ours.position, `${library} gives ${ours.dest} the default "${theirs.default}". ${remedy}`);
      }
    }
  },
};
