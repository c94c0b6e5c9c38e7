import { buildSpec } from '../docopt/build-spec.js';
import type { DescribedTerms } from '../docopt/describe-terms.js';
import { readDocument, type UsageDocument } from '../docopt/document.js';
import type { DeclaredOption } from '../docopt/options.js';
import type { Branches, SyntaxItem } from '../docopt/pattern-syntax.js';
import type { PatternAtom, WordToken } from '../docopt/pattern-words.js';
import type { UsageToken } from '../docopt/usage-section.js';
import { checkText } from '../model/check-text.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import type { Spec } from '../model/spec.js';
import type { Library } from './libraries.js';

/** A place where a usage line names an option. */
export type OptionOccurrence = Extract<PatternAtom, { kind: 'option' }> & { readonly token: WordToken };

/** An option that has its own line of description. */
export type DescribedOption = DeclaredOption & Required<Pick<DeclaredOption, 'described'>>;

/** Everything that a rule can know about a usage text. */
export interface LintContext {
  /** The lines exactly as written. In `document.lines`, unusual spaces are normalized. */
  readonly rawLines: readonly string[];
  readonly document: UsageDocument;
  /** Built from the usage lines that could be parsed. */
  readonly spec: Spec;
  readonly terms: DescribedTerms;
  /** The reader's own errors and warnings. */
  readonly readerDiagnostics: readonly Diagnostic[];

  readonly allLinesParsed: boolean;
  /** The tokens of all usage lines, including those that could not be parsed. */
  readonly tokens: readonly UsageToken[];
  readonly nodes: readonly SyntaxItem[];
  readonly words: readonly WordToken[];
  readonly described: readonly DescribedOption[];
  /** Where the usage lines name each option. */
  readonly occurrences: ReadonlyMap<DeclaredOption, readonly OptionOccurrence[]>;
}

export interface LibraryContext extends LintContext {
  /** The library that the text must also work with. */
  readonly library: Library;
}

/** Flattens a syntax tree into its nodes, in reading order. */
export function nodesOf(branches: Branches, found: SyntaxItem[] = []): SyntaxItem[] {
  for (const items of branches) {
    for (const node of items) {
      found.push(node);
      if (node.kind !== 'word') nodesOf(node.kind === 'repeat' ? [[node.item]] : node.branches, found);
    }
  }
  return found;
}

export const wordsOf = (nodes: readonly SyntaxItem[]): WordToken[] =>
  nodes.filter((node) => node.kind === 'word').map(({ token }) => token);

/** The meaning of a node that is a single word, with or without an ellipsis. */
export function atomOf(node: SyntaxItem | undefined): PatternAtom | undefined {
  if (node?.kind === 'repeat') return atomOf(node.item);
  return node?.kind === 'word' && node.token.atoms.length === 1 ? node.token.atoms[0] : undefined;
}

/** Whether the second token follows the first with no space between them. */
export function areAdjacent(first: UsageToken | undefined, second: UsageToken | undefined): boolean {
  return !!first && first.line === second?.line && first.column + first.text.length === second.column;
}

/** docopt handles these options before matching, so they work even if no usage line allows them. */
export const isBuiltIn = ({ dest }: DeclaredOption): boolean => ['-h', '--help', '--version'].includes(dest);

/** Reads the text as docopt. It throws a `UsageError` only if there is no usage section. */
export function createContext(text: string, optionsFirst?: boolean): LintContext {
  checkText(text);
  const document = readDocument(text);
  const { spec, warnings, terms } = buildSpec(document, optionsFirst);
  const nodes = nodesOf(document.usageLines.flatMap(({ branches }) => branches));
  const words = wordsOf(nodes);
  const occurrences: OptionOccurrence[] = [];
  for (const token of words)
    for (const atom of token.atoms) if (atom.kind === 'option') occurrences.push({ token, ...atom });
  return {
    rawLines: text.split(/\r\n?|\n/),
    document,
    spec,
    terms,
    readerDiagnostics: [...document.errors, ...warnings],
    allLinesParsed: document.usageLines.length === document.section.patterns.length,
    tokens: document.section.patterns.flatMap(({ tokens }) => tokens),
    nodes,
    words,
    described: document.options.all.filter((option): option is DescribedOption => option.described !== undefined),
    occurrences: groupBy(occurrences, ({ option }) => option),
  };
}
