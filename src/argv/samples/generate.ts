import { readArgv } from '../read-argv.js';
import { itemAt } from '../../model/lists.js';
import type { Spec } from '../../model/spec.js';
import { isInformational } from '../../model/targets.js';
import { meets } from './draft.js';
import { goalsOf } from './goals.js';
import { MISTAKES, wrongValues } from './mistakes.js';
import { Random } from './random.js';
import { findValidLine, type ValidLine } from './valid-line.js';
import { varyLine } from './vary.js';

export interface GenerateOptions {
  /** The same seed gives the same lines. */
  readonly seed?: number;
  /** The maximum number of lines. The default is enough to cover the Spec, and at least 100 if that many exist. */
  readonly count?: number;
}

export interface CommandLine {
  /** Without the program's name. */
  readonly argv: string[];
  /** Whether `parseArgv` accepts it. */
  readonly valid: boolean;
}

const USUAL_COUNT = 100;
const INVALID_SHARE = 1 / 3;
/** A small Spec has only so many lines. */
const MAX_FAILED_TRIES = 60;

/** Yields lines that together meet every reachable goal. */
function* coveringLines(spec: Spec, random: Random): Generator<ValidLine> {
  const bare = findValidLine(spec, random, 0);
  if (bare) yield bare;
  const goals = new Set(goalsOf(spec));
  for (const goal of goals) {
    const line = findValidLine(spec, random, goal.target && isInformational(goal.target) ? 0 : 0.6, goal);
    if (!line) continue;
    for (const other of goals) if (meets(line.draft, other)) goals.delete(other);
    yield line;
  }
}

/**
 * Distinct command lines for a Spec. The first are valid, and cover each branch, argument, flag, alias, choice and end
 * of a range. Then come valid ones in varied order and spelling, and ones with a mistake: about a third of all.
 */
export function generateCommandLines(spec: Spec, { seed = 1, count }: GenerateOptions = {}): CommandLine[] {
  if (!Number.isInteger(seed)) throw new TypeError('The seed must be a whole number, such as 1.');
  if (count !== undefined && !(Number.isInteger(count) && count >= 0)) {
    throw new TypeError('The count must be a whole number, such as 100.');
  }
  const random = new Random(seed);
  const lines = new Map<string, CommandLine>();
  // The valid lines without `--help`. A program that is asked for help ignores mistakes in the rest of the line.
  const working: ValidLine[] = [];

  function addValid(line: ValidLine, argv = line.argv): void {
    lines.set(JSON.stringify(argv), { argv, valid: true });
    if (!line.occurrences.some(({ target }) => isInformational(target))) working.push(line);
  }

  function addIfInvalid(argv: string[] | undefined): void {
    if (argv && readArgv(spec, argv).refusals.length > 0) lines.set(JSON.stringify(argv), { argv, valid: false });
  }

  for (const line of coveringLines(spec, random)) {
    if (lines.size === count) break;
    addValid(line);
  }
  const total = count ?? Math.max(USUAL_COUNT, Math.ceil(lines.size / (1 - INVALID_SHARE)));

  function fillUpTo(size: number, step: (turn: number) => void): void {
    for (let turn = 0, failures = 0; lines.size < size && failures < MAX_FAILED_TRIES; turn++) {
      const before = lines.size;
      step(turn);
      failures = lines.size > before ? 0 : failures + 1;
    }
  }

  fillUpTo(total - Math.floor(total * INVALID_SHARE), () => {
    const line = findValidLine(spec, random, random.pick([0.2, 0.5, 0.9]));
    if (line) addValid(line, varyLine(spec, line, random));
  });

  const halfway = (lines.size + total) / 2;
  for (const argv of wrongValues(spec, working)) {
    if (lines.size >= halfway) break;
    addIfInvalid(argv);
  }
  if (working.length === 0) working.push({ argv: [], occurrences: [], draft: { byScope: [], reached: new Set() } });
  fillUpTo(total, (turn) => {
    const mistake = itemAt(MISTAKES, turn % MISTAKES.length);
    addIfInvalid(mistake({ spec, line: random.pick(working), other: random.pick(working), random }));
  });
  return [...lines.values()];
}
