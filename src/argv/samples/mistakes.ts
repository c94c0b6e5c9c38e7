import { matcherFor } from '../matchers.js';
import type { Occurrence } from '../occurrence.js';
import type { Spec, Target } from '../../model/spec.js';
import { isArgument, isCommand, isInformational, isOption } from '../../model/targets.js';
import type { Random } from './random.js';
import { wrongWords } from './sample-words.js';
import type { ValidLine } from './valid-line.js';

interface Slip {
  readonly spec: Spec;
  readonly line: ValidLine;
  /** Another valid line, to take a part from. */
  readonly other: ValidLine;
  readonly random: Random;
}

/** Makes a line wrong in one way, or gives nothing where it has no such part. The result may still be valid. */
type Mistake = (slip: Slip) => string[] | undefined;

function spell(spec: Spec, occurrences: readonly Occurrence[]): string[] | undefined {
  const [argv] = matcherFor(spec).spell(spec, occurrences);
  return argv;
}

/** A mistake that puts others in place of one use. */
function inUse(
  applies: (use: Occurrence) => boolean,
  replace: (use: Occurrence, random: Random) => Occurrence[],
): Mistake {
  return ({ spec, line: { occurrences }, random }) => {
    const candidates = occurrences.filter(applies);
    if (candidates.length === 0) return undefined;
    const use = random.pick(candidates);
    return spell(spec, occurrences.toSpliced(occurrences.indexOf(use), 1, ...replace(use, random)));
  };
}

const leaveOut = inUse(
  ({ target }) => isArgument(target) || target.arguments === undefined,
  () => [],
);

const giveTwice = inUse(
  ({ target }) => isOption(target),
  (use) => [use, use],
);

const dropValue = inUse(
  ({ target, words }) => isOption(target) && words.length > 0,
  (use) => [{ ...use, words: use.words.slice(1) }],
);

const misspellCommand = inUse(
  ({ target }) => isCommand(target) && /^\w/.test(target.name),
  (use) => [{ ...use, spelling: `${use.spelling ?? ''}x` }],
);

/** An option from another line may exclude one of these, or belong to another command. */
const borrowOption: Mistake = ({ spec, line: { occurrences }, other, random }) => {
  const foreign = other.occurrences.filter(
    ({ target }) => isOption(target) && !occurrences.some((use) => use.target === target),
  );
  const working = foreign.filter(({ target }) => !isInformational(target));
  return working.length > 0 ? spell(spec, [...occurrences, random.pick(working)]) : undefined;
};

const valueOnFlag: Mistake = ({ line: { argv } }) => {
  const at = argv.findIndex((word) => /^--[^=]+$/.test(word));
  return at < 0 ? undefined : argv.with(at, `${argv[at] ?? ''}=yes`);
};

const unknownOption: Mistake = ({ line: { argv }, random }) =>
  argv.toSpliced(random.between(0, argv.length), 0, '--no-such-option');

const surplusWord: Mistake = ({ line: { argv } }) => [...argv, 'surplus'];

const cutShort: Mistake = ({ line: { argv }, random }) => argv.slice(0, random.between(0, argv.length - 1));

/** The mistakes that people make at a prompt. */
export const MISTAKES: readonly Mistake[] = [
  leaveOut,
  borrowOption,
  unknownOption,
  surplusWord,
  dropValue,
  misspellCommand,
  giveTwice,
  valueOnFlag,
  cutShort,
];

/** For each argument in these lines and each of its rules, one line with a value that breaks it. */
export function* wrongValues(spec: Spec, lines: readonly ValidLine[]): Generator<string[] | undefined> {
  const seen = new Set<Target>();
  for (const { occurrences } of lines) {
    for (const [at, use] of occurrences.entries()) {
      if (!isArgument(use.target) || use.words.length === 0 || seen.has(use.target)) continue;
      seen.add(use.target);
      for (const word of wrongWords(use.target))
        yield spell(spec, occurrences.with(at, { ...use, words: use.words.with(0, word) }));
    }
  }
}
