// Decides what each term of a usage line means, with the help of the option rows.
import { isShortFlag } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { guessed, gaveNoField } from './findings.js';
import {
  branchesIn,
  containsFlag,
  isPlainWord,
  startsWithFlag,
  type NotationBranches,
  type NotationTerm,
} from './notation.js';
import { showsValue } from './spelling.js';
import {
  flagsIn,
  isOperand,
  isOptionItem,
  type OptionItem,
  type UsageContext,
  type UsageEvidence,
  type UsageForm,
  type UsageItem,
} from './usage-form.js';
import { BRACKETED_STACK, mayBeValue, readOption } from './usage-options.js';
import type { UsageNotation } from './usage-section.js';
import { bareName, choicesIn, isMarkedPlaceholder, isOptionsSlot, isPhrase, namesValue } from './words.js';

type Terms = readonly NotationTerm[];

const MAX_VALUES = 8;
/** `if=<file>` and `ENV=<name>` name an option. In `key=value` and `NAME=VALUE`, the key is a placeholder too. */
const KEYWORD_OPERAND = /^(?!(?:key|name|var|variable|option)=)([a-z][\w-]*(?==(?!value\b))|[A-Z][A-Z_]*(?==<))=(.+)/;
const LONE_ELLIPSIS = /^\[? ?(?:\.{2,}|…) ?\]?$/;
/** The ellipsis in `[...files]`, `<files...>` and `file(s)`. */
const INNER_ELLIPSIS = /^(<?)\.{2,}|(?: ?\.{2,}|…|\(s\))(?=[>}]?$)/;
const REDIRECTION = /^\d?[<>]{1,2}(?![^<>]*>)/;
/** Options that the form cannot write, such as `+x`, `/S` and `[-]abc`. */
const FOREIGN_FLAG = /^(?:-|\[-\]|\+(?![A-Z]{3})).*\w|^\/(?:\w|[A-Z]+)\b/;

const textsOf = (terms: Terms): string[] => terms.map(({ text }) => text);

/** Reads a word that is no flag. It is an operand, unless it stands for the options or is `key=<value>`. */
function readWord(name: string, { offset, repeats }: NotationTerm, context: UsageContext): UsageItem {
  const base = { position: context.positionOf(offset), required: true, repeats };
  if (isOptionsSlot(name)) return { ...base, kind: 'options' };
  const [, flag, value] = KEYWORD_OPERAND.exec(name) ?? [];
  if (flag && value) return { ...base, kind: 'option', spellings: [{ flag, joint: '=', values: [value] }] };
  const single = name.replace(INNER_ELLIPSIS, '$1') || name;
  const isList = single !== name;
  context.operands.add(bareName(single));
  // `{name}` is a placeholder, and `{name ...}` means any number of them, as in a grammar.
  const required = !(isList && name.startsWith('{'));
  return {
    ...base,
    kind: 'operand',
    name: single.replace(/^\{([^,|]+)\}$/, '$1'),
    required,
    repeats: repeats || isList,
  };
}

/** `-r` and `--recursive` in one group are one option, unless the rows describe them apart. */
function areAliases(first: OptionItem, second: OptionItem, { rows }: UsageContext): boolean {
  const [one = '', other = ''] = [first, second].map(({ spellings }) => spellings[0]?.flag);
  if (rows.has(one) || rows.has(other)) return rows.get(one) === rows.get(other);
  if (first.spellings.length > 1 || isShortFlag(one) === isShortFlag(other)) return false;
  const short = isShortFlag(one) ? one : other;
  const long = isShortFlag(one) ? other : one;
  const touch = second.position.column - first.position.column === one.length + 1;
  return touch || long.toLowerCase().includes(short.toLowerCase());
}

/** The items of each branch. A branch that is only an alias of the next one is merged into that. */
function readBranches(branches: NotationBranches, context: UsageContext): UsageItem[][] {
  const read: UsageItem[][] = [];
  for (const branch of branches) {
    const items = readSequence(branch, { ...context, endsAt: 'bar' });
    const [head] = items;
    const [before, afterBefore] = read.at(-1) ?? [];
    if (isOptionItem(before) && !afterBefore && isOptionItem(head) && areAliases(before, head, context)) {
      head.spellings = [...before.spellings, ...head.spellings];
      read.pop();
    }
    if (head) read.push(items);
  }
  return read;
}

