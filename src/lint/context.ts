import { buildSpec } from '../docopt/build-spec.js';
import type { DescribedArguments } from '../docopt/describe-terms.js';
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

export type OptionOccurrence = Extract<PatternAtom, { kind: 'option' }> & { readonly token: WordToken };
export type DescribedOption = DeclaredOption & Required<Pick<DeclaredOption, 'described'>>;

/** A usage text in all the forms that rules look at. */
export interface LintContext {
  /** With each kind of space as it was written, which `document.lines` makes plain. */
  readonly rawLines: readonly string[];
  readonly document: UsageDocument;
  /** Of the usage lines that could be read. */
  readonly spec: Spec;
  readonly terms: DescribedArguments;
  /** The reader's own errors and warnings. */
  readonly readerDiagnostics: readonly Diagnostic[];
  /** Whether every usage line could be read. */
  readonly allLinesParsed: boolean;
  /** Those of unreadable usage lines too. */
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

/** Every node, in reading order. */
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

/** What the node stands for, where it is one word, repeated or not. */
export function atomOf(node: SyntaxItem | undefined): PatternAtom | undefined {
  if (node?.kind === 'repeat') return atomOf(node.item);
  return node?.kind === 'word' && node.token.atoms.length === 1 ? node.token.atoms[0] : undefined;
}

/** Whether nothing stands between the two. */
export function areAdjacent(first: UsageToken | undefined, second: UsageToken | undefined): boolean {
  return !!first && first.line === second?.line && first.column + first.text.length === second.column;
}

/** docopt answers these before it matches, so they work whatever the usage lines say. */
export const isBuiltIn = ({ dest }: DeclaredOption): boolean => ['-h', '--help', '--version'].includes(dest);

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
