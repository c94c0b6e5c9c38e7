import fc from 'fast-check';

/** `npm run fuzz` sets these. Otherwise every run is the same, and quick. */
const [scale, seed] = [Number(process.env.FUZZ_SCALE ?? 1), Number(process.env.FUZZ_SEED ?? 1)];

export const runs = (count: number) => ({ seed, numRuns: count * scale });

export const awkwardText = fc.oneof(
  fc.constantFrom('', ' ', '-', '--', '-x', '--all', '-5', 'go', 'a b', '"q\'', '$HOME\\', 'a=b', '\n', 'é亀'),
  fc.string({ maxLength: 6 }),
);
