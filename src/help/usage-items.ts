// Decides what each term of a usage line means, with the help of the option rows.
import type { Diagnostic, Position } from '../model/diagnostic.js';
import { isShortFlag } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { doubtfulGuess, guessed, notUnderstood } from './findings.js';
import { branchesIn, containsFlag, startsWithFlag, type NotationBranches, type NotationTerm } from './notation.js';
import { readSpelling, withValues, type Spelling } from './spelling.js';
import type { UsageNotation } from './usage-section.js';
import { bareName, choicesIn, isMarkedPlaceholder, isOptionsSlot, isPhrase, namesValue, spellsWord } from './words.js';

interface ItemBase {
  readonly position: Position;
  required: boolean;
  repeats: boolean;
}

export interface OptionItem extends ItemBase {
  readonly kind: 'option';
  spellings: readonly Spelling[];
  /** Options that exclude each other share this object. */
  choice?: { readonly required: boolean };
}

/** A positional, or a word that the user must type as it is. */
export interface OperandItem extends ItemBase {
  readonly kind: 'operand';
  readonly name: string;
  /** All the alternatives, if `name` is only the first of them. */
  readonly label?: string;
  /** Operands that repeat together, as in `(<key> <value>)...`, share this object. */
  tuple?: object;
  /** The flags that the usage offers in its place, as in `(--all | <name>)`. */
  replacedBy?: readonly string[];
}

/** `[options]`, under any name. */
interface OptionsItem extends ItemBase {
  readonly kind: 'options';
}

export type UsageItem = OptionItem | OperandItem | OptionsItem;

/** One way to call the program, as a flat list. */
export interface UsageForm {
  readonly items: readonly UsageItem[];
  readonly help: string;
}

/** What the rest of the text says about the usage lines. */
export interface UsageEvidence {
  /** By flag, all the spellings in the row that describes it. */
  readonly rows: ReadonlyMap<string, readonly Spelling[]>;
  /** Whether a library printed the usage from the parser, so that every word in it is exact. */
  readonly isGenerated: boolean;
  /** Whether no row shows a placeholder, so that a row without one says nothing about the option's value. */
  readonly hidesValues: boolean;
  /** Whether some rows have a whole word after one dash. */
  readonly hasSingleDashWords: boolean;
  /** The names of the positionals in the usage lines so far. */
  readonly operands: Set<string>;
  readonly warnings: Diagnostic[];
}

interface Context extends UsageEvidence {
  readonly positionOf: UsageNotation['positionOf'];
  /** Whether a bar, and not a bracket, ends the current sequence. */
  readonly isInChoice?: boolean;
}

const KEYWORD_OPERAND = /^(?!(?:key|name|var|variable|option)=)([a-z][\w-]*=(?!value\b)|[A-Z][A-Z_]*=(?=<))(.+)/;
const isPlainWord = (term: NotationTerm): boolean => /^[\p{L}][\p{L}\d_-]*$/u.test(term.text);
const rowTakesValue = (row: readonly Spelling[] | undefined): boolean => !!row?.some(({ values }) => values.length > 0);

