import type { Argument } from '../../model/argument.js';
import { memoize } from '../../model/memoize.js';
import { indexScope, scopesOf } from '../../model/spec-index.js';
import type { Command, Scope, Spec } from '../../model/spec.js';
import { accumulates, takesValue } from '../../model/targets.js';

export interface SortedWords {
  /** In the order and spelling that argparse needs. */
  readonly argv: string[];
  readonly given: string[];
}

const optionsOf = memoize(
  (spec: Spec): ReadonlyMap<string, Argument> =>
    new Map(scopesOf(spec).flatMap((scope) => [...indexScope(scope).byFlag])),
);

const commandNamed = ({ commands = [] }: Scope, word = ''): Command | undefined =>
  commands.find(({ name, aliases }) => name === word || aliases?.includes(word));

/** Does what the generated adapter does. A text is its refusal. */
export function sortWords(spec: Spec, argv: readonly string[], optionsFirst: boolean): SortedWords | string {
  const [actions, rest] = [optionsOf(spec), [...argv]];
  const [given, options, words, refusals]: [string[], string[], string[], string[]] = [[], [], [], []];

  function take(name: string, attached?: string): void {
    const [found, other] = actions.has(name) ? [name] : [...actions.keys()].filter((flag) => flag.startsWith(name));
    const action = other === undefined ? actions.get(found ?? '') : undefined;
    const flag = action?.flags.at(-1) ?? name;
    const needsValue = attached === undefined && action !== undefined && takesValue(action);
    const value = needsValue ? (rest.shift() ?? '--') : attached;
    if (!action) refusals.push(`${found ? 'ambiguous' : 'unrecognized'} option: ${name}`);
    else if (given.includes(flag) && !accumulates(action)) refusals.push(`${flag} may be given only once`);
    else if (needsValue && value === '--') refusals.push(`${flag} needs a value`);
    given.push(flag);
    options.push(value === undefined ? flag : `${flag}=${value}`);
  }

  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') given.push(word);
    else if (word.startsWith('--')) take(...(word.split(/=(.*)/s, 2) as [string, string?]));
    else if (actions.has(word.slice(0, 2)) || /^-(?!\.?\d[\d.eE+-]*$)./.test(word)) {
      for (const letters = Array.from(word.slice(1)); letters.length > 0;) {
        const name = `-${letters.shift() ?? ''}`;
        const action = actions.get(name);
        take(name, (action && takesValue(action) && letters.splice(0).join('')) || undefined);
      }
    } else words.push(word);
    if (word === '--' || (optionsFirst && words.length > 0)) break;
  }
  words.push(...rest);

  const commands: string[] = [];
  let chosen: Scope = spec;
  for (let next = commandNamed(chosen, words[0]); next; next = commandNamed(chosen, words[0])) {
    chosen = next;
    commands.push(...words.splice(0, 1));
  }
  const foreign = given.find((flag) => flag !== '--' && !indexScope(chosen).byFlag.has(flag));
  if (foreign) refusals.push(`${foreign} cannot be used here`);
  const guard = words.some((word) => word.startsWith('-')) ? ['--'] : [];
  return refusals[0] ?? { argv: [...commands, ...options, ...guard, ...words], given };
}
