import type { MatchResult } from '../argv/matcher.js';
import { readArgv } from '../argv/read-argv.js';
import { describeRefusal } from '../argv/describe-refusal.js';
import { posix } from '../argv/shell/posix.js';
import type { Position } from '../model/diagnostic.js';
import { getOwn, sameData } from '../model/json.js';
import { indexSpec, programWords } from '../model/spec-index.js';
import type { Spec } from '../model/spec.js';
import { isInformational } from '../model/targets.js';
import { generateCommandLines } from '../argv/samples/generate.js';

/** A change that breaks a command line which worked with the older interface. */
export interface BreakingChange {
  /** A command line that demonstrates the change. */
  readonly argv: readonly string[];
  readonly message: string;
  /** The position of the changed argument in the newer text, if it has one. */
  readonly source: Position | undefined;
}

interface Incompatibility {
  /** A key that is equal for command lines that fail for the same reason. */
  readonly cause: string;
  readonly description: string;
  readonly source: Position | undefined;
}

const SEEDS = [1, 2, 3];

function changedValue(newer: Spec, before: MatchResult, after: MatchResult): Incompatibility | undefined {
  const added = Object.keys(after.values).filter((key) => !Object.hasOwn(before.values, key));
  for (const [key, was] of Object.entries(before.values)) {
    const now = getOwn(after.values, key);
    if (sameData(was, now) || key === '--') continue;
    // Users never see keys, so renaming a key or dropping an unused one breaks no command line.
    const isRenamed = added.some((other) => sameData(after.values[other], was));
    if (now === undefined && (isRenamed || !before.occurrences.some(({ target }) => target.dest === key))) continue;
    const source = [...indexSpec(newer).values()].find(({ target }) => target.dest === key)?.target.source;
    const description = `now gives different values: ${key} was ${JSON.stringify(was)}, and is now ${JSON.stringify(now ?? null)}.`;
    return { cause: key, description, source };
  }
  return undefined;
}

function findIncompatibility(older: Spec, newer: Spec, argv: readonly string[]): Incompatibility | undefined {
  const before = readArgv(older, argv);
  const after = readArgv(newer, argv);
  const [refusal] = after.refusals;
  if (!refusal)
    return before.occurrences.some(({ target }) => isInformational(target))
      ? undefined
      : changedValue(newer, before, after);
  // Almost any new option makes some abbreviation ambiguous, so that is not reported.
  if (refusal.kind === 'ambiguous-option') return undefined;
  const cause = `${refusal.kind} ${refusal.target?.id ?? (refusal.kind === 'surplus-word' ? '' : String(refusal.details.word))}`;
  return { cause, description: `is now rejected: ${describeRefusal(refusal).message}`, source: refusal.target?.source };
}

/** Tries command lines generated from the older Spec on the newer one. Each cause is reported once, with its shortest line. */
export function findBreakingChanges(older: Spec, newer: Spec): BreakingChange[] {
  const lines = SEEDS.flatMap((seed) => generateCommandLines(older, { seed }))
    .flatMap(({ argv, valid }) => (valid ? [argv] : []))
    .sort((a, b) => a.length - b.length);
  const changes = new Map<string, BreakingChange>();
  const reported: string[][] = [];
  for (const argv of lines) {
    // A line that contains one already reported shows nothing new.
    if (reported.some((short) => short.length > 0 && short.every((word) => argv.includes(word)))) continue;
    const incompatibility = findIncompatibility(older, newer, argv);
    if (!incompatibility || changes.has(incompatibility.cause)) continue;
    reported.push(argv);
    const message = `\`${posix.quote([...programWords(older), ...argv])}\` worked before, and ${incompatibility.description}`;
    changes.set(incompatibility.cause, { argv, message, source: incompatibility.source });
  }
  return [...changes.values()];
}
