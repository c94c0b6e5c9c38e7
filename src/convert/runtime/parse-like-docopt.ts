import type * as argparse from 'argparse';

export interface DocoptSyntax {
  /** Each option as its flags, then VALUE if it takes one, then "..." if it may be repeated. */
  options: string[];
  /** The options that each subcommand takes. */
  commands?: Record<string, string>;
  optionsFirst?: boolean;
  hasVersion?: boolean;
}

/** Parses by docopt's rules: an option may stand anywhere, and only once. */
export function parseLikeDocopt(
  parser: { error(message: string): void; parse_args(argv: string[]): argparse.Namespace },
  argv: readonly string[] | string,
  { options, commands, optionsFirst, hasVersion }: DocoptSyntax,
): argparse.Namespace {
  const rest = typeof argv === 'string' ? argv.split(/\s+/).filter(Boolean) : [...argv];
  const known = new Map<string, string[]>();
  for (const entry of options.map((option) => option.split(' '))) {
    for (const flag of entry) if (flag.startsWith('-')) known.set(flag, entry);
  }
  const given = new Set<string>();
  const spelled: string[] = [];
  const words: string[] = [];

  function take(name: string, value?: string): void {
    const flags = known.has(name) ? [name] : [...known.keys()].filter((f) => f.startsWith(name));
    if (flags.length !== 1) {
      parser.error(`${flags.length > 0 ? 'ambiguous' : 'unrecognized'} option: ${name}`);
    }
    const entry = known.get(flags[0] ?? name) ?? [];
    const flag = entry.filter((word) => known.has(word)).pop() ?? name;
    if (given.has(flag) && !entry.includes('...')) parser.error(`${flag} may be given only once`);
    if (value === undefined && entry.includes('VALUE')) {
      value = rest.shift() ?? '--';
      if (value === '--') parser.error(`${flag} needs a value`);
    }
    given.add(flag);
    spelled.push(value === undefined ? flag : `${flag}=${value}`);
  }

  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      given.add(word);
      break;
    } else if (word.startsWith('--')) {
      const [name = '', value] = word.split(/=([^]*)/);
      take(name, value);
    } else if (known.has(word.slice(0, 2)) || /^-(?!\.?\d[\d.eE+-]*$)./.test(word)) {
      const letters = Array.from(word.slice(1));
      while (letters.length > 0) {
        const name = `-${letters.shift() ?? ''}`;
        const attached = known.get(name)?.includes('VALUE') ? letters.splice(0).join('') : '';
        take(name, attached || undefined);
      }
    } else {
      words.push(word);
      if (optionsFirst) break;
    }
  }
  words.push(...rest);

  if (hasVersion && given.has('--version')) parser.parse_args(['--version']);
  // argparse needs the commands first, and each option after its own command.
  const path: string[] = [];
  if (commands) {
    const accepted = new Map(Object.entries(commands));
    while (words[0] && accepted.has([...path, words[0]].join(' '))) {
      path.push(...words.splice(0, 1));
    }
    const allowed = ['--', ...(accepted.get(path.join(' ')) ?? '').split(' ')];
    const misplaced = [...given].find((flag) => !allowed.includes(flag));
    if (misplaced) parser.error(`${misplaced} cannot be used here`);
  }
  if (words.some((word) => word.startsWith('-'))) words.unshift('--');
  return Object.assign(parser.parse_args([...path, ...spelled, ...words]), { given });
}
