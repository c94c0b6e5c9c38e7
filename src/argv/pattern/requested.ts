import type { Argument } from '../../model/argument.js';
import { asText, getOwn, sameData, type Json } from '../../model/json.js';
import { LIMITS } from '../../model/limits.js';
import { addTo } from '../../model/lists.js';
import { indexScope } from '../../model/spec-index.js';
import type { Command, Scope, Target, Values } from '../../model/spec.js';
import {
  hasOwnParser,
  isArgument,
  isCommand,
  isOption,
  isRepeatable,
  mainFlag,
  takesValue,
} from '../../model/targets.js';
import { refuse, type Refusal } from '../refusal.js';
import { NO_WORDS, type Occurrence } from '../occurrence.js';
import { absentValue, aliasKeys, isCounted, isList, keyedTargets, negativeFlag, takesSeveralWords } from './values.js';

/** The occurrences that one parser needs in order to produce some values. */
export interface RequestedOccurrences {
  readonly needed: Occurrence[];
  /** Written only if the pattern requires them: values that equal their default, and the parents of a given command. */
  readonly spare: Occurrence[];
  readonly refusals: Refusal[];
}

const isWord = (value: Json): boolean => typeof value === 'string' || typeof value === 'number';

/** The words of one occurrence. `true` stands for an option without its optional value. */
function wordsFor(target: Argument, value: Json): string[] | undefined {
  if (value === true && (target.nargs === '?' || target.nargs === '*')) return [];
  const items = takesSeveralWords(target) && Array.isArray(value) ? value : [value];
  return items.every(isWord) ? items.map(asText) : undefined;
}

/** Splits a value into one part for each occurrence. An occurrence of "extend" holds as many values as it can. */
function splitByOccurrence(target: Argument, value: Json): Json[] {
  if (isRepeatable(target) && Array.isArray(value) && (!takesSeveralWords(target) || value.every(Array.isArray)))
    return value;
  if (!isList(target) || !Array.isArray(value)) return [value];
  if (target.action !== 'extend' || !takesSeveralWords(target)) return value;
  const size = typeof target.nargs === 'number' ? target.nargs : value.length;
  return value.flatMap((_, at) => (at % size ? [] : [value.slice(at, at + size)]));
}

/** The occurrences that produce the value, or `undefined` if the value has the wrong shape. */
function occurrencesFor(target: Target, value: Json): Occurrence[] | undefined {
  if (value === null) return [];
  if (isArgument(target) && takesValue(target)) {
    const all = splitByOccurrence(target, value).map((item) => wordsFor(target, item));
    return all.every((words) => words !== undefined) ? all.map((words) => ({ target, words })) : undefined;
  }
  if (isArgument(target) && target.action === 'boolean_optional' && typeof value === 'boolean') {
    return [{ target, words: NO_WORDS, spelling: value ? mainFlag(target) : negativeFlag(target) }];
  }
  const times = typeof value === 'boolean' ? Number(value) : isCounted(target) ? value : undefined;
  if (typeof times !== 'number' || !Number.isInteger(times) || times < 0 || times > LIMITS.argvLength) return undefined;
  return Array.from({ length: times }, () => ({ target, words: NO_WORDS }));
}

function exampleFor(target: Target): string {
  if (isArgument(target) && takesValue(target))
    return isList(target) || takesSeveralWords(target) ? '["a", "b"]' : '"text"';
  return isCounted(target) ? '2' : 'true';
}

/** The parents of the given commands where they are unambiguous, and any command that all usage lines start with. */
function impliedCommands(scope: Scope, given: ReadonlySet<string>): Command[] {
  const paths = new Map<string, Command[][]>();
  const implied: Command[] = [];
  (function collect({ commands = [] }: Scope, path: Command[]): void {
    const words = commands.filter(({ name }) => !name.startsWith('-'));
    if (words.length === 1 && path.every((above) => implied.includes(above) || given.has(above.name))) {
      implied.push(...words);
    }
    for (const command of words) {
      if (given.has(command.name)) addTo(paths, command.name, path);
      if (!hasOwnParser(command)) collect(command, [...path, command]);
    }
  })(scope, []);
  for (const [only, second] of paths.values()) if (only && !second) implied.push(...only);
  return [...new Set(implied)];
}

export function requestedOccurrences(scope: Scope, values: Values, commands: readonly string[]): RequestedOccurrences {
  const requested: RequestedOccurrences = { needed: [], spare: [], refusals: [] };
  for (const [dest, target] of keyedTargets(scope)) {
    const given = [dest, ...aliasKeys(scope, target)]
      .map((key) => getOwn(values, key))
      .find((one) => one !== undefined);
    const times = isCommand(target) ? commands.filter((name) => name === target.name).length : 0;
    const value = given ?? (times > 0 ? (isCounted(target) ? times : true) : absentValue(target));
    const occurrences = occurrencesFor(target, value);
    // An environment variable may override the default, so a requested value is always written.
    const isDefault = isOption(target) && sameData(value, absentValue(target));
    const isSpare = isDefault && (given === undefined || !isArgument(target) || target.env === undefined);
    if (!occurrences)
      requested.refusals.push(
        refuse('wrong-shape', target, { value: JSON.stringify(value).slice(0, 60), example: exampleFor(target) }),
      );
    for (const occurrence of occurrences ?? []) (isSpare ? requested.spare : requested.needed).push(occurrence);
  }

  const chosen = scope.commandDest === undefined ? undefined : getOwn(values, scope.commandDest);
  const subcommands = indexScope(scope).commands.filter(({ dest }) => dest === undefined);
  const name = [chosen, ...commands].find((word) => subcommands.some((command) => command.name === word));
  const subcommand = subcommands.find((command) => command.name === name);
  if (subcommand) requested.needed.push({ target: subcommand, words: NO_WORDS });

  const given = new Set(requested.needed.flatMap(({ target }) => (isCommand(target) ? [target.name] : [])));
  for (const target of impliedCommands(scope, given)) {
    if (getOwn(values, target.dest ?? '') === undefined) requested.spare.push({ target, words: NO_WORDS });
  }
  return requested;
}