/** Whether the term can be an option's value. */
const isValue = (term: NotationTerm): boolean =>
  !containsFlag(term) &&
  !/^\[?-(?:-|\[|$)/.test(term.text) &&
  !(isOptionsSlot(term.text) && /^\[|^[A-Z]+S$/.test(term.text));

/** The flags in a stack such as `-46Cv` or `-[abc]`. Nothing if the letters spell one flag. */
function stackedFlags(term: NotationTerm, hasValue: boolean, context: Context): string[] | undefined {
  const inBrackets = /^-\[([\w?]+)\]/.exec(term.text)?.[1];
  const { flag } = readSpelling(term);
  const letters = inBrackets ?? flag.slice(1);
  const flags = letters.split('').map((letter) => `-${letter}`);
  if (inBrackets) return flags;
  if (!/^-[\w?@#]{2,}$/.test(flag) || context.rows.has(flag) || term.text.startsWith(`${flag}=`)) return undefined;
  if (flags.every((one) => context.rows.has(one)) || /^(.)\1+$/.test(letters)) return [...new Set(flags)];
  const isMixedCase =
    /[a-z][A-Z]|[A-Z]{2}|[A-Z][a-z][A-Z]|\d/.test(letters) && new Set(letters).size === letters.length;
  if (isMixedCase) return flags;
  if (!spellsWord(letters) && !hasValue && !context.hasSingleDashWords) return flags;
  if (context.rows.size === 0 && !hasValue && !context.hasSingleDashWords && new Set(letters).size === letters.length) {
    const message = `${flag} was read as one option. If the letters are separate flags, write them apart.`;
    context.warnings.push(doubtfulGuess(context.positionOf(term.offset), message));
  }
  return undefined;
}

/** How many of the terms after a flag are its values. */
function countValues(
  spelling: Spelling,
  following: readonly NotationTerm[],
  isEnclosed: boolean,
  context: Context,
): number {
  const [first] = following;
  if (!first) return 0;
  const row = context.rows.get(spelling.flag);
  const isOptional = first.text.startsWith('[') && !!branchesIn(first) && !choicesIn(first.text);
  const shown = Math.max(0, ...(row ?? []).map(({ values }) => values.length));
  if (spelling.values.length > 0) return isEnclosed && context.isGenerated ? following.length : 0;
  if (shown > 0) return isEnclosed ? following.length : isOptional && !context.isGenerated ? 0 : shown;
  if (!isEnclosed && context.operands.has(bareName(first.text))) return 0;
  // Some tables leave out a value that the usage line shows.
  if (row)
    return Number(
      !isOptional &&
        !first.repeats &&
        (context.hidesValues || (isEnclosed && following.length === 1 && !context.isInChoice)),
    );
  return isEnclosed ? following.length : Number(!isOptional);
}

/** Reads a flag and its values. Returns the items, and how many of the following terms it took. */
function readOption(
  term: NotationTerm,
  rest: readonly NotationTerm[],
  isEnclosed: boolean,
  context: Context,
): [OptionItem[], number] {
  const position = context.positionOf(term.offset);
  const item = (spelling: Spelling): OptionItem => ({
    kind: 'option',
    spellings: [spelling],
    position,
    required: true,
    repeats: spelling.repeats && spelling.values.length === 0,
  });
  const equals = Number(rest[0]?.text === '=');
  const end = rest.findIndex((one) => !isValue(one));
  const following = rest.slice(equals, end < 0 ? undefined : end);
  let spelling = readSpelling(term);
  if (equals) spelling = { ...spelling, joint: '=' };

  const letter = spelling.flag.slice(0, 2);
  const isAttached =
    !context.rows.has(spelling.flag) &&
    rowTakesValue(context.rows.get(letter)) &&
    /^-(?:[A-Z][a-z]{3,}|[a-z][A-Z]{2,})$/.test(spelling.flag);
  if (isAttached) return [[item({ ...spelling, flag: letter })], 0];
  const stack = stackedFlags(
    term,
    isEnclosed
      ? following.length > 0
      : !!following[0] &&
          (isMarkedPlaceholder(following[0].text) || namesValue(following[0].text)) &&
          !following[0].text.startsWith('[') &&
          context.rows.size === 0,
    context,
  );
  if (stack) {
    const attached = /\[[a-z]+\]$/.exec(term.text.slice(2))?.[0];
    const names = attached ? [attached] : isEnclosed ? following.map(({ text }) => text).slice(0, 1) : [];
    const joint = attached ? '' : ' ';
    const items = stack.map((flag) =>
      item({
        flag,
        negatable: false,
        repeats: /^-(.)\1+$/.test(term.text),
        values: context.rows.has(flag) ? [] : names,
        joint,
      }),
    );
    const last = context.rows.get(stack.at(-1) ?? '');
    return [
      items.map((one) => ({ ...one, required: false })),
      isEnclosed ? following.length : Number(rowTakesValue(last) && following.length > 0),
    ];
  }

  const values = following.slice(0, countValues(spelling, following, isEnclosed, context));
  const names = values.map(({ text }) => text);
  const isOneValue =
    isPhrase(names) ||
    (!context.isGenerated &&
      values.length > 1 &&
      values.every((value) => isPlainWord(value) && /^[a-z]{3}/.test(value.text)));
  if (
    names.length > 0 &&
    !rowTakesValue(context.rows.get(spelling.flag)) &&
    (!isEnclosed || context.rows.has(spelling.flag))
  ) {
    context.warnings.push(guessed(position, `${quoted(names.join(' '))} was read as the value of ${spelling.flag}.`));
  }
  return [
    [item(withValues(spelling, isOneValue ? [names.join(' ')] : names, values.at(-1)?.repeats))],
    equals + values.length,
  ];
}

function operand(name: string, offset: number, repeats: boolean, context: Context): UsageItem {
  const base = { position: context.positionOf(offset), required: true };
  if (isOptionsSlot(name)) return { ...base, kind: 'options', repeats: false };
  const [, key, value] = KEYWORD_OPERAND.exec(name) ?? [];
  if (key && value) {
    const spelling: Spelling = {
      flag: key.slice(0, -1),
      negatable: false,
      joint: '=',
      values: [value],
      repeats: false,
    };
    return { ...base, kind: 'option', spellings: [spelling], repeats };
  }
  const single = name.replace(/^(<?)\.{2,}|(?: ?\.{2,}|…|\(s\))(?=[>}]?$)/, '$1');
  context.operands.add(bareName(single));
  return {
    ...base,
    kind: 'operand',
    name: single.replace(/^\{([^,|]*)\}$/, '$1'),
    repeats: repeats || single !== name,
  };
}

/** `-r` and `--recursive` in one group are one option, unless the rows describe them apart. */
function areAliases(first: OptionItem, second: OptionItem, context: Context): boolean {
  const [one = '', other = ''] = [first, second].map(({ spellings }) => spellings[0]?.flag);
  if (context.rows.has(one) || context.rows.has(other)) return context.rows.get(one) === context.rows.get(other);
  if (first.spellings.length > 1 || isShortFlag(one) === isShortFlag(other)) return false;
  const [short = '', long = ''] = isShortFlag(one) ? [one, other] : [other, one];
  const touches = second.position.column - first.position.column === one.length + 1;
  return touches || long.toLowerCase().includes(`-${short.charAt(1).toLowerCase()}`);
}

/** Reads the branches of a group, of which the user gives one. */
function readChoice(branches: NotationBranches, isRequired: boolean, context: Context): UsageItem[] {
  const [first = [], ...others] = branches;
  const isSingleWord = (branch: readonly NotationTerm[]): boolean => branch.length === 1 && branch.every(isValue);
  const join = (terms: readonly NotationTerm[]): string => terms.map(({ text }) => text).join('|');
  const [flag, value] = first;
  if (flag && branches.every(isSingleWord)) {
    const label = join(branches.flat());
    const item = operand(isMarkedPlaceholder(flag.text) ? flag.text : label, flag.offset, flag.repeats, context);
    return [item.kind === 'operand' ? { ...item, label } : item];
  }
  if (
    flag &&
    value &&
    startsWithFlag(flag) &&
    first.length === 2 &&
    isPlainWord(value) &&
    others.every(isSingleWord) &&
    others.flat().every((other) => isPlainWord(other) && !namesValue(other.text))
  ) {
    // `-t rsa | dsa` lists the values of one option.
    return readSequence([flag, { ...value, text: join([value, ...others.flat()]) }], true, context);
  }

  const read: UsageItem[][] = [];
  for (const branch of branches) {
    const items = readSequence(branch, true, { ...context, isInChoice: true });
    const [before] = read.at(-1) ?? [];
    const [head] = items;
    if (
      before?.kind === 'option' &&
      head?.kind === 'option' &&
      read.at(-1)?.length === 1 &&
      areAliases(before, head, context)
    ) {
      head.spellings = [...before.spellings, ...head.spellings];
      read.pop();
    }
    if (head) read.push(items);
  }
  if (read.length < 2) return read.flat();

  const heads = read.flatMap(([head]) => (head?.kind === 'option' && head.required ? head : []));
  const withOperands = read.find((items) => items.some(({ kind }) => kind === 'operand'));
  const choice = { required: isRequired && heads.length === read.length };
  const replacedBy = heads
    .filter((head) => !withOperands?.includes(head))
    .flatMap(({ spellings }) => spellings[0]?.flag ?? []);
  const isReplaceable =
    replacedBy.length === read.length - 1 &&
    !branches.some((branch) => branch[0]?.text.startsWith('[') && !containsFlag(branch[0]));
  return read.flatMap((items) =>
    items.flatMap((item): UsageItem[] => {
      if (item.kind === 'operand')
        return items === withOperands
          ? [
              {
                ...item,
                ...(isReplaceable
                  ? { replacedBy }
                  : { required: item.required && read.every((other) => other.some(({ kind }) => kind === 'operand')) }),
              },
            ]
          : [];
      return [
        {
          ...item,
          required: false,
          ...(item.kind === 'option' && heads.length > 1 && heads.includes(item) && { choice }),
        },
      ];
    }),
  );
}

function readGroup(term: NotationTerm, all: NotationBranches, context: Context): UsageItem[] {
  const isOptional = term.text.startsWith('[');
  const branches = all.filter((branch) => branch.length > 0 && !/^--?$/.test(branch.map(({ text }) => text).join()));
  const [terms = []] = branches;
  const words = terms.map(({ text }) => text);
  let items: UsageItem[];
  if (
    term.text.startsWith('{') &&
    !containsFlag(term) &&
    (terms.length === 1 || terms.every(isPlainWord)) &&
    (choicesIn(term.text) ?? branches.length === 1)
  ) {
    items = [operand(term.text, term.offset, false, context)];
  } else if (branches.length > 1) items = readChoice(branches, !isOptional, context);
  else if (
    terms.length > 1 &&
    terms.every(isPlainWord) &&
    (isPhrase(words) || words.every((word) => /^[A-Z]?[a-z]/.test(word)))
  ) {
    // Plain words in parentheses are a remark.
    items = isOptional
      ? [
          operand(
            words.join(' '),
            term.offset + 1,
            terms.some(({ repeats }) => repeats),
            context,
          ),
        ]
      : [];
    if (items[0]?.kind === 'operand' && !isPhrase(words)) {
      context.warnings.push(
        guessed(items[0].position, `${quoted(term.text)} was read as one value. For several, put each in <...>.`),
      );
    }
  } else items = readSequence(terms, true, context);

  const operands = items.filter((item) => item.kind === 'operand');
  const tuple = term.repeats && operands.length > 1 ? {} : undefined;
  for (const item of items) {
    if (isOptional) item.required = false;
    if (isOptional && item.kind === 'option' && item.choice?.required) Object.assign(item.choice, { required: false });
    if (term.repeats) item.repeats = true;
    if (term.repeats && item.kind === 'option') delete item.choice;
    if (tuple && item.kind === 'operand') item.tuple = tuple;
  }
  return items;
}

/** Reads terms that follow each other. `isEnclosed` says that brackets or a bar end the sequence. */
function readSequence(terms: readonly NotationTerm[], isEnclosed: boolean, context: Context): UsageItem[] {
  const items: UsageItem[] = [];
  let skipped = 0;
  terms.forEach((term, index) => {
    if (skipped-- > 0) return;
    const { text, offset, repeats } = term;
    const branches = branchesIn(term);
    const last = items.at(-1);
    if (/^\[? ?(?:\.{2,}|…) ?\]?$/.test(text)) {
      if (last?.kind === 'operand') last.repeats = true;
    } else if (/^-(?:options?|opts|flags|switches)\b/i.test(text) && !context.rows.has(text)) {
      items.push(operand('options', offset, false, context));
    } else if (startsWithFlag(term) || /^-\[[\w?]+\]/.test(text)) {
      const [options, taken] = readOption(term, terms.slice(index + 1, index + 9), isEnclosed, context);
      items.push(...options);
      skipped = taken;
    } else if (/^\d?[<>]{1,2}(?![^<>]*>)/.test(text)) {
      // A redirection belongs to the shell.
      skipped = Number(/^\d?[<>]+$/.test(text));
    } else if (branches) {
      const next = terms[index + 1];
      // `(-m | --message) <text>` gives each of the flags the value.
      const sharesValue =
        !!next &&
        isValue(next) &&
        !text.startsWith('[') &&
        branches.every(
          (branch) =>
            branch.length === 1 &&
            startsWithFlag(branch[0]) &&
            (rowTakesValue(context.rows.get(branch[0]?.text ?? '')) ||
              (isEnclosed && !context.rows.has(branch[0]?.text ?? ''))),
        );
      skipped = Number(sharesValue);
      for (const item of readGroup(term, sharesValue ? branches.map((branch) => [...branch, next]) : branches, context))
        items.push(item);
    } else if (/^(?:-|\+(?![A-Z]{3})|\/\w\b|\[-\])/.test(text) && /\w/.test(text)) {
      const message = `${quoted(text)} gave no field. It can be typed under "Further arguments".`;
      context.warnings.push(notUnderstood(context.positionOf(offset), message));
      if (isEnclosed) skipped = terms.length;
    } else if (/[\p{L}\p{N}]/u.test(text) && !text.startsWith('@')) items.push(operand(text, offset, repeats, context));
  });
  return items;
}

/** `tool (add <x> | list)` and `tool [push [<x>]]` are shorthand for a usage line for each command. */
function splitByCommand(branches: NotationBranches): NotationBranches {
  const isCommand = (term: NotationTerm | undefined): boolean =>
    !!term && /^[a-z][a-z\d-]*$/.test(term.text) && !namesValue(term.text);
  const listsCommands = (list: NotationBranches): boolean =>
    list.every(([first]) => isCommand(first) || startsWithFlag(first)) &&
    list.some(
      ([first, second]) =>
        isCommand(first) && !!second && !isPlainWord(second) && (list.length > 1 || containsFlag(second)),
    );
  const [terms = []] = branches;
  if (branches.length > 1) return listsCommands(branches) ? branches : [];
  const index = terms.findIndex((term) => !/^\[ ?-/.test(term.text) && !isOptionsSlot(term.text));
  const group = terms[index];
  const inside = group && branchesIn(group);
  if (!inside || !listsCommands(inside)) return [terms];
  return [...inside, ...(group.text.startsWith('[') ? [[]] : [])].map((branch) => terms.toSpliced(index, 1, ...branch));
}

/** Reads a usage line into one form, or into one for each command that it lists. */
export function readUsageForms({ branches, help, positionOf }: UsageNotation, evidence: UsageEvidence): UsageForm[] {
  const context = { ...evidence, positionOf };
  const lines = splitByCommand(branches);
  if (lines.length > 0) return lines.map((terms) => ({ items: readSequence(terms, false, context), help }));
  // Outside brackets, a bar mostly separates two whole ways to call the program.
  if (branches.every((branch) => branch.length <= 2)) return [{ items: readChoice(branches, true, context), help }];
  return branches.map((terms) => ({ items: readSequence(terms, false, context), help }));
}

/** By flag, the word that follows it in the usage lines. */
export function wordsAfterFlags(notations: readonly UsageNotation[]): Map<string, string> {
  const words = new Map<string, string>();
  function visit(branches: NotationBranches): void {
    for (const terms of branches) {
      terms.forEach((term, index) => {
        const next = terms[index + 1];
        if (startsWithFlag(term) && next && isValue(next)) words.set(term.text, bareName(next.text));
        visit(branchesIn(term) ?? []);
      });
    }
  }
  for (const { branches } of notations) visit(branches);
  return words;
}
