// What a Spec says beside its pattern, turned into patterns that a walk can follow.

import { argumentPattern } from '../../model/default-pattern.js';
import { memoize } from '../../model/memoize.js';
import { leaf, mapLeaves, optional, repeat, sequence } from '../../model/pattern-tree.js';
import { indexScope, targetOf, type ScopeIndex } from '../../model/spec-index.js';
import type { Command, Scope, Target } from '../../model/spec.js';
import { isOption, isRepeatable } from '../../model/targets.js';

/** The parser's index, with a pattern in which each repeatable option repeats. */
export const indexWithRepeats = memoize((scope: Scope): ScopeIndex => {
  const index = indexScope(scope);
  if (!scope.arguments?.some(isRepeatable)) return index;
  const pattern = mapLeaves(index.pattern, (node) => (isRepeatable(targetOf(index, node.id)) ? repeat(node) : node));
  return { ...index, pattern };
});

/** The ids of the parser's positionals that one of the given options replaces. */
export function replacedIds(scope: Scope, given: readonly { readonly target: Target }[]): string[] {
  const isGiven = (id: string): boolean => given.some(({ target }) => target.id === id);
  return (scope.arguments ?? []).filter(({ replacedBy }) => replacedBy?.some(isGiven)).map(({ id }) => id);
}

/** The index for matching a line that has the given options: repeatable options repeat, and replaced positionals are gone. */
export function indexForLine(scope: Scope, given: readonly { readonly target: Target }[]): ScopeIndex {
  const index = indexWithRepeats(scope);
  const replaced = replacedIds(scope, given);
  if (replaced.length === 0) return index;
  return { ...index, pattern: mapLeaves(index.pattern, (node) => (replaced.includes(node.id) ? sequence([]) : node)) };
}

const inheriting = memoize((parent: Scope) =>
  memoize((command: Command): Scope => {
    const { pattern } = indexScope(command);
    const options = (parent.arguments ?? []).filter(isOption);
    const parts = options.map((one) => (one.required ? optional(leaf(one.id)) : argumentPattern(one)));
    const joints = { ...parent.tokens?.joints, ...command.tokens?.joints };
    return {
      ...command,
      arguments: [...(command.arguments ?? []), ...options],
      pattern: sequence([...parts, pattern]),
      tokens: { ...parent.tokens, further: undefined, optionsFirst: undefined, ...command.tokens, joints },
    };
  }),
);

/** The parser of a subcommand. It also has its parent's options, if those follow the command. */
export function parserOf(parent: Scope, command: Command): Scope {
  return parent.tokens?.optionsFollowCommand ? inheriting(parent)(command) : command;
}
