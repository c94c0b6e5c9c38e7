import { tailor } from './layout.js';

// What stands in «guillemets» is for TypeScript only.

const CHECKED = String.raw`«interface Rules {
  number?: 'int' | 'float';
  least?: number;
  most?: number;
  endings?: string[];
  choices?: unknown[];
  separator?: string;
  convert?: boolean;
}

»/** Makes an argparse type that enforces these rules. */
function checked(rules«: Rules»)«: (text: string) => unknown» {
  function check(word«: string»)«: unknown» {
    const refuse = (why«: string»)«: Error» => new argparse.ArgumentTypeError(JSON.stringify(word) + why);
    const form = rules.number === 'int' ? /^[-+]?\d+$/ : /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i; #? rule.number
    if (rules.number && !form.test(word)) throw refuse(' is no ' + rules.number); #? rule.number
    if (Number(word) < (rules.least ?? -Infinity)) throw refuse(' is less than ' + rules.least); #? rule.least
    if (Number(word) > (rules.most ?? Infinity)) throw refuse(' is more than ' + rules.most); #? rule.most
    if (rules.endings?.every((ending) => !word.toLowerCase().endsWith(ending))) { #? rule.endings
      throw refuse(' does not end in ' + rules.endings.join(' or ')); #? rule.endings
    } #? rule.endings
    const result = rules.convert ? Number(word) : word;
    if (rules.choices?.includes(result) === false) { #? rule.choices
      throw refuse(' is not one of ' + rules.choices.join(', ')); #? rule.choices
    } #? rule.choices
    return result;
  }
  const { separator } = rules;
  return separator ? (text) => (text ? text.split(separator).map(check) : []) : check;
}`;

const INTERNALS = `/** What the package's own types leave out. */
interface Internals {
  _option_string_actions: Record<string, argparse.Action>;
  _actions: { _name_parser_map?: Record<string, argparse.ArgumentParser> }[];
}`;

const ADAPTER = String.raw`/** The parser of each subcommand, by its name. */ #? commands
function commandsOf(parser«: argparse.ArgumentParser»)«: Map<string, argparse.ArgumentParser>» { #? commands
  const actions = «(»parser« as unknown as Internals)»._actions; #? commands
  return new Map(actions.flatMap((action) => Object.entries(action._name_parser_map ?? {}))); #? commands
} #? commands
 #? commands
/** The action of each of the parser's own flags. */
function optionsOf(parser«: argparse.ArgumentParser»)«: Map<string, argparse.Action>» {
  return new Map(Object.entries(«(»parser« as unknown as Internals)»._option_string_actions));
}

/** Parses by docopt's rules: an option may stand anywhere, and only once. */
function parseLikeDocopt(
  parser«: argparse.ArgumentParser»,
  argv«: readonly string[]», #? !argvText
  argv«: readonly string[] | string», #? argvText
  optionsFirst = false, #? optionsFirst
)«: argparse.Namespace» {
  const rest = [...argv]; #? !argvText
  const rest = typeof argv === 'string' ? argv.split(/\s+/).filter(Boolean) : [...argv]; #? argvText
  const parsers = [parser]; #? commands
  for (const one of parsers) parsers.push(...commandsOf(one).values()); #? commands
  const actions = new Map(parsers.flatMap((one) => [...optionsOf(one)])); #? commands
  const actions = optionsOf(parser); #? !commands
  const given = new Set«<string>»();
  const options«: string[]» = [];
  const words«: string[]» = [];

  function take(name«: string», value«?: string»)«: void» {
    const flags = actions.has(name) ? [name] : [...actions.keys()].filter((f) => f.startsWith(name));
    const action = flags.length === 1 ? actions.get(flags[0] ?? '') : undefined;
    if (!action) return parser.error((flags[0] ? 'ambiguous' : 'unrecognized') + ' option: ' + name);
    const flag = action.option_strings.at(-1) ?? name;
    const repeats = action.default === 0 || Array.isArray(action.default); #? repeats
    if (given.has(flag) && !repeats) parser.error(flag + ' may be given only once'); #? repeats
    if (given.has(flag)) parser.error(flag + ' may be given only once'); #? !repeats
    if (value === undefined && action.nargs !== 0) {
      value = rest.shift() ?? '--';
      if (value === '--') parser.error(flag + ' needs a value');
    }
    given.add(flag);
    options.push(value === undefined ? flag : flag + '=' + value);
  }

  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      given.add(word); #? dashes
      break;
    } else if (word.startsWith('--')) {
      const [name = '', value] = word.split(/=(.*)/s);
      take(name, value);
    } else if (actions.has(word.slice(0, 2)) || /^-(?!\.?\d[\d.eE+-]*$)./.test(word)) {
      const letters = [...word.slice(1)];
      while (letters.length > 0) {
        const name = '-' + letters.shift();
        const takesValue = actions.get(name)?.nargs !== 0;
        take(name, (takesValue && letters.splice(0).join('')) || undefined);
      }
    } else {
      words.push(word);
      if (optionsFirst) break; #? optionsFirst
    }
  }
  words.push(...rest);

  if (options.includes('--version')) parser.parse_args(['--version']); #? version
  // argparse needs the commands first, and each option behind its own command. #? commands
  const commands«: string[]» = []; #? commands
  let chosen = parser; #? commands
  for (let next; (next = commandsOf(chosen).get(words[0] ?? '')); chosen = next) { #? commands
    commands.push(...words.splice(0, 1)); #? commands
  } #? commands
  const foreign = [...given].find((flag) => flag !== '--' && !optionsOf(chosen).has(flag)); #? commands
  if (foreign && words[0] && commandsOf(chosen).size > 0) chosen.error('unknown command: ' + words[0]); #? commands
  if (foreign) chosen.error(foreign + ' cannot be used here'); #? commands
  if (words.some((word) => word.startsWith('-'))) words.unshift('--');
  return Object.assign(parser.parse_args(ORDER), { given }); #? given
  return parser.parse_args(ORDER); #? !given
}`;

const THROWING = `/** Throws where argparse would print and exit. */
class Parser extends argparse.ArgumentParser {
  «override »error(message«: string»)«: void» {
    throw new Error(message + '\\n' + this.format_usage().trim());
  }
}`;

/** The code with the types in «guillemets», or without them. */
export const withTypes = (code: string, isTyped: boolean): string => code.replace(/«([^»]*)»/g, isTyped ? '$1' : '');

/** The classes and functions that generated code shares, with only what is used. */
export function javascriptHelpers(used: ReadonlySet<string>, isTyped: boolean): string[] {
  const order = used.has('commands') ? '[...commands, ...options, ...words]' : '[...options, ...words]';
  return [
    used.has('Parser') && THROWING,
    used.has('checked') && CHECKED,
    used.has('adapter') && isTyped && INTERNALS,
    used.has('adapter') && ADAPTER,
  ]
    .filter((code) => code !== false)
    .map((code) => withTypes(tailor(code, used).replace('ORDER', order), isTyped));
}
