import { unchain, type Chain } from '../../grammar/chain.js';
import signatureRules from '../../grammar/generated/signature.js';
import { tokenParser } from '../../grammar/parse-tokens.js';
import { signatureLexer } from '../../grammar/signature-lexer.js';
import type { Position } from '../model/diagnostic.js';
import type { TableEntry, TextSpan } from './sections.js';
import { readDescription, type Tag } from './tags.js';

/** An option as the text declares it. */
export interface DeclaredOption {
  /** docopt's key: the long flag, or else the short one. */
  readonly dest: string;
  /** docopt keeps one short and one long flag, the last of each. */
  readonly flags: readonly string[];
  /** The placeholder for its value, if it takes one. */
  readonly placeholder: string | undefined;
  readonly position: Position;
  /** Absent if the option appears only in a usage line. */
  readonly described?: {
    readonly entry: TableEntry;
    readonly signature: { readonly flags: readonly TextSpan[]; readonly placeholders: readonly TextSpan[] };
    readonly help: string;
    readonly tags: readonly Tag[];
  };
}

const parseSignature = tokenParser(signatureRules);

/** Parses an option's flags, placeholder, help and tags from its entry. */
export function describeOption(entry: TableEntry): DeclaredOption {
  const { text, line, column } = entry.term;
  const tokens: (TextSpan & { type: string | undefined })[] = [];
  signatureLexer.reset(text);
  for (let token = signatureLexer.next(); token; token = signatureLexer.next()) {
    if (token.type !== 'separator')
      tokens.push({ type: token.type, text: token.text, line, column: column + token.offset });
  }
  // An option's entry starts with a flag, and the grammar takes anything after that.
  const parsed = parseSignature(tokens) as Record<'flags' | 'placeholders', Chain<TextSpan>>;
  const signature = { flags: unchain(parsed.flags), placeholders: unchain(parsed.placeholders) };
  const short = signature.flags.findLast((flag) => flag.text[1] !== '-')?.text;
  const long = signature.flags.findLast((flag) => flag.text[1] === '-')?.text;
  const { help, tags } = readDescription(entry.description);
  return {
    dest: long ?? short ?? text,
    flags: [short, long].filter((flag) => flag !== undefined),
    placeholder: signature.placeholders[0]?.text,
    position: { line, column },
    described: { entry, signature, help, tags },
  };
}

/** The options of a text, in order. If two options have the same flag, it belongs to the first. */
export class DeclaredOptions {
  readonly all: DeclaredOption[] = [];
  readonly #byFlag = new Map<string, DeclaredOption>();

  constructor(described: readonly DeclaredOption[]) {
    for (const option of described) this.#add(option);
  }

  find(flag: string): DeclaredOption | undefined {
    return this.#byFlag.get(flag);
  }

  /** Finds the option with this flag, or adds it: naming an option in a usage line declares it. */
  declare(flag: string, placeholder: string | undefined, { line, column }: Position): DeclaredOption {
    return this.find(flag) ?? this.#add({ dest: flag, flags: [flag], placeholder, position: { line, column } });
  }

  #add(option: DeclaredOption): DeclaredOption {
    this.all.push(option);
    for (const flag of option.flags) if (!this.#byFlag.has(flag)) this.#byFlag.set(flag, option);
    return option;
  }
}
