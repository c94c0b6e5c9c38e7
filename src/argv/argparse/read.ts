import type { Json } from '../../model/json.js';
import { memoize } from '../../model/memoize.js';
import { indexScope } from '../../model/spec-index.js';
import type { Command, Scope, Spec } from '../../model/spec.js';
import { isCommand, isOption, isPositional } from '../../model/targets.js';
import { quoted } from '../../model/template.js';
import { conditionContextOf } from '../constraints.js';
import type { MatchResult } from '../matcher.js';
import { refuse, type Refusal } from '../refusal.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { checkPattern } from './check-pattern.js';
import { declaredDefault, namespaceOf } from './namespace.js';
import { scan, type Share } from './scan.js';

/** One parser for a command line that leaves out the subcommand's name. A flag that both have is the subcommand's. */
const joined = memoize((parent: Scope) =>
  memoize((command: Command): Scope => {
    const own = command.arguments ?? [];
    const all = [...own.filter(isOption), ...(parent.arguments ?? []), ...own.filter(isPositional)];
    return { ...command, arguments: all, pattern: undefined };
  }),
);

/** Where no subcommand is named, reads the words as those of the one that they imply, or of the default. */
function scanOrImply(spec: Spec, scope: Scope, argv: readonly string[], above: readonly Occurrence[]): Share {
  const plain = scan(scope, argv);
  if (plain.handover && plain.refusals.length === 0) return plain;
  const { commands = [], defaultCommand } = scope;
  const candidates = [
    ...commands.filter(({ impliedBy }) => impliedBy),
    ...commands.filter(({ name }) => name === defaultCommand),
  ];
  for (const command of candidates) {
    const share = scanOrImply(spec, joined(scope)(command), argv, above);
    if (conditionContextOf(spec, above.concat(share.occurrences.filter(isGiven))).impliedCommand(scope) !== command)
      continue;
    share.occurrences.unshift({ target: command, words: NO_WORDS, implied: true });
    return share;
  }
  return plain;
}

const isGiven = ({ target, words }: Occurrence): boolean => words.length > 0 || !isPositional(target);

/** Which words such a file holds, only the program can know. */
function argumentFiles({ filePrefixes = '' }: Scope, argv: readonly string[]): Refusal[] {
  const word = filePrefixes && argv.find((one) => one !== '' && filePrefixes.includes(one.charAt(0)));
  return word ? [refuse('argument-file', undefined, { word: quoted(word) })] : [];
}

/** Reads a command line by argparse's rules: the program's share, then that of each subcommand. */
export function readByArgparse(spec: Spec, words: readonly string[]): MatchResult {
  let acts: readonly Occurrence[] = [];
  let refusals: readonly Refusal[] = [];
  let unplaced: readonly string[] = [];
  for (let next: { command: Scope; argv: readonly string[] } | undefined = { command: spec, argv: words }; next;) {
    const share = scanOrImply(spec, next.command, next.argv, acts.filter(isGiven));
    acts = acts.concat(share.occurrences);
    refusals = refusals.concat(argumentFiles(next.command, next.argv), share.refusals);
    unplaced = unplaced.concat(share.unplaced);
    next = share.handover;
  }

  const occurrences = acts.filter(isGiven);
  const { impliedDefault } = conditionContextOf(spec, occurrences);
  // After a bad word the rest is in doubt: an option's value may have become a positional.
  const isInDoubt = refusals.length > 0;
  const values = new Map<string, Json>();
  for (const scope of [spec, ...occurrences.map(({ target }) => target).filter(isCommand)]) {
    const { byId } = indexScope(scope);
    const own = acts.filter(({ target }) => byId.has(target.id));
    if (!isInDoubt) refusals = refusals.concat(checkPattern(scope, own.filter(isGiven)));
    // A subcommand's values, its defaults too, replace those of its parent.
    for (const [key, value] of namespaceOf(scope, own, (one) => impliedDefault(one) ?? declaredDefault(one))) {
      values.set(key, Array.isArray(value) ? [...value] : value);
    }
  }
  return { refusals, occurrences, values: Object.fromEntries(values), unplaced };
}
