import type { DeclaredOption, DeclaredOptions } from '../options.js';
import type { UsageToken } from '../usage-section.js';
import { errorAt, type Diagnostic } from '../../model/diagnostic.js';
import { itemAt } from '../../model/lists.js';
import { tailOf } from './signature.js';
import { readShape, type ValueShape } from './values.js';

interface DocpieContext {
  readonly options: DeclaredOptions;
  /** Keyed by dest. As in docpie, the values shown in a usage line override those in the option's description. */
  readonly shapes: Map<string, ValueShape>;
  readonly errors: Diagnostic[];
}

/** A docpie usage line, rewritten in docopt's notation. */
export interface DocoptLine {
  readonly tokens: UsageToken[];
  /** The options that the line names. */
  readonly named: ReadonlySet<DeclaredOption>;
}

/** The flags in a word, and where its value starts. Only the last flag can have one. */
function splitWord({ text }: UsageToken, options: DeclaredOptions): { flags: string[]; end: number } {
  if (text.startsWith('--')) {
    const [flag = ''] = text.split(/[=<]/, 1);
    return { flags: [flag], end: flag.length };
  }
  const flags: string[] = [];
  let end = 1;
  for (const letter of text.slice(1)) {
    if (flags.length > 0 && /[<=]/.test(letter)) break;
    flags.push(`-${letter}`);
    end += letter.length;
    if (options.find(`-${letter}`)?.placeholder !== undefined) break;
  }
  return { flags, end };
}

/** Where the word or the bracket at `start` ends. */
function endOfItem(tokens: readonly UsageToken[], start: number): number {
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const { type } = itemAt(tokens, at);
    depth += Number(type.startsWith('open')) - Number(type.startsWith('close'));
    if (depth <= 0) return depth === 0 && (at > start || type === 'word') ? at + 1 : start;
  }
  return tokens.length;
}

/** The tokens for the values of the option at `at`, and the index of the token after them. */
function takeValues(
  tokens: readonly UsageToken[],
  at: number,
  rest: UsageToken,
  known: ValueShape | undefined,
): { values: UsageToken[]; end: number } {
  const attached = tailOf(rest, Number(rest.text.startsWith('=')));
  const isBracketed = tokens[at + 1]?.type === 'openOptional' && tokens[at + 2]?.text.startsWith('=');
  if (!rest.text && !isBracketed && !known) return { values: [], end: at + 1 };

  const first = attached.text ? [attached] : [];
  const described = known?.tokens.slice(first.length) ?? [];
  const matchesDescription = described.every(({ text }, offset) => tokens[at + 1 + offset]?.text === text);
  const shortest = attached.text ? at + 1 : endOfItem(tokens, at + 1);
  let end = Math.max(shortest, matchesDescription ? at + 1 + described.length : 0);
  // An ellipsis after a value repeats the value. To repeat the whole option, it must follow brackets.
  if (tokens[end]?.type === 'ellipsis') end++;
  const following = tokens.slice(at + 1, end).map((token) => tailOf(token, Number(token.text.startsWith('='))));
  return { values: first.concat(following.filter(({ text }) => text)), end };
}

/** Rewrites a line in docopt's notation, with one placeholder for all the values of an option. */
export function toDocoptLine(tokens: readonly UsageToken[], { options, shapes, errors }: DocpieContext): DocoptLine {
  const plain: UsageToken[] = [];
  const named = new Set<DeclaredOption>();
  for (let at = 0; at < tokens.length;) {
    const token = itemAt(tokens, at);
    if (token.type !== 'word' || !/^-(?!-?$)/.test(token.text)) {
      plain.push(token);
      at++;
      continue;
    }
    const { flags, end: length } = splitWord(token, options);
    const last = itemAt(flags, flags.length - 1);
    const { values, end } = takeValues(tokens, at, tailOf(token, length), shapes.get(options.find(last)?.dest ?? ''));
    const shape = readShape(values, errors);
    const placeholder = shape?.names[0];
    for (const flag of flags) named.add(options.declare(flag, flag === last ? placeholder : undefined, token));
    const option = options.declare(last, placeholder, token);
    const word = token.text.slice(0, length);
    plain.push({ ...token, text: word });
    if (shape && option.placeholder !== undefined) {
      shapes.set(option.dest, shape);
      plain.push({ ...token, text: option.placeholder });
    } else if (shape) {
      const message = `${last} has a value here, but none on line ${option.position.line}. Write it in both, or in neither.`;
      errors.push(errorAt(token, 'value-mismatch', message));
    }
    at = end;
  }
  return { tokens: plain, named };
}
