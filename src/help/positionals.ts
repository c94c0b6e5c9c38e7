// Merges the operands of several usage lines into one list of positionals.
import type { Argument } from '../model/argument.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import type { Pattern } from '../model/pattern.js';
import { leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import { isPositional, takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { literalChoices } from './commands.js';
import { readTags } from './description-tags.js';
import { guessed } from './findings.js';
import { describeValue } from './option.js';
import type { HelpRow } from './rows.js';
import { flagsIn, isOperand, isOptionItem, type OperandItem, type UsageItem } from './usage-form.js';
import { bareName, choicesIn, isCommandSlot, isMarkedPlaceholder, namesValue } from './words.js';

const MAX_POSITIONALS = 50;
/** Further usage lines are not compared with the fullest. */
const MAX_LINES = 50;
/** A last operand with such a name is a list, even without an ellipsis. */
const PLURAL = /(?:^|[ _-])(?:files|filenames|paths|dirs|directories|folders|sources|urls|args|arguments)$/;

/** `file1.ogg`, `file2` and `fileN.ogv` have the same stem. */
const stemOf = (name: string): string =>
  bareName(name.replace(/(?<=[a-z_-])N\b/, '')).replace(/[_ -]?\d*(?:\.\w+)?$/, '');

/** The operands of one line. `X [X ...]` and `file1 [file2 ...]` each become one list. */
function operandsOf(items: readonly UsageItem[]): OperandItem[] {
  const all = items.filter(isOperand).slice(0, MAX_POSITIONALS);
  const listStems = new Set(all.filter(({ repeats, tuple }) => repeats && !tuple).map(({ name }) => stemOf(name)));
  const merged = new Map<string, OperandItem>();
  for (const item of all) {
    const key = listStems.has(stemOf(item.name)) ? stemOf(item.name) : bareName(item.name);
    const first = merged.get(key);
    merged.set(key, first ? { ...first, repeats: true } : item);
  }
  return [...merged.values()];
}

/** The operands of one usage line by their bare names, and the ids of the options that it demands. */
interface OperandLine {
  readonly operands: ReadonlyMap<string, OperandItem>;
  readonly required: readonly string[];
  readonly demanded: readonly string[];
}

/** The first line that has operands, or a later line that has all of them and more. */
function fullestLine(lines: readonly OperandLine[]): OperandLine {
  const isFuller = ({ operands }: OperandLine, than: OperandLine): boolean =>
    operands.size > than.operands.size && [...than.operands.keys()].every((name) => operands.has(name));
  const none: OperandLine = { operands: new Map(), required: [], demanded: [] };
  return lines.reduce((best, line) => (isFuller(line, best) ? line : best), none);
}

/** Whether a line needs the operand too, under its own name or under another that the fullest line lacks. */
function needs(line: OperandLine, name: string, fullest: OperandLine): boolean {
  const missing = fullest.required.filter((one) => !line.required.includes(one));
  const renamed = line.required.filter((one) => !fullest.operands.has(one));
  return !missing.includes(name) || renamed.length >= missing.length;
}

/**
 * The options that other lines demand in place of the operand, as `cp -t DIRECTORY SOURCE...` does for the target.
 * Nothing if some line does without it altogether.
 */
function replacementsFor(name: string, fullest: OperandLine, lines: readonly OperandLine[]): string[] | undefined {
  const byLine = lines
    .filter((line) => !needs(line, name, fullest))
    .map(({ operands, demanded }) =>
      operands.has(name) ? [] : demanded.filter((id) => !fullest.demanded.includes(id)),
    );
  return byLine.every((ids) => ids.length > 0) ? byLine.flat() : undefined;
}

function describeChoices(argument: Argument): void {
  const choices = literalChoices(argument.dest);
  const words = choicesIn(argument.dest);
  if (choices) argument.choices = choices;
  // In `pid|cmd`, the words name kinds of value, and nobody types them.
  else if (words && !words.some(isCommandSlot)) describeValue(argument, argument.dest, { help: '' });
}

/** If the text's own examples start with another word than `a|b` allows, and never use `a` or `b`, those are placeholders. */
export function dropContradictedChoices(first: Argument | undefined, calls: readonly string[][]): Diagnostic[] {
  if (!first?.choices || !first.source || !isPositional(first) || !first.dest.includes('|')) return [];
  const choices = new Set(first.choices);
  const [other] = calls.find(([word = '']) => /^[\w./]/.test(word) && !isMarkedPlaceholder(word)) ?? [];
  if (!other || calls.some((words) => words.some((word) => choices.has(word)))) return [];
  delete first.choices;
  return [
    guessed(first.source, `${quoted(first.dest)} takes any value, because an example gives it ${quoted(other)}.`),
  ];
}

/** Between two marked placeholders, a short plain word is typed as it is: `move <from> to <place>`. */
function isKeyword(operands: readonly OperandItem[], index: number): boolean {
  const [before = '', name = '', after = ''] = [index - 1, index, index + 1].map((at) => operands[at]?.name);
  return isMarkedPlaceholder(before) && isMarkedPlaceholder(after) && /^[a-z]{2,5}$/.test(name) && !namesValue(name);
}

/** The positionals of a parser and their pattern. One is required only if every usage line needs it. */
export function buildPositionals(
  forms: readonly (readonly UsageItem[])[],
  byFlag: ReadonlyMap<string, Argument>,
  takenIds: ReadonlySet<string>,
): { positionals: Argument[]; patterns: Pattern[] } {
  const idsOf = (flags: readonly string[]): string[] => flags.flatMap((flag) => byFlag.get(flag)?.id ?? []);
  const lines = forms.slice(0, MAX_LINES).map((items): OperandLine => {
    const operands = operandsOf(items);
    const demanded = items.filter((item) => item.required || (isOptionItem(item) && item.choice?.required));
    return {
      operands: new Map(operands.map((item) => [bareName(item.name), item])),
      required: operands.flatMap(({ name, required }) => (required ? bareName(name) : [])),
      demanded: idsOf(flagsIn(demanded.slice(0, MAX_LINES))),
    };
  });
  const line = fullestLine(lines);
  const fullest = [...line.operands.values()];

  const replacements = [...line.operands].map(([name, { required }]) =>
    required ? replacementsFor(name, line, lines) : undefined,
  );
  const positionals = [...line.operands].map(([name, item], index): Argument => {
    const dest = item.name;
    const isPlural = index === fullest.length - 1 && PLURAL.test(name);
    // A list would take the word of an optional positional after it. So that one is required, or else the list is none.
    const isBeforeOptional = index < fullest.length - 1 && !replacements[index + 1];
    const isList =
      item.repeats || isPlural || (!isBeforeOptional && lines.some(({ operands }) => operands.get(name)?.repeats));
    const id = takenIds.has(dest) ? `<${dest}>` : dest;
    const argument: Argument = { id, flags: [], dest, action: isList ? 'append' : 'store', source: item.position };
    const isRequired = !!replacements[index] || (item.required && !!fullest[index - 1]?.repeats);
    const replacedBy = [...new Set([...idsOf(item.replacedBy ?? []), ...(replacements[index] ?? [])])];
    if (isRequired) argument.required = true;
    if (isRequired && replacedBy.length > 0) argument.replacedBy = replacedBy;
    if (item.label && item.label !== dest) argument.metavar = item.label;
    if (isRequired && isKeyword(fullest, index)) argument.initial = dest;
    describeChoices(argument);
    return argument;
  });

  const patterns = positionals.flatMap((argument, index) => {
    const { tuple } = fullest[index] ?? {};
    if (tuple && fullest[index - 1]?.tuple === tuple) return [];
    const members = tuple ? positionals.filter((_, other) => fullest[other]?.tuple === tuple) : [argument];
    const once = sequence(
      members.map(({ id, required }) => (required || !argument.required ? leaf(id) : optional(leaf(id)))),
    );
    const given = argument.action === 'append' ? repeat(once) : once;
    return argument.required ? given : optional(given);
  });
  return { positionals, patterns };
}

/** Gives the positionals among the arguments the descriptions in their rows, and returns those rows. */
export function describePositionals(all: readonly Argument[], rows: readonly HelpRow[]): HelpRow[] {
  const byName = groupBy(
    all.filter((argument) => isPositional(argument) && argument.source),
    ({ dest }) => bareName(dest),
  );
  return rows.filter(({ term, help, heading }) => {
    // A row may be `name  help`, `name TYPE  help` or `name: help`.
    const [, label = term, text = help] = (help ? null : /^([\w<>-]+): (.*)/.exec(term)) ?? [];
    const [first = '', type = ''] = label.split(' ');
    const hasType = text !== '' && /^[<[A-Z(]/.test(type);
    const name = [label.replace(/:$/, ''), hasType ? first : ''].map(bareName).find((one) => byName.has(one)) ?? '';
    const described = byName.get(name);
    if (!described || !(text || /argument|args/i.test(heading?.text ?? ''))) return false;
    byName.delete(name);
    const tags = readTags(text);
    for (const argument of described) {
      // Choices from the usage line are exact, so a description must not turn them into a guess.
      if (argument.choices && !argument.guessed) argument.help = tags.help;
      else describeValue(argument, type || first, tags);
    }
    return true;
  });
}

/** Finds the options that the descriptions or the prose offer in place of the first positional, as grep's `-e`. */
export function addReplacements(all: readonly Argument[], text: string): void {
  const [first, second] = all;
  // An optional one matters only if it would take the word that is meant for the next positional.
  if (!first || !isPositional(first) || !(first.required || (second?.source && isPositional(second)))) return;
  const singular = (word = ''): string => bareName(word).replace(/s$/, '');
  const name = singular(first.dest);
  // Many options have a FILE or a NAME of their own.
  const isSpecific = !/^(?:file|dir|directory|path|name)$/.test(name);
  const suppliesIt = (help = ''): boolean =>
    singular(/^(?:use|take|read|get|obtain) (\S+) (?:for|from)\b/i.exec(help)?.[1]) === name;
  // `-f script-file` supplies the `script`.
  const isFileOfIt = ({ flags, metavar }: Argument): boolean =>
    flags.includes('-f') && singular(/^(.+)[-_ ]file>?$/i.exec(String(metavar))?.[1]) === name;
  const condition = /\bif no\s(-[^.]{0,80})\sis\s(?:given|specified),?\s(?:then\s)?the\sfirst/i.exec(text)?.[1];
  const named: readonly string[] = condition?.match(/-[\w-]+/g) ?? [];
  const options = all.filter(
    (option) =>
      option.flags.some((flag) => named.includes(flag)) ||
      (takesValue(option) && isSpecific && (suppliesIt(option.help) || isFileOfIt(option))) ||
      // `[-e] <pattern>`
      (option.metavar === first.dest && text.includes(`[${option.flags[0]}] ${first.dest}`)),
  );
  if (options.length > 0)
    first.replacedBy = [...new Set([...(first.replacedBy ?? []), ...options.map(({ id }) => id)])];
}
