// Splits an option row into its signature and its description. A gap usually shows where, but often nothing does.
import { containsFlag, parseNotation, startsWithFlag, type NotationTerm } from './notation.js';
import { readSpelling, withValues, type Spelling } from './spelling.js';
import { isMarkedPlaceholder, isPhrase, namesValue } from './words.js';

/** What the rest of the text says about one row. Offsets count from the start of the row. */
export interface RowEvidence {
  /** Where the neighbouring rows start their descriptions. */
  readonly descriptionOffset?: number;
  /** Where the next line starts, if it continues this row. */
  readonly nextLineOffset?: number;
  /** Whether other rows have plain lower-case words as placeholders. */
  readonly hasPlainPlaceholders: boolean;
  /** By flag, the word that follows it in a usage line. */
  readonly usageValues: ReadonlyMap<string, string>;
}

export interface Signature {
  readonly spellings: readonly Spelling[];
  /** Where the signature ends in the row. */
  readonly end: number;
  /** Whether only spaces separate the flags, so that they may well be different options. */
  readonly isBareList: boolean;
  /** A plain word that was taken as a placeholder, although no gap sets it off from the description. */
  readonly guessedValue?: string;
}

const MAX_SIGNATURE_LENGTH = 400;
const MAX_PLAIN_PLACEHOLDERS = 3;

/** Some tables set each description off with a dash, a colon or an equals sign instead of a gap. */
const DESCRIPTION_MARK =
  / (?:-(?! --?\w)|--|[–—→:]|=>|->)(?: |$)| ?= [A-Z][a-z]|(?<![<[{(][^>\]})]{0,80}):(?: |$)|(?<=--\S{1,60}) # \w/;
