// Merges the operands of several usage lines into one list of positionals.
import type { Argument } from '../model/argument.js';
import type { Pattern } from '../model/pattern.js';
import { leaf, optional, repeat, sequence } from '../model/pattern-tree.js';
import { literalChoices } from './commands.js';
import { readTags } from './description-tags.js';
import { describeValue } from './option.js';
import type { HelpRow } from './rows.js';
import type { OperandItem, UsageItem } from './usage-items.js';
import { bareName, choicesIn, isMarkedPlaceholder, namesValue } from './words.js';

const MAX_POSITIONALS = 200;
/** A last operand with such a name is a list, even without an ellipsis. */
const PLURAL = /(?:^|[ _-])(?:files|filenames|paths|dirs|directories|folders|sources|urls|args|arguments)$/;

/** `file1.ogg`, `file2` and `fileN.ogv` have the same stem. */
const stemOf = (name: string): string =>
  bareName(name.replace(/(?<=[a-z_-])N\b/, '')).replace(/[_ -]?\d*(?:\.\w+)?$/, '');

/** The operands of one line. `X [X ...]` and `file1 [file2 ...]` each become one list. */
function operandsOf(items: readonly UsageItem[]): OperandItem[] {
  const all = items.filter((item) => item.kind === 'operand').slice(0, MAX_POSITIONALS);
  const listStems = new Set(all.filter(({ repeats, tuple }) => repeats && !tuple).map(({ name }) => stemOf(name)));
  const merged = new Map<string, OperandItem>();
  for (const item of all) {
    const key = listStems.has(stemOf(item.name)) ? stemOf(item.name) : bareName(item.name);
    const first = merged.get(key);
    merged.set(key, first ? { ...first, repeats: true } : item);
  }
  return [...merged.values()];
}

const countRequired = (operands: readonly OperandItem[]): number => operands.filter(({ required }) => required).length;
const findNamed = (operands: readonly OperandItem[], { name }: OperandItem): OperandItem | undefined =>
  operands.find((other) => bareName(other.name) === bareName(name));

/** The operands of the first line that has any, or of a later line that has all of them and more. */
function fullestLine(lines: readonly (readonly OperandItem[])[]): readonly OperandItem[] {
  const isFuller = (line: readonly OperandItem[], than: readonly OperandItem[]): boolean =>
    line.length > than.length && than.every((item) => findNamed(line, item));
  return lines.reduce((best, line) => (isFuller(line, best) ? line : best), []);
}

function describe(argument: Argument, isBesidePlaceholders: boolean): void {
  const { dest } = argument;
  const choices = literalChoices(dest);
  if (choices) argument.choices = choices;
  else if (choicesIn(dest)) describeValue(argument, dest, { help: '' });
  // Among marked placeholders, a short plain word is typed as it is: `move <from> to <place>`.
  else if (isBesidePlaceholders && argument.required && /^[a-z]{2,5}$/.test(dest) && !namesValue(dest))
    argument.initial = dest;
}

/** The positionals of a parser and their pattern. One is required only if every usage line needs it. */
export function buildPositionals(
  forms: readonly (readonly UsageItem[])[],
  byFlag: ReadonlyMap<string, Argument>,
  takenIds: ReadonlySet<string>,
): { positionals: Argument[]; patterns: Pattern[] } {
  const lines = forms.slice(0, MAX_POSITIONALS).map((items) => ({ items, operands: operandsOf(items) }));
  const fullest = fullestLine(lines.map(({ operands }) => operands));
  const idsOf = (flags: readonly string[]): string[] => flags.flatMap((flag) => byFlag.get(flag)?.id ?? []);
  const usedInFullest = new Set(
    lines
      .find(({ operands }) => operands === fullest)
      ?.items.flatMap((item) =>
        item.kind === 'option' && item.required ? idsOf(item.spellings.map(({ flag }) => flag)) : [],
      ),
  );

  const positionals = fullest.map((item, index): Argument => {
    const replacedBy = idsOf(item.replacedBy ?? []);
    let { required } = item;
    let isList = item.repeats || (index === fullest.length - 1 && PLURAL.test(bareName(item.name)));
    for (const { items, operands } of lines) {
      const same = findNamed(operands, item);
      isList ||= !!same?.repeats;
      if (same?.required || countRequired(operands) >= countRequired(fullest)) continue;
      // A line without this operand may demand an option in its place, as `cp -t DIRECTORY SOURCE...` does.
      const demanded = items.flatMap((other) =>
        other.kind === 'option' && (other.required || other.choice?.required)
          ? idsOf(other.spellings.map(({ flag }) => flag))
          : [],
      );
      const replacements = same ? [] : demanded.filter((id) => !usedInFullest.has(id));
      if (replacements.length === 0) required = false;
      replacedBy.push(...replacements);
    }
    const dest = item.name;
    const argument: Argument = {
      id: takenIds.has(dest) ? `<${dest}>` : dest,
      flags: [],
      dest,
      action: isList ? 'append' : 'store',
      source: item.position,
    };
    if (item.label && item.label !== dest) argument.metavar = item.label;
    if (required) argument.required = true;
    if (required && replacedBy.length > 0) argument.replacedBy = [...new Set(replacedBy)];
    describe(
      argument,
      [fullest[index - 1], fullest[index + 1]].every((other) => other && isMarkedPlaceholder(other.name)),
    );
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

/** Gives positionals the descriptions in their rows, and returns those rows. */
export function describePositionals(positionals: readonly Argument[], rows: readonly HelpRow[]): HelpRow[] {
  const byName = new Map(positionals.map((argument) => [bareName(argument.dest), argument]));
  return rows.filter((row) => {
    const [name = '', type = ''] = row.term.split(' ');
    const argument =
      byName.get(bareName(row.term.replace(/:$/, ''))) ??
      (row.help && /^[<[A-Z(]/.test(type) ? byName.get(bareName(name)) : undefined);
    if (!argument || argument.help || !(row.help || /argument|args/i.test(row.heading?.text ?? ''))) return false;
    const { choices, guessed } = argument;
    describeValue(argument, type || name, readTags(row.help));
    if (choices && !guessed) Object.assign(argument, { choices, guessed: false });
    return true;
  });
}

/** Finds the options that the descriptions or the prose offer in place of the first positional, as grep's `-e`. */
export function addReplacements([first]: readonly Argument[], options: readonly Argument[], text: string): void {
  if (!first?.required) return;
  const name = first.dest.replace(/^<|>$/g, '');
  const isSpecific = /^[A-Z_]+$/.test(name) && !/^(?:FILE|DIR|DIRECTORY|PATH|NAME)S?$/.test(name);
  const takesItsPlace = new RegExp(`^(?:use|take|read|get|obtain) ${isSpecific ? name : '\0'} (?:for|from)\\b`, 'i');
  const condition = /\bif no (-[^.]{0,80}) is (?:given|specified),? (?:then )?the first/i.exec(
    text.replace(/\s+/g, ' '),
  )?.[1];
  const named: readonly string[] = condition?.match(/-[\w-]+/g) ?? [];
  const ids = options
    .filter(({ flags, help = '' }) => takesItsPlace.test(help) || flags.some((flag) => named.includes(flag)))
    .map(({ id }) => id);
  if (ids.length > 0) first.replacedBy = [...new Set([...(first.replacedBy ?? []), ...ids])];
}
