import { pairedOptions, readsPastSignature, defaultOf } from '../library-reading.js';
import { finding, replace, shiftedBy, type PortabilityRule } from '../rule.js';

export const rule: PortabilityRule = {
  isPortability: true,
  severity: 'error',
  *check(context) {
    const { library } = context;
    for (const [ours, theirs] of pairedOptions(context)) {
      if (!theirs || !readsPastSignature(ours, theirs)) continue;
      const isHarmless =
        theirs.flags.join() === ours.flags.join() &&
        theirs.takesValue === (ours.placeholder !== undefined) &&
        theirs.default === defaultOf(ours);
      if (isHarmless) continue;
      const { term, description } = ours.described.entry;
      const end = shiftedBy(term, term.text.length);
      const start = description[0];
      const cause = `${library} needs two plain spaces after the flags of ${ours.dest}, and reads what follows as more flags or values.`;
      if (start?.line === term.line) {
        yield finding(end, `${cause} Put two spaces here.`, replace(end, start.column - end.column, '  '));
      } else {
        yield finding(end, `${cause} Give it a description after two spaces, or indent the next line with spaces.`);
      }
    }
  },
};
