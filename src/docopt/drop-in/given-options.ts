import { flagsStartingWith } from '../../argv/flags.js';
import { looksLikeOption } from '../../argv/option-words.js';
import type { Argument } from '../../model/argument.js';
import { indexScope } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { takesValue } from '../../model/targets.js';
import { DocoptExit } from './errors.js';

function findLong(spec: Spec, flag: string): Argument | undefined {
  const exact = indexScope(spec).byFlag.get(flag);
  const similar = exact ? [] : flagsStartingWith(spec, flag);
  if (similar.length < 2) return exact ?? similar[0]?.argument;
  // A Spec lists the described options first, so the order is the same as in docopt's message.
  throw new DocoptExit(`${flag} is not a unique prefix: ${similar.map((found) => found.flag).join(', ')}?`);
}

/**
 * Returns the keys of the options in a command line. Unknown options are included, because docopt handles `--help`
 * even if no usage line has it. A malformed option throws a `DocoptExit` with docopt's own message.
 */
export function givenOptions(spec: Spec, argv: readonly string[]): Set<string> {
  const given = new Set<string>();
  const rest = argv.toReversed();

  function add(name: string, option: Argument | undefined, attached: string | undefined): void {
    const needsNext = attached === undefined && option && takesValue(option);
    if (needsNext && (rest.at(-1) ?? '--') === '--') throw new DocoptExit(`${name} requires argument`);
    if ((needsNext ? rest.pop() : attached) !== '') given.add(option?.dest ?? name);
  }

  function addLong(word: string): void {
    const [flag = ''] = word.split('=', 1);
    const attached = flag === word ? undefined : word.slice(flag.length + 1);
    const option = findLong(spec, flag);
    if (option && attached !== undefined && !takesValue(option)) {
      throw new DocoptExit(`${option.dest} must not have an argument`);
    }
    add(option?.dest ?? flag, option, attached);
  }

  function addShorts(word: string): void {
    for (let at = 1; at < word.length; at++) {
      const flag = `-${word.charAt(at)}`;
      const option = indexScope(spec).byFlag.get(flag);
      const takesRest = option && takesValue(option) && at + 1 < word.length;
      add(flag, option, takesRest ? word.slice(at + 1) : undefined);
      if (takesRest) break;
    }
  }

  for (let word = rest.pop(); word !== undefined && word !== '--'; word = rest.pop()) {
    if (word.startsWith('--')) addLong(word);
    else if (looksLikeOption(spec, word)) addShorts(word);
    else if (spec.tokens?.optionsFirst) break;
  }
  return given;
}
