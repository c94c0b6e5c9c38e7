// Finds the places where docopt's reading of a text makes little sense, as evidence that it was not written for docopt.
import type { UsageDocument } from '../docopt/document.js';
import type { DeclaredOption } from '../docopt/options.js';
import type { Branches } from '../docopt/pattern-syntax.js';
import type { PatternAtom, WordToken } from '../docopt/pattern-words.js';
import { quoted } from '../model/template.js';
import { DECISIVE, HINT, LIKELY, type DialectEvidence } from './habits.js';
import { namesItsValue } from './hidden-values.js';
import { isShellScript } from './program-name.js';
import { isCommandSlot, isOptionsSlot, namesValue, spellsWord } from './words.js';

type WordKind = PatternAtom['kind'] | 'stack';

/** A word of a usage line as docopt reads it, with its neighbours inside the same brackets. */
interface ReadWord {
  readonly token: WordToken;
  readonly text: string;
  readonly kind: WordKind | undefined;
  readonly before: ReadWord | undefined;
  after?: ReadWord;
  /** Whether the nearest brackets around it are square, and whether they also hold a bar. */
  readonly isOptional: boolean;
  readonly isInChoice: boolean;
}

/** What holds for the usage section as a whole. */
interface UsageFacts {
  readonly document: UsageDocument;
  readonly words: readonly ReadWord[];
  readonly positionals: readonly ReadWord[];
  readonly isOneLine: boolean;
  /** False for several lines with `<marked>` placeholders, where a plain word is a command whatever it is called. */
  readonly mayHavePlainPlaceholders: boolean;
}

type Sign = readonly [weight: number, test: (word: ReadWord, usage: UsageFacts) => boolean];

/** Longer usage sections are judged by their start. */
const MAX_WORDS = 300;
const VERY_LIKELY = LIKELY + HINT;

