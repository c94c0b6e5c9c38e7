import { setOwn, type Json } from '../../model/json.js';
import { memoize } from '../../model/memoize.js';
import { indexScope } from '../../model/spec-index.js';
import type { Scope, Target, Values } from '../../model/spec.js';
import { isArgument, isCommand, takesValue } from '../../model/targets.js';
import type { Use } from '../use.js';

/** Whether its value is how often it is given. */
export function isCounted(target: Target): boolean {
  if (isCommand(target)) return target.default === 0;
  return target.action === 'count' || (!takesValue(target) && target.default === 0);
}

export const isList = (target: Target): boolean => isArgument(target) && target.action === 'append';

/** Its value where it is not given. */
export function absentValue(target: Target): Json {
  if (target.default !== undefined) return target.default;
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

/** Adds one parser's share of docopt's dictionary. A list that is given replaces its default. */
export function addValues(values: Values, scope: Scope, uses: readonly Use[]): void {
  for (const [dest, target] of keyedTargets(scope)) {
    const value = absentValue(target);
    setOwn(values, dest, Array.isArray(value) ? [...value] : value);
  }
  for (const [dest, value] of Object.entries(scope.defaults ?? {})) setOwn(values, dest, value);
  const lists = new Map<string, Json[]>();
  for (const { target, words } of uses) {
    const { dest } = target;
    if (dest === undefined) continue;
    if (isCounted(target)) setOwn(values, dest, Number(values[dest]) + 1);
    else if (!isList(target)) setOwn(values, dest, words[0] ?? true);
    else if (lists.has(dest)) lists.get(dest)?.push(...words);
    else {
      const list = [...words];
      lists.set(dest, list);
      setOwn(values, dest, list);
    }
  }
}