/** Reads branches of which the user gives one. Their options exclude each other, and the first operands are kept. */
function readChoice(branches: NotationBranches, context: UsageContext): UsageItem[] {
  const [[first, second, third] = [], ...others] = branches;
  const otherTerms = others.flat();
  const areSingleWords = otherTerms.length === others.length && otherTerms.every(mayBeValue);
  if (first && !second && mayBeValue(first) && areSingleWords) {
    const label = textsOf([first, ...otherTerms]).join('|');
    const item = readWord(isMarkedPlaceholder(first.text) ? first.text : label, first, context);
    return [isOperand(item) ? { ...item, label } : item];
  }
  const areValues = areSingleWords && otherTerms.every((term) => isPlainWord(term) && !namesValue(term.text));
  if (first && startsWithFlag(first) && second && isPlainWord(second) && !third && areValues) {
    // `-t rsa | dsa` lists the values of one option.
    return readSequence([first, { ...second, text: textsOf([second, ...otherTerms]).join('|') }], context);
  }

  const read = readBranches(branches, context);
  if (read.length < 2) return read.flat();
  const heads = read.flatMap(([head]) => (isOptionItem(head) && head.required ? head : []));
  const withOperands = read.filter((items) => items.some(isOperand));
  const [kept = []] = withOperands;
  const replacements = heads.filter((head) => !kept.includes(head));
  const choice = { required: heads.length === read.length };
  for (const operand of kept.filter(isOperand)) {
    if (replacements.length === read.length - 1) operand.replacedBy = flagsIn(replacements);
    else if (withOperands.length < read.length) operand.required = false;
  }
  for (const item of read.flat()) if (!isOperand(item)) item.required = false;
  if (heads.length > 1) for (const head of heads) head.choice = choice;
  return read.flatMap((items) => (items === kept ? items : items.filter((item) => !isOperand(item))));
}

/** Reads what is inside a pair of brackets. */
function readInside(group: NotationTerm, branches: NotationBranches, context: UsageContext): UsageItem[] {
  const [terms = []] = branches;
  const { text } = group;
  const arePlainWords = terms.every(isPlainWord);
  const isBraceWord = text.startsWith('{') && !containsFlag(group) && (terms.length === 1 || arePlainWords);
  if (isBraceWord && (branches.length === 1 || choicesIn(text))) return [readWord(text, group, context)];
  if (branches.length > 1) return readChoice(branches, context);

  const words = textsOf(terms);
  const phrase = words.join(' ');
  const isCertain = isPhrase(words) || isOptionsSlot(phrase);
  const [first] = terms;
  const isOneName =
    arePlainWords && words.length > 1 && (isCertain || words.every((word) => /^[A-Z]?[a-z]/.test(word)));
  if (!first || !isOneName) return readSequence(terms, context);
  // Plain words in parentheses are a remark.
  if (!text.startsWith('[')) return [];
  const item = readWord(phrase, { ...first, repeats: terms.some(({ repeats }) => repeats) }, context);
  const message = `${quoted(text)} was read as one value. For several, put each in <...>.`;
  if (!isCertain) context.warnings.push(guessed(item.position, message));
  return [item];
}

/** Reads a group, and applies its square brackets and its ellipsis to everything in it. */
function readGroup(group: NotationTerm, branches: NotationBranches, context: UsageContext): UsageItem[] {
  const filled = branches.filter((branch) => !/^-{0,2}$/.test(textsOf(branch).join()));
  const items = readInside(group, filled, { ...context, endsAt: 'bracket' });
  const operands = items.filter(isOperand);
  const options = items.filter(isOptionItem);
  if (group.text.startsWith('[')) {
    for (const item of items) item.required = false;
    for (const { choice } of options) if (choice) choice.required = false;
  }
  if (group.repeats) {
    const tuple = {};
    for (const item of items) item.repeats = true;
    for (const option of options) delete option.choice;
    if (operands.length > 1) for (const operand of operands) operand.tuple = tuple;
  }
  return items;
}

/** Whether each branch is a flag that takes the word after the group, as in `[(-m | --message) <text>]`. */
function sharesNextValue(branches: NotationBranches, { rows, endsAt }: UsageContext): boolean {
  return branches.every(([term, second]) => {
    const row = rows.get(term?.text ?? '');
    return startsWithFlag(term) && !second && (row ? showsValue(row) : endsAt !== 'line');
  });
}

