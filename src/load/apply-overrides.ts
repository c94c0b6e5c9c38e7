import type { Constraint } from '../model/constraint.js';
import { errorAtPath, UsageError, type Diagnostic } from '../model/diagnostic.js';
import { addTo } from '../model/lists.js';
import type { Group } from '../model/presentation.js';
import { indexSpec } from '../model/spec-index.js';
import type { Command, Scope, Spec, Target } from '../model/spec.js';
import { didYouMean } from '../model/suggest.js';
import { isArgument } from '../model/targets.js';
import type { Overrides } from './overrides-schema.js';
import { formatPath } from './validate.js';

type Field = NonNullable<Overrides['fields']>[string];

/** What each name stands for: an id means one thing, and a dest or flag all that have it. */
function targetsByName(spec: Spec): Map<string, Target[]> {
  const targets = [...indexSpec(spec).values()].map(({ target }) => target);
  const byName = new Map<string, Target[]>();
  for (const target of targets) {
    const names = new Set([target.id, target.dest, ...(isArgument(target) ? target.flags : [target.name])]);
    for (const name of names) if (name !== undefined) addTo(byName, name, target);
  }
  return byName;
}

function withFields<Own extends Scope>(
  scope: Own,
  fields: ReadonlyMap<Target, Field>,
  declared: readonly Group[],
): Own {
  const groups = new Map([...declared, ...(scope.groups ?? []), ...declared].map((group) => [group.id, group]));
  const own = scope.arguments?.map((argument) => {
    const field = fields.get(argument);
    if (!field) return argument;
    const { group: name } = field;
    const group = [...groups.values()].find(({ id, title }) => id === name || title === name);
    if (name !== undefined && !group) groups.set(name, { id: name, title: name });
    const declaresValues = field.type ?? field.choices ?? field.range ?? field.accept;
    return {
      ...argument,
      ...field,
      ...(group && { group: group.id }),
      ...(declaresValues && argument.guessed && { guessed: false }),
    };
  });
  const commands = scope.commands?.map((command): Command => {
    const { label, help } = fields.get(command) ?? {};
    return { ...withFields(command, fields, declared), ...(label && { label }), ...(help && { help }) };
  });
  return {
    ...scope,
    ...(own && { arguments: own }),
    ...(commands && { commands }),
    ...(own && groups.size > 0 && { groups: [...groups.values()] }),
  };
}

/** The Spec with a spec file's overrides, its subcommands' texts aside. `above` is the path to them, for errors. */
export function applyOverrides(spec: Spec, overrides: Overrides, above: readonly string[] = []): Spec {
  const byName = targetsByName(spec);
  const faults: Diagnostic[] = [];
  function find(name: string, ...path: PropertyKey[]): Target[] {
    const found = byName.get(name);
    const remedy = found ? '' : didYouMean(name, byName.keys()) || ' Name one of its flags, positionals or commands.';
    if (!found)
      faults.push(
        errorAtPath(formatPath([...above, ...path]), 'unknown-field', `The usage has no "${name}".${remedy}`),
      );
    return found ?? [];
  }

  const fields = new Map<Target, Field>();
  for (const [name, field] of Object.entries(overrides.fields ?? {})) {
    for (const target of find(name, 'fields', name)) fields.set(target, { ...fields.get(target), ...field });
  }
  const added = (overrides.constraints ?? []).map((constraint, at): Constraint => {
    const idOf = (name: string): string => {
      const found = find(name, 'constraints', at);
      return (found.find(({ id }) => id === name) ?? found[0])?.id ?? name;
    };
    const id = idOf(constraint.id);
    if ('other' in constraint) return { ...constraint, id, other: idOf(constraint.other) };
    return { ...constraint, id, when: { ...constraint.when, id: idOf(constraint.when.id) } };
  });
  if (faults.length > 0) throw new UsageError(faults);

  const { name, description, programVersion, layout, run, groups = [] } = overrides;
  return {
    ...withFields(spec, fields, groups),
    ...(name !== undefined && { name }),
    ...(description !== undefined && { description }),
    ...(programVersion !== undefined && { programVersion }),
    ...(added.length > 0 && { constraints: [...(spec.constraints ?? []), ...added] }),
    ...(layout && { layout: { ...spec.layout, ...layout } }),
    ...(run && { run: { ...spec.run, ...run } }),
  };
}