/** A docopt author's slips, which the linter reports: `<name`, `name>`, `..` and `--size = <n>`. */
const SLIP = /^(?:--?|=|\.\.|<[^>]*|[^<]*>)$/;
const FLAG = /^--?[\p{L}\p{N}?@#][\p{L}\p{N}_.-]*(?:[=<].*)?$/u;
/** An option row right under a usage line, which docopt takes for the rest of that line. */
const ROW = /^-\S*(?:,? \S+){0,3}(?: {2,}|\t| - |: )[A-Za-z][a-z]|^-\w,? +--\w/;

const isCommand = (word: ReadWord | undefined): boolean => word?.kind === 'command';
const isAloneInBrackets = ({ isOptional, isInChoice, before, after }: ReadWord): boolean =>
  isOptional && !isInChoice && !before && !after;

/** Whether the word follows a flag that docopt gives no value only because no row describes it. */
function followsUndescribedFlag({ before }: ReadWord): boolean {
  const atom = before?.kind === 'option' ? before.token.atoms[0] : undefined;
  return atom?.kind === 'option' && !atom.option.described && atom.option.placeholder === undefined;
}

/** A required word in a choice, or before a marked placeholder, is a command whatever it is called. */
function isInCommandPlace(
  word: ReadWord,
  { mayHavePlainPlaceholders, words, positionals: [first] }: UsageFacts,
): boolean {
  const leads = !!first && words.indexOf(word) < words.indexOf(first) && word.before?.kind !== 'option';
  return !mayHavePlainPlaceholders || (!word.isOptional && (word.isInChoice || leads));
}

const textBefore = ({ line, column }: WordToken, { lines }: UsageDocument): string =>
  lines[line - 1]?.text.slice(Math.max(0, column - 200), column - 1) ?? '';

function followsGap({ token, before }: ReadWord, { document }: UsageFacts): boolean {
  const start = textBefore(token, document);
  // Spaces right after the program's name only align the commands.
  return start.endsWith('  ') && start.trim() !== '' && (!!before || start.trim() !== document.section.program);
}

const SIGNS: Record<WordKind, readonly Sign[]> = {
  command: [
    // `{a,b}`, `#`, `if=<file>`, `photo.jpg`
    [DECISIVE, ({ text }) => !/^[\p{L}\p{N}_][\p{L}\p{N}_:.-]*$/u.test(text) || /\.\w{0,4}$|:$/.test(text)],
    // `[flags]`
    [VERY_LIKELY, ({ text }) => isOptionsSlot(text)],
    // `[-i keyfile]`
    [VERY_LIKELY, ({ text, before, isOptional }) => before?.kind === 'option' && (isOptional || namesValue(text))],
    // `copy source dest`
    [
      VERY_LIKELY,
      (word, usage) => !isInCommandPlace(word, usage) && (namesValue(word.text) || word.text.includes('_')),
    ],
    // `tool list    show all items`
    [VERY_LIKELY, (word, usage) => isCommand(word.after) && followsGap(word, usage)],
    // `tool prints the current time`
    [
      VERY_LIKELY,
      ({ before, after }, usage) =>
        isCommand(before) && isCommand(after) && usage.isOneLine && usage.positionals.length === 0,
    ],
    // `--mode fast`
    [LIKELY, followsUndescribedFlag],
    // `[commit message]`
    [
      LIKELY,
      ({ text, before, isOptional }, usage) =>
        usage.mayHavePlainPlaceholders && isOptional && isCommand(before) && before?.text !== text,
    ],
    // `<pin> in|out` and `--mode=fast|safe`, where docopt's bar splits the whole line
    [
      LIKELY,
      ({ token, before, isInChoice }, { document }) =>
        isInChoice && !before && /(?:[>A-Z] |=)[\w-]+\|$/.test(textBefore(token, document)),
    ],
    // `greet first last`
    [
      LIKELY,
      ({ after, isOptional }, { isOneLine, words }) =>
        isOneLine && words.length === 2 && isCommand(after) && !isOptional,
    ],
    // `plot.py data`: a script has no use for a single command and nothing else
    [
      LIKELY,
      ({ isOptional }, { words, document }) =>
        words.length === 1 && !isOptional && document.section.program.includes('.'),
    ],
    // `list [path]`
    [LIKELY, (word) => isAloneInBrackets(word) && namesValue(word.text)],
    // `<image> [tag]` and `[rows [columns]]`
    [
      LIKELY,
      (word, { isOneLine, words }) =>
        isOneLine &&
        isAloneInBrackets(word) &&
        words.every((other) => other === word || other.text !== word.text) &&
        words.some(
          (other) => other !== word && (other.kind === 'positional' || (isCommand(other) && other.isOptional)),
        ),
    ],
    // `deploy.sh environment`
    [
      HINT,
      (_, usage) => usage.isOneLine && usage.positionals.length === 0 && isShellScript(usage.document.section.program),
    ],
  ],
  positional: [
    // `<-i reads>`, `{A,B}`, `/S`
    [DECISIVE, ({ text }) => /^< ?-|^[{$"/]/.test(text)],
    // `--input FILE --output FILE`
    [
      DECISIVE,
      (word, { isOneLine, positionals }) =>
        isOneLine &&
        followsUndescribedFlag(word) &&
        positionals.some(
          (other) =>
            other.text === word.text && followsUndescribedFlag(other) && other.before?.text !== word.before?.text,
        ),
    ],
    // `[OPTIONS]`
    [
      VERY_LIKELY,
      ({ text, before }) => isOptionsSlot(text) && before?.kind !== 'option' && !/^<\w+[-_ ]|^<option>$/.test(text),
    ],
    // `[-a X | -b Y]` and `[-a X -b Y]`
    [
      LIKELY,
      (word) =>
        word.isOptional && followsUndescribedFlag(word) && (word.isInChoice || !!word.after || !!word.before?.before),
    ],
    // `<command>` over a list of commands, with no place for their arguments
    [
      LIKELY,
      (word, { document, positionals }) =>
        isCommandSlot(word.text) &&
        document.headings.some(({ title }) => /commands/i.test(title)) &&
        positionals.every((other) => other === word || other.before?.kind === 'option'),
    ],
  ],
  stack: [
    // `-p<range>`
    [DECISIVE, ({ token }) => token.atoms.some((atom) => atom.kind === 'option' && !FLAG.test(atom.flag))],
    // `-verbose`
    [
      DECISIVE,
      ({ text, token }) =>
        token.atoms.some((atom) => atom.kind === 'option' && !atom.option.described) && spellsWord(text.slice(1)),
    ],
    // `[-db <name>]`
    [
      LIKELY,
      ({ token, after, isOptional }) =>
        isOptional &&
        after?.kind === 'positional' &&
        token.atoms.every((atom) => atom.kind === 'option' && !atom.option.described),
    ],
  ],
  option: [[DECISIVE, ({ text }) => !FLAG.test(text)]],
  shortcut: [],
};

const NOUNS: Record<WordKind, string> = {
  command: 'a command',
  positional: 'a positional',
  stack: 'stacked flags',
  option: 'a flag',
  shortcut: 'the options',
};

function addWords(branches: Branches, isOptional: boolean, words: ReadWord[]): void {
  for (const items of branches) {
    let before: ReadWord | undefined;
    for (const written of items) {
      const item = written.kind === 'repeat' ? written.item : written;
      if (item.kind === 'word') {
        const { token } = item;
        const kind = token.atoms.length > 1 ? 'stack' : token.atoms[0]?.kind;
        const word: ReadWord = { token, text: token.text, kind, before, isOptional, isInChoice: branches.length > 1 };
        if (before) before.after = word;
        words.push((before = word));
      } else if (item.kind !== 'repeat') {
        addWords(item.branches, item.kind === 'optional', words);
        before = undefined;
      }
    }
  }
}

/** The worst misreading in the usage lines. */
function inUsageLines(document: UsageDocument, words: readonly ReadWord[]): DialectEvidence[] {
  const { lines, section, usageLines } = document;
  for (const { text, start, number } of lines.slice(section.heading.number, section.end)) {
    if (!ROW.test(text.slice(start, start + 100))) continue;
    const position = { line: number, column: start + 1 };
    return [{ weight: DECISIVE, reason: 'docopt would take this option row for part of a usage line', position }];
  }
  const positionals = words.filter(({ kind }) => kind === 'positional');
  const isOneLine = usageLines.length === 1;
  const mayHavePlainPlaceholders = isOneLine || positionals.length === 0;
  const usage = { document, words, positionals, isOneLine, mayHavePlainPlaceholders };
  let worst: DialectEvidence | undefined;
  for (const word of words) {
    const { kind, text, token } = word;
    if (!kind || (kind === 'command' && SLIP.test(text))) continue;
    const [weight] = SIGNS[kind].find(([more, test]) => more > (worst?.weight ?? 0) && test(word, usage)) ?? [];
    if (weight) worst = { weight, reason: `docopt would take ${quoted(text)} for ${NOUNS[kind]}`, position: token };
  }
  return worst ? [worst] : [];
}

/** Rows with flags that docopt cannot have, such as `-r|--recursive`, or with no gap before their description. */
function inRows(options: readonly DeclaredOption[]): DialectEvidence[] {
  const misread = options.filter(({ described }) => {
    const { flags = [], placeholders = [] } = described?.signature ?? {};
    return (
      placeholders.length > flags.length ||
      flags.some(({ text }) => !/^(?:-[^-]|--[\p{L}\p{N}][\p{L}\p{N}_.-]*)$/u.test(text)) ||
      placeholders.some(({ text }) => /^(?:[|:/-]|or)$/.test(text))
    );
  });
  return misread.slice(0, 2).map(({ described, position }) => {
    return { weight: LIKELY, reason: `docopt would misread ${quoted(described?.entry.term.text ?? '')}`, position };
  });
}

/** A row such as `--file  Set the file to read`, in a table that has no placeholders at all. */
function hiddenValues(options: readonly DeclaredOption[]): DialectEvidence[] {
  if (options.some(({ placeholder }) => placeholder !== undefined)) return [];
  const option = options.find(({ flags, described }) => namesItsValue(flags, described?.help ?? ''));
  return option
    ? [{ weight: LIKELY, reason: `docopt would give ${option.dest} no value`, position: option.position }]
    : [];
}

/** Described options that docopt would refuse, because no usage line has a place for them. */
function unreachableOptions(options: readonly DeclaredOption[], words: readonly ReadWord[]): DialectEvidence[] {
  if (words.some(({ kind }) => kind === 'shortcut')) return [];
  const named = new Set<DeclaredOption>();
  for (const { token } of words) for (const atom of token.atoms) if (atom.kind === 'option') named.add(atom.option);
  const own = options.filter(({ dest }) => !/^(?:-h|--help|--version)$/.test(dest));
  const unreachable = own.filter((option) => !named.has(option));
  const [first] = unreachable;
  if (!first) return [];
  // A docopt author forgets an option now and then, but lists options under a heading, and does not forget most.
  const isMost = unreachable.length * 2 > own.length;
  const isAllOrUntitled = unreachable.length === own.length || !first.described?.entry.heading;
  const reason = `docopt would refuse ${first.dest}, which is in no usage line`;
  return [{ weight: HINT + Number(isMost) + Number(isAllOrUntitled), reason, position: first.position }];
}

/** All evidence from docopt's reading of a text. */
export function misreadingsIn(document: UsageDocument): DialectEvidence[] {
  const { usageLines, section, options } = document;
  const words: ReadWord[] = [];
  for (const { branches } of usageLines) addWords(branches, false, words);
  const hasAllLines = usageLines.length === section.patterns.length;
  return [
    ...inUsageLines(document, words.slice(0, MAX_WORDS)),
    ...inRows(options.all),
    ...hiddenValues(options.all),
    ...(hasAllLines ? unreachableOptions(options.all, words) : []),
  ];
}