/** Reads the first of the terms. Returns its items, and how many of the following terms belong to it. */
function readTerm(term: NotationTerm, rest: Terms, context: UsageContext): [items: UsageItem[], taken: number] {
  const { text } = term;
  const branches = branchesIn(term);
  const [next] = rest;
  if (/^-(?:options?|opts|flags|switches)\b/i.test(text) && !context.rows.has(text))
    return [[readWord('options', term, context)], 0];
  if (startsWithFlag(term) || BRACKETED_STACK.test(text)) return readOption(term, rest, context);
  if (REDIRECTION.test(text)) return [[], Number(/^\d?[<>]+$/.test(text))];
  if (branches) {
    const isShared = !!next && mayBeValue(next) && !text.startsWith('[') && sharesNextValue(branches, context);
    return [
      readGroup(term, isShared ? branches.map((branch) => [...branch, next]) : branches, context),
      Number(isShared),
    ];
  }
  if (FOREIGN_FLAG.test(text)) {
    context.warnings.push(gaveNoField(context.positionOf(term.offset), text));
    return [[], context.endsAt === 'line' ? 0 : rest.length];
  }
  // Punctuation and `@file` give no field.
  return [/^(?!@).*[\p{L}\p{N}]/u.test(text) ? [readWord(text, term, context)] : [], 0];
}

function readSequence(terms: Terms, context: UsageContext): UsageItem[] {
  const items: UsageItem[] = [];
  let next = 0;
  terms.forEach((term, index) => {
    if (index < next) return;
    const last = items.at(-1);
    if (last && isOperand(last) && LONE_ELLIPSIS.test(term.text)) last.repeats = true;
    const [read, taken] = readTerm(term, terms.slice(index + 1, index + 1 + MAX_VALUES), context);
    for (const item of read) items.push(item);
    next = index + 1 + taken;
  });
  return items;
}

/** Whether the branches are commands with their arguments, as in `(add <x> | list)` and `[push [-q]]`. */
function listsCommands(branches: NotationBranches): boolean {
  const isCommand = (term: NotationTerm | undefined): boolean =>
    !!term && /^[a-z][a-z\d-]*$/.test(term.text) && !namesValue(term.text);
  const hasArguments = ([first, second]: Terms): boolean =>
    isCommand(first) && !!second && !isPlainWord(second) && (branches.length > 1 || containsFlag(second));
  return branches.every(([first]) => isCommand(first) || startsWithFlag(first)) && branches.some(hasArguments);
}

/** A line that starts with a group of commands is shorthand for one line for each of them. */
function splitByCommand(terms: Terms): NotationBranches {
  const index = terms.findIndex(({ text }) => !/^\[ ?-/.test(text) && !isOptionsSlot(text));
  const group = terms[index];
  const branches = group && branchesIn(group);
  if (!branches || !listsCommands(branches)) return [terms];
  const all = group.text.startsWith('[') ? [...branches, []] : branches;
  return all.map((branch) => terms.toSpliced(index, 1, ...branch));
}

/** Reads a usage line into one form, or into several if it lists several ways to call the program. */
export function readUsageForms({ branches, help, positionOf }: UsageNotation, evidence: UsageEvidence): UsageForm[] {
  const context: UsageContext = { ...evidence, positionOf, endsAt: 'line' };
  const isChoice = branches.length > 1 && branches.every(({ length }) => length <= 2) && !listsCommands(branches);
  if (isChoice) return [{ items: readChoice(branches, { ...context, endsAt: 'bracket' }), help }];
  return branches.flatMap(splitByCommand).map((terms) => ({ items: readSequence(terms, context), help }));
}

/** By flag, the word that follows it in the usage lines. */
export function wordsAfterFlags(notations: readonly UsageNotation[]): Map<string, string> {
  const words = new Map<string, string>();
  function visit(terms: Terms): void {
    terms.forEach((term, index) => {
      const next = terms[index + 1];
      if (startsWithFlag(term) && next && mayBeValue(next)) words.set(term.text, bareName(next.text));
      branchesIn(term)?.forEach(visit);
    });
  }
  for (const { branches } of notations) branches.forEach(visit);
  return words;
}
