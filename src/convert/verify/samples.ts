import type { Occurrence } from '../../argv/occurrence.js';
import { readArgv } from '../../argv/read-argv.js';
import { generateCommandLines } from '../../argv/samples/generate.js';
import { memoize } from '../../model/memoize.js';
import type { Spec } from '../../model/spec.js';
import { isArgument, isOption, isShortFlag, mainFlag } from '../../model/targets.js';

/** A command line, and what the Spec makes of it. */
export interface Sample {
  readonly argv: string[];
  readonly result: ReturnType<typeof readArgv>;
}

const MAX_POSITIONALS = 6;

/** Generating the samples costs more than the rest of a conversion, so all targets share them. */
export const samplesOf = memoize((spec: Spec): Sample[] =>
  generateCommandLines(spec).map(({ argv }) => ({ argv, result: readArgv(spec, argv) })),
);

function wordsOf({ target, words }: Occurrence): string[] {
  if (!isArgument(target)) return [target.name];
  return isOption(target) ? [mainFlag(target), ...words] : [...words];
}

/** The line with its options at each place between its positionals and commands, and with them split around these. */
function reordered(occurrences: readonly Occurrence[]): string[][] {
  const options = occurrences.filter(({ target }) => isOption(target)).map(wordsOf);
  const others = occurrences.filter(({ target }) => !isOption(target)).flatMap(wordsOf);
  const split = [...options.slice(0, -1).flat(), ...others, ...options.slice(-1).flat()];
  return [split, ...others.map((_, at) => others.toSpliced(at, 0, ...options.flat()))];
}

/** The line with an option shortened to the prefix that it shares with one that argparse adds. */
const abbreviated = (argv: readonly string[]): string[][] =>
  argv.flatMap((word, at) =>
    /^--[hv]./.test(word) && !isShortFlag(word) ? [argv.with(at, word.replace(/^(--.)[^=]*/, '$1'))] : [],
  );

/** The samples, and for each shape of valid line the variations that docopt accepts and plain argparse may not. */
export const samplesWithVariations = memoize((spec: Spec): Sample[] => {
  const shapes = new Map<string, Sample>();
  const optionCount = ({ result }: Sample): number =>
    result.occurrences.filter(({ target }) => isOption(target)).length;
  const valid = samplesOf(spec).filter((sample) => sample.result.refusals.length === 0 && optionCount(sample) > 0);
  for (const sample of valid.toSorted((a, b) => optionCount(a) - optionCount(b))) {
    const others = sample.result.occurrences.filter(({ target }) => !isOption(target));
    const shape = others.map(({ target }) => target.id).join();
    // The line with the fewest options gives the clearest example, and the one with the most misses the least.
    if (others.length <= MAX_POSITIONALS) shapes.set(shapes.has(shape) ? `${shape} ` : shape, sample);
  }
  const lines = [...shapes.values()].flatMap(({ argv, result }) => [
    ...reordered(result.occurrences),
    ...abbreviated(argv),
  ]);
  const variations = lines.map((argv) => ({ argv, result: readArgv(spec, argv) }));
  return [...samplesOf(spec), ...variations.filter(({ result }) => result.refusals.length === 0)];
});
