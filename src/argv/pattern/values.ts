import type { Argument } from '../../model/argument.js';
import { setOwn, type Json } from '../../model/json.js';
import { addTo } from '../../model/lists.js';
import { memoize } from '../../model/memoize.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope, Target, Values } from '../../model/spec.js';
import { isArgument, isCommand, isRepeatable, takesValue } from '../../model/targets.js';
import type { Occurrence } from '../occurrence.js';

/** Whether the target's value is the number of times that it is given. */
export function isCounted(target: Target): boolean {
  if (isCommand(target)) return target.default === 0;
  return target.action === 'count' || (!takesValue(target) && target.default === 0);
}

/** Whether each occurrence adds to a list. */
export const isList = (target: Target): boolean =>
  isArgument(target) && (target.action === 'append' || target.action === 'extend');

/** Whether one occurrence of the option holds a list of words. */
export const takesSeveralWords = ({ flags, nargs = '?' }: Argument): boolean => flags.length > 0 && nargs !== '?';

/** The `--no-x` of a `--[no-]x`. */
export const negativeFlag = ({ flags }: Argument): string | undefined =>
  flags.find((flag) => flag.startsWith('--no-') && flags.includes(`--${flag.slice(5)}`));

/** The target's value when it is not given. */
export function absentValue(target: Target): Json {
  const isGuessed = isArgument(target) && target.guessed;
  if (target.default !== undefined && !isGuessed) return target.default;
  if (isArgument(target) && target.action === 'boolean_optional') return null;
  if (isCommand(target) || !takesValue(target)) return isCounted(target) ? 0 : false;
  return isList(target) ? [] : null;
}

/** As in docopt, an option that no usage line allows has no key. */
export const keyedTargets = memoize((scope: Scope): ReadonlyMap<string, Target> => {
  const { byId, named, shortcut } = indexScope(scope);
  const keyed = new Map<string, Target>();
  for (const target of byId.values()) {
    const isUsable = named.has(target.id) || (isArgument(target) && shortcut.has(target));
    if (isUsable && target.dest !== undefined && !keyed.has(target.dest)) keyed.set(target.dest, target);
  }
  return keyed;
});

/** The value that one occurrence gives to an argument that is not counted. */
function valueOf(target: Argument, { words, spelling }: Occurrence): Json {
  if (target.action === 'boolean_optional') return spelling !== negativeFlag(target);
  if (takesValue(target) && takesSeveralWords(target)) return [...words];
  return words[0] ?? (target.const === undefined ? true : target.const);
}

/** The option's other flags that are also keys, as all flags are in docpie. `defaults` lists them. */
export function aliasKeys({ defaults }: Scope, target: Target): string[] {
  return defaults && isArgument(target) ? target.flags.filter((flag) => flag !== target.dest && flag in defaults) : [];
}

/** Adds one parser's keys to docopt's dictionary. A list that is given replaces its default. */
export function addValues(values: Values, scope: Scope, occurrences: readonly Occurrence[]): void {
  for (const [dest, target] of keyedTargets(scope)) {
    const value = absentValue(target);
    setOwn(values, dest, Array.isArray(value) ? [...value] : value);
    if (isArgument(target) && target.flagDest !== undefined)
      setOwn(values, target.flagDest, isList(target) ? 0 : false);
  }
  for (const [dest, value] of Object.entries(scope.defaults ?? {})) setOwn(values, dest, value);
  const lists = new Map<string, Json[]>();
  for (const occurrence of occurrences) {
    const { target } = occurrence;
    const { dest } = target;
    if (dest === undefined) continue;
    const value = isArgument(target) ? valueOf(target, occurrence) : true;
    if (isArgument(target) && target.flagDest !== undefined) {
      // docopt counts a flag that may be repeated.
      setOwn(values, target.flagDest, isList(target) ? Number(values[target.flagDest]) + 1 : true);
    }
    if (isCounted(target)) setOwn(values, dest, Number(values[dest]) + 1);
    else if (isArgument(target) && isList(target)) {
      for (const item of target.action === 'extend' ? occurrence.words : [value]) addTo(lists, dest, item);
      setOwn(values, dest, lists.get(dest) ?? []);
    } else if (isRepeatable(target)) {
      addTo(lists, dest, value);
      const all = lists.get(dest) ?? [];
      setOwn(values, dest, all.length > 1 ? all : value);
    } else setOwn(values, dest, value);
  }
  if (!scope.defaults) return;
  for (const [dest, target] of keyedTargets(scope)) {
    for (const flag of aliasKeys(scope, target)) values[flag] = values[dest] ?? null;
  }
}
