import type { Occurrence } from '../../argv/occurrence.js';
import { readArgv } from '../../argv/read-argv.js';
import { generateCommandLines } from '../../argv/samples/generate.js';
import { memoize } from '../../model/memoize.js';
import type { Spec } from '../../model/spec.js';
import { isArgument, isOption, mainFlag } from '../../model/targets.js';

/** A command line, and what the Spec makes of it. */
export interface Sample {
  readonly argv: string[];
  readonly result: ReturnType<typeof readArgv>;
}

const MAX_POSITIONALS = 6;

/** Enough to cover the arguments of a parser that has no commands and no checks of its own. */
const FEW = 8;

const generate = (spec: Spec, count?: number): Sample[] =>
  generateCommandLines(spec, count === undefined ? {} : { count }).map(({ argv }) => ({
    argv,
    result: readArgv(spec, argv),
  }));

/** Generating the samples costs more than the rest of a conversion, so all targets share them. */
export const samplesOf = memoize((spec: Spec): Sample[] => generate(spec));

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

/** For each option that starts like `--help` or `--version`, which argparse may add, a line with only that start. */
function abbreviated(samples: readonly Sample[]): string[][] {
  const lines = new Map<string, string[]>();
  for (const { occurrences } of samples.map(({ result }) => result)) {
    occurrences.forEach(({ target, words }, at) => {
      // The sample itself may spell the option with its short flag.
      const flags = isArgument(target) ? target.flags : [];
      const start = flags.find((flag) => /^--[hv]./.test(flag))?.slice(0, '--h'.length);
      if (!start) return;
      const key = [start, ...occurrences.flatMap((one) => (isArgument(one.target) ? [] : one.target.id))].join();
      if (lines.has(key)) return;
      lines.set(
        key,
        occurrences
          .map(wordsOf)
          .with(at, [start, ...words])
          .flat(),
      );
    });
  }
  return [...lines.values()];
}

/**
 * The samples, and for each shape of valid line the variations that docopt accepts and plain argparse may not. A parser
 * that `isSimple` can only differ in the order and spelling of words, so it needs few samples besides these.
 */
export function samplesWithVariations(spec: Spec, isSimple: boolean): Sample[] {
  const samples = isSimple ? generate(spec, FEW) : samplesOf(spec);
  const optionCount = ({ result }: Sample): number =>
    result.occurrences.filter(({ target }) => isOption(target)).length;
  const valid = samples
    .filter((sample) => sample.result.refusals.length === 0 && optionCount(sample) > 0)
    .sort((a, b) => optionCount(a) - optionCount(b));
  const shapes = new Map<string, Sample>();
  for (const sample of valid) {
    const others = sample.result.occurrences.filter(({ target }) => !isOption(target));
    const shape = others.map(({ target }) => target.id).join();
    // The line with the fewest options gives the clearest example, and the one with the most misses the least.
    if (others.length <= MAX_POSITIONALS) shapes.set(shapes.has(shape) && !isSimple ? `${shape} ` : shape, sample);
  }
  const lines = [...[...shapes.values()].flatMap(({ result }) => reordered(result.occurrences)), ...abbreviated(valid)];
  const variations = lines.map((argv) => ({ argv, result: readArgv(spec, argv) }));
  return [...samples, ...variations.filter(({ result }) => result.refusals.length === 0)];
}
