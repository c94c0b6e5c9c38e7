import { hasSameMeaning } from '../compare-occurrences.js';
import { readArgv } from '../read-argv.js';
import type { Occurrence } from '../occurrence.js';
import { writeOccurrences } from '../write-occurrences.js';
import { sameData } from '../../model/json.js';
import type { Spec } from '../../model/spec.js';
import { isOption } from '../../model/targets.js';
import type { Random } from './random.js';
import type { ValidLine } from './valid-line.js';

/** Moves one parser's options to random positions. */
function scatterOptions(occurrences: readonly Occurrence[], random: Random): Occurrence[] {
  const scattered = occurrences.filter(({ target }) => !isOption(target));
  for (const occurrence of occurrences)
    if (isOption(occurrence.target)) scattered.splice(random.between(0, scattered.length), 0, occurrence);
  return scattered;
}

/** Rewrites two neighbouring words in another style, or returns `undefined` if the style does not apply. */
type Respelling = (word: string, next: string | undefined, random: Random) => (string | undefined)[] | undefined;

const RESPELLINGS: readonly Respelling[] = [
  // --speed=20 as --speed 20
  (word, next) => (/^--[^=]+=[^-]/.test(word) ? [...word.split(/=(.*)/s, 2), next] : undefined),
  // -s 20 as -s20, and -a -b as -ab
  (word, next) => (/^-[^-]+$/.test(word) && next && !/^--|^=/.test(next) ? [word + next.replace(/^-/, '')] : undefined),
  // --speed as --spe
  (word, next, random) => {
    const [flag = ''] = /^--[^=]{3,}/.exec(word) ?? [];
    if (!flag || !random.chance(0.3)) return undefined;
    return [flag.slice(0, random.between(4, flag.length - 1)) + word.slice(flag.length), next];
  },
];

const MAX_RESPELT = 8;

/** The same line as people might type it. Each change is read back, so no dialect's rules are repeated here. */
export function varyLine(spec: Spec, line: ValidLine, random: Random): string[] {
  const scattered =
    random.chance(0.6) && line.draft.byScope.flatMap((occurrences) => scatterOptions(occurrences, random));
  const written = scattered && writeOccurrences(spec, scattered);
  let argv = written && written.ok ? written.argv : line.argv;
  const meant = readArgv(spec, argv);

  for (let tries = Math.min(argv.length, MAX_RESPELT); tries > 0; tries--) {
    const at = random.between(0, argv.length - 1);
    const words = random.pick(RESPELLINGS)(argv[at] ?? '', argv[at + 1], random);
    if (!words) continue;
    const respelt = argv.toSpliced(at, 2, ...words.filter((word) => word !== undefined));
    const { refusals, occurrences, values } = readArgv(spec, respelt);
    if (refusals.length === 0 && hasSameMeaning(occurrences, meant.occurrences) && sameData(values, meant.values))
      argv = respelt;
  }
  return argv;
}
