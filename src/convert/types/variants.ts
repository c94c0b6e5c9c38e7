import { aliasKeys, keyedTargets } from '../../argv/pattern/values.js';
import { groupBy } from '../../model/lists.js';
import type { Pattern } from '../../model/pattern.js';
import { branchesOf, childrenOf, either, itemsOf, leafIds, sequence } from '../../model/pattern-tree.js';
import { indexScope } from '../../model/spec-index.js';
import type { Command, Scope, Spec } from '../../model/spec.js';
import { hasOwnParser, isArgument, isCommand, isDoubleDash, isInformational } from '../../model/targets.js';
import { boundsOf, combinationOf } from '../plan/combination.js';
import { dictionaryTypes, namespaceTypes, typeOfValue, union, type UnionType } from './value-types.js';

export interface TypeField {
  readonly type: UnionType;
  readonly isOptional?: boolean;
  readonly help?: string | undefined;
}

/** The values that go with one choice of commands. */
export type Variant = ReadonlyMap<string, TypeField>;

const MAX_VARIANTS = 200;

/** Expands the pattern into one line for each choice of commands, unless that would give too many. */
function expandCommands(pattern: Pattern, isChosen: (id: string) => boolean): Pattern[] {
  if (pattern.kind === 'leaf' || pattern.kind === 'repeat' || !leafIds(pattern).some(isChosen)) return [pattern];
  const parts = childrenOf(pattern).map((child) => expandCommands(child, isChosen));
  if (pattern.kind !== 'sequence') return [...parts.flat(), ...(pattern.kind === 'optional' ? [sequence([])] : [])];
  if (parts.reduce((count, ways) => count * ways.length, 1) > MAX_VARIANTS) return [pattern];
  return parts.reduce(
    (starts, ways) => starts.flatMap((start) => ways.map((way) => sequence([start, way]))),
    [sequence([])],
  );
}

function dictionaryVariants(scope: Scope, converts: boolean): Variant[] {
  const { pattern, byId, shortcut } = indexScope(scope);
  const commandAt = (id: string): Command | undefined => {
    const target = byId.get(id);
    return target && isCommand(target) && !isDoubleDash(target) ? target : undefined;
  };
  const ways = branchesOf(pattern).flatMap((line) => expandCommands(line, (id) => commandAt(id) !== undefined));
  const commandsIn = (way: Pattern): Command[] =>
    itemsOf(way).flatMap((item) => (item.kind === 'leaf' && commandAt(item.id)) || []);
  const alike = groupBy(ways, (way) => JSON.stringify(commandsIn(way).map(({ name }) => name)));
  const idsByKey = groupBy([...byId.values()], ({ dest }) => dest);
  return [...alike.values()].flatMap((same) => {
    const combination = combinationOf(
      either(same),
      [...shortcut].map(({ id }) => id),
    );
    const fields = new Map<string, TypeField>();
    for (const [key, value] of Object.entries(scope.defaults ?? {}))
      fields.set(key, { type: key === '--' ? ['boolean'] : typeOfValue(value) });
    for (const [key, target] of keyedTargets(scope)) {
      const bounds = (idsByKey.get(key) ?? []).map(({ id }) => boundsOf(combination, id));
      const { given, absent } = dictionaryTypes(target, converts);
      const type = union(
        bounds.some(({ max }) => max > 0) ? given : [],
        bounds.some(({ min }) => min > 0) ? [] : absent,
      );
      for (const name of [key, ...aliasKeys(scope, target)]) fields.set(name, { type, help: target.help });
    }
    const next = commandsIn(same[0] ?? sequence([])).find(hasOwnParser);
    if (!next) return [fields];
    if (scope.commandDest !== undefined) fields.set(scope.commandDest, { type: typeOfValue(next.name) });
    if (scope.commandArgsDest !== undefined) fields.set(scope.commandArgsDest, { type: ['string[]'] });
    return dictionaryVariants(next, converts).map((own) => new Map([...fields, ...own]));
  });
}

function namespaceVariants(scope: Scope): Variant[] {
  const { pattern, shortcut } = indexScope(scope);
  const { commands = [], commandDest, commandRequired, defaultCommand, defaults = {} } = scope;
  const combination = combinationOf(
    pattern,
    [...shortcut].map(({ id }) => id),
  );
  const fields = new Map<string, TypeField>(
    Object.entries(defaults).map(([key, value]) => [key, { type: typeOfValue(value) }]),
  );
  const all = (scope.arguments ?? []).filter((one) => isArgument(one) && !isInformational(one));
  for (const [key, writers] of groupBy(all, ({ dest }) => dest)) {
    const types = writers.map(namespaceTypes);
    const isKnownGiven = writers.some(({ id }) => boundsOf(combination, id).min > 0);
    const absent = isKnownGiven
      ? []
      : (types.find((one) => one.absent.length > 0)?.absent ?? fields.get(key)?.type ?? []);
    // Several arguments may add to one list.
    const items = writers.length > 1 && writers.every(({ action }) => /append|extend/.test(action));
    const given = types.flatMap((one) => one.given);
    const merged = items ? [`(${union(given.flatMap(itemsOfList)).join(' | ')})[]`] : given;
    const later = writers.flatMap((one, at) =>
      one.flags.length === 0 && !isKnownGiven ? (types[at]?.absent ?? []) : [],
    );
    fields.set(key, {
      type: union(merged, absent, later),
      isOptional: !isKnownGiven && absent.length === 0,
      help: writers[0]?.help,
    });
  }
  const naming = (type: UnionType): Map<string, TypeField> =>
    new Map(commandDest === undefined ? fields : [...fields, [commandDest, { type }]]);
  const chosen = commands.flatMap((command) => {
    const above = naming([command.name, ...(command.aliases ?? [])].flatMap(typeOfValue));
    return namespaceVariants(command).map((own) => {
      const merged = [...own].map(([key, field]): [string, TypeField] => {
        const parent = field.isOptional ? above.get(key) : undefined;
        return [key, parent ? { ...parent, type: union(field.type, parent.type) } : field];
      });
      return new Map([...above, ...merged]);
    });
  });
  const needsCommand = commands.length > 0 && (commandRequired === true || defaultCommand !== undefined);
  return needsCommand ? chosen : [...chosen, naming(fields.get(commandDest ?? '')?.type ?? ['null'])];
}

const itemsOfList = (list: string): string => list.replace(/^\((.*)\)\[\]$|^(.*)\[\]$/, '$1$2');

/** The types of the Spec's values for each choice of commands. If `converts`, numeric arguments are numbers. */
export const variantsOf = (spec: Spec, converts: boolean): Variant[] =>
  spec.dialect === 'argparse' ? namespaceVariants(spec) : dictionaryVariants(spec, converts);
