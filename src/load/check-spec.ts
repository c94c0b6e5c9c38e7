import type { Argument } from '../model/argument.js';
import { errorAtPath, UsageError, type Diagnostic } from '../model/diagnostic.js';
import { leafIds } from '../model/pattern-tree.js';
import { indexScope, indexSpec } from '../model/spec-index.js';
import type { Scope, Spec } from '../model/spec.js';
import { didYouMean } from '../model/suggest.js';
import { hasOwnParser } from '../model/targets.js';

function argumentProblem(
  { flags, dest, action, group }: Argument,
  scope: Scope,
): [key: string, message: string] | undefined {
  const prefixes = scope.tokens?.prefixes ?? '-';
  // An operand such as dd's `if=FILE` is an option without a dash.
  const isKeyword = (flag: string): boolean => scope.tokens?.joints?.[flag] === '=';
  const invalidFlag = flags.find((flag) => !prefixes.includes(flag.charAt(0)) && !isKeyword(flag));
  if (invalidFlag !== undefined)
    return ['flags', `"${invalidFlag}" is not a flag. Start it with a dash, or use it as the "dest" of a positional.`];
  if (flags.length === 0 && !dest) return ['dest', 'A positional needs a name. Add "dest", or "flags" for an option.'];
  if (flags.length === 0 && !['store', 'append', 'extend'].includes(action)) {
    return ['action', `A positional takes a value, so it cannot be "${action}". Add "flags", or remove "action".`];
  }
  if (group !== undefined && !scope.groups?.some(({ id }) => id === group)) {
    return ['group', `There is no group "${group}". Add it to "groups".`];
  }
  return undefined;
}

/** Checks what the schema cannot: that ids are unique, and that every reference can be resolved. */
export function checkSpec(spec: Spec): Spec {
  const errors: Diagnostic[] = [];
  const report = (path: string, message: string): void => void errors.push(errorAtPath(path, 'invalid-spec', message));
  const seen = new Set<string>();

  function checkId(id: string, path: string): void {
    if (seen.has(id))
      report(`${path}.id`, `The id "${id}" is already in use. Each argument and command needs a unique id.`);
    seen.add(id);
  }

  function checkReference(id: string, known: ReadonlyMap<string, unknown>, path: string): void {
    if (known.has(id) || errors.length > 20) return;
    report(
      path,
      `No argument or command here has the id "${id}".${didYouMean(id, known.keys()) || ' Add it, or remove the reference.'}`,
    );
  }

  function checkScope(scope: Scope, prefix: string): void {
    scope.arguments?.forEach((argument, at) => {
      checkId(argument.id, `${prefix}arguments[${at}]`);
      const problem = argumentProblem(argument, scope);
      if (problem) report(`${prefix}arguments[${at}].${problem[0]}`, problem[1]);
    });
    for (const id of scope.pattern ? leafIds(scope.pattern) : [])
      checkReference(id, indexScope(scope).byId, `${prefix}pattern`);
    scope.constraints?.forEach((constraint, at) => {
      for (const id of [constraint.id, 'when' in constraint ? constraint.when.id : constraint.other]) {
        checkReference(id, indexSpec(spec), `${prefix}constraints[${at}]`);
      }
    });
    scope.commands?.forEach((command, at) => {
      const path = `${prefix}commands[${at}]`;
      checkId(command.id, path);
      if (command.pattern && !hasOwnParser(command))
        report(path, 'A command with a pattern needs "arguments". Add them.');
      checkScope(command, `${path}.`);
    });
  }

  checkScope(spec, '');
  if (errors.length > 0) throw new UsageError(errors);
  return spec;
}