/** A cell of flags and placeholders with no prose, such as `--from=FORMAT, --read=FORMAT`. */
const FLAG_CELL = /^(?:[,|/] ?)?--?[^\s-]\S*(?: (?:[^a-z\s]\S*|[a-z]\S*(?=,| *$)))*$/;
/** yargs and cac put these after the flags, but they are not placeholders. */
const TYPE_TAG = /^\[(?:boolean|string|number|array|count|required|deprecated|default|choices)\b/;

/** Whether a cell after the first belongs to the signature. `isLast` means that no cell follows it. */
function continuesSignature(cell: string, offset: number, isLast: boolean, evidence: RowEvidence): boolean {
  if (FLAG_CELL.test(cell) || /^[,|/]$/.test(cell)) return true;
  if (TYPE_TAG.test(cell) || /^[-:=–]+$/.test(cell)) return false;
  const isOneValue = /^(?:<[^<>]*>|\[[^[\]]*\]|[^\s(]+)$/.test(cell);
  if (isLast) return isOneValue && /^[<["]|^[A-Z_]{3,}$/.test(cell) && offset !== evidence.descriptionOffset;
  return isOneValue && (isMarkedPlaceholder(cell) || namesValue(cell));
}

/** The start of the row that may hold the signature, and whether a gap or a mark clearly ends it. */
function signatureCells(row: string, evidence: RowEvidence): { text: string; isDelimited: boolean } {
  const start = row.slice(0, MAX_SIGNATURE_LENGTH);
  let end = 0;
  for (const { 0: whole, index } of start.matchAll(/\S+(?: \S+)*/g)) {
    const mark = whole.search(DESCRIPTION_MARK);
    const cell = mark < 0 ? whole : whole.slice(0, mark);
    const isLast = index + whole.length === start.length;
    const followsComma = start[end - 1] === ',' && cell.startsWith('-');
    if (
      end > 0 &&
      !followsComma &&
      !(mark < 0 ? continuesSignature(cell, index, isLast, evidence) : FLAG_CELL.test(cell))
    )
      break;
    end = index + cell.length;
    if (mark >= 0) break;
  }
  return { text: start.slice(0, end), isDelimited: end < start.length };
}

/** How many of the words after a flag are its placeholders, where a description may follow after a single space. */
function countUndelimited(words: readonly NotationTerm[], spelling: Spelling, evidence: RowEvidence): number {
  const { descriptionOffset = -1, nextLineOffset, hasPlainPlaceholders, usageValues } = evidence;
  const startsProse = ({ text, offset }: NotationTerm, index: number): boolean =>
    !isMarkedPlaceholder(text) ||
    TYPE_TAG.test(text) ||
    ((offset === descriptionOffset || text === 'A') && /^[a-z]/.test(words[index + 1]?.text ?? ''));
  const marked = words.findIndex(startsProse);
  if (marked !== 0) return marked < 0 ? words.length : marked;

  const [first, second] = words;
  if (!first || spelling.values.length > 0) return 0;
  const isIndentedUnder = nextLineOffset !== undefined && nextLineOffset !== first.offset;
  if (!second && (namesValue(first.text) || (isIndentedUnder && !/[.)]$/.test(first.text)))) return 1;
  if (!/^[a-z\d]/.test(first.text)) return 0;
  // The table would have padded a description to its column, so a word that starts before it is a placeholder.
  const isBeforeColumn = first.offset < descriptionOffset;
  if (isIndentedUnder && isBeforeColumn && words.length <= MAX_PLAIN_PLACEHOLDERS) return words.length;
  if (hasPlainPlaceholders && isBeforeColumn) {
    const atColumn = words.findIndex(({ offset }) => offset === descriptionOffset);
    return atColumn > 0 && atColumn <= MAX_PLAIN_PLACEHOLDERS ? atColumn : 1;
  }
  return Number(
    usageValues.get(spelling.flag) === first.text || (namesValue(first.text) && /^[A-Z][a-z]/.test(second?.text ?? '')),
  );
}

/** Whether the words between a flag and a gap are a short description, such as `Be quiet.`, and not placeholders. */
function isSentence(words: readonly NotationTerm[]): boolean {
  const plain = words.filter(({ text }) => !isMarkedPlaceholder(text));
  if (plain.length > MAX_PLAIN_PLACEHOLDERS || /^\((?!\S*\|)/.test(plain[0]?.text ?? '')) return true;
  return plain.length > 1 && (/^[A-Z][a-z]/.test(plain[0]?.text ?? '') || /[.,;]$/.test(plain.at(-1)?.text ?? ''));
}

/** The terms of the signature. Brackets around its flags, as in `{-a|--all}` or `-p (--path)`, mean nothing. */
function termsOf(text: string): NotationTerm[] {
  const unwrapped = text
    .replace(/^[{[(](-.*)[}\])](?= |$)/, ' $1 ')
    .replace(/ ?\((--?[\w-]+)\)/g, (whole, flag: string) => `,${flag}`.padEnd(whole.length));
  return parseNotation(
    unwrapped.replace(/^(?:\+\w|-),/, (skipped) => ' '.repeat(skipped.length)).replace(/(?<=\w) = (?=[<A-Z])/, '=  '),
  ).flat();
}

/** Reads the flags and placeholders at the start of a row. */
export function readSignature(row: string, evidence: RowEvidence): Signature {
  const { text, isDelimited } = signatureCells(row, evidence);
  const terms = termsOf(text);
  const spellings: Spelling[] = [];
  let end = 0;
  let isBareList = true;
  let guessedValue: string | undefined;
  for (let at = 0; ;) {
    const term = terms[at];
    if (!term || !startsWithFlag(term)) break;
    const spelling = readSpelling(term);
    let next = at + 1;
    while (next < terms.length && !startsWithFlag(terms[next])) next++;
    const following = terms.slice(at + 1, next);
    const nextFlag = terms[next];
    const isSeparated = /\S| {2}/.test(text.slice((following.at(-1) ?? term).end, nextFlag?.offset));
    // Remarks such as `(*)` and optional flags such as `[-R]` are not values.
    const words = following.filter((word) => !/^\([^|]*\)$/.test(word.text) && !containsFlag(word));
    const reachesNextFlag =
      !!nextFlag &&
      (isSeparated
        ? words.length <= MAX_PLAIN_PLACEHOLDERS && !isSentence(words)
        : words.every((word) => isMarkedPlaceholder(word.text) || /^[;+]$/.test(word.text)));
    const isWhole = reachesNextFlag || (!nextFlag && isDelimited && !isSentence(words));
    const before = spellings.at(-1)?.values ?? [];
    const repeatsValue = words[0] && words[0].text === before[0];
    const values = isWhole
      ? words
      : following.slice(0, repeatsValue ? before.length : countUndelimited(following, spelling, evidence));
    const [first] = values;
    if (first && !isWhole && !repeatsValue && values.length < words.length && !isMarkedPlaceholder(first.text))
      guessedValue = first.text;

    const written = first ? text.slice(first.offset, values.at(-1)?.end) : '';
    const names = values.map((value) => value.text);
    const isOneValue =
      isPhrase(names) || (values.length > 1 && /[|,]/.test(written.replace(/<[^>]*>|[[({].*[\])}]/g, '')));
    const attachedEmpty = spelling.values[0] === '' && first ? { ...spelling, values: [] } : spelling;
    spellings.push(withValues(attachedEmpty, isOneValue ? [written] : names, values.at(-1)?.repeats));
    end = (values.at(-1) ?? term).end;
    if (!reachesNextFlag) break;
    isBareList &&= !isSeparated;
    at = next;
  }
  return { spellings, end: end + Number(/[)\]}]/.test(row.charAt(end))), isBareList, guessedValue };
}
