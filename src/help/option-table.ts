// Collects the options of a text: those in its rows, then those that only its usage lines show.
import type { Argument } from '../model/argument.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { groupBy } from '../model/lists.js';
import { takesValue } from '../model/targets.js';
import { quoted } from '../model/template.js';
import { guessed, notUnderstood } from './findings.js';
import { positionIn, titleOf } from './help-line.js';
import { buildOption, type OptionRules, type OptionStyle } from './option.js';
import { VALUES_HEADING, type HelpRow } from './rows.js';
import type { Spelling } from './spelling.js';
import type { OptionItem } from './usage-items.js';

/** One option as a row describes it. */
export interface OptionEntry {
  readonly spellings: readonly Spelling[];
  readonly row: HelpRow;
}

export interface OptionTable {
  readonly options: Argument[];
  readonly rules: OptionRules;
  /** The rows that gave an option, or the values of one. */
  readonly usedRows: Set<HelpRow>;
}

/** These only look like flags: `-NUM`, `--no-OPTION`, `-#` alone, and the range `-1 ... -9`. */
const FLAG_PATTERN = /^-(?:[A-Z]{3,}|-[a-z-]+-[A-Z]{4,}|#|\d ?\.+ ?-\d)(?: +:)?$/;
const KEYWORD_ROW = /^([a-z][\w-]*)=([A-Z<]\S*)$/;

const isSingleDashWord = ({ flag }: Spelling): boolean => /^-[^-]./.test(flag);

/** The options in one row. Most rows have one. */
function splitRow({ term, help, signature }: HelpRow): (readonly Spelling[])[] {
  if (!signature || FLAG_PATTERN.test(term)) return [];
  const { spellings, isBareList } = signature;
  // The form cannot write a list of words that a ";" ends.
  if (spellings.some(({ values }) => values.at(-1) === ';')) return [];
  if (isBareList && !help && spellings.filter(isSingleDashWord).length > 1)
    return spellings.map((spelling) => [spelling]);
  const long = spellings.filter(({ flag }) => flag.startsWith('--'));
  // No option has this many names, so the line lists several.
  if (!help && long.length > 2 && spellings.length - long.length > 2) return [];
  if (
    long.some(({ flag }) => flag.startsWith('--no-') && long.some((other) => other.flag === flag.replace('no-', '')))
  ) {
    // In `-s / -S, --sign / --no-sign`, the short flag that turns it off cannot be told apart, so it is left out.
    return [[...spellings.filter((spelling) => !long.includes(spelling)).slice(0, 1), ...long]];
  }
  // `--with-x / --without-x` is two options.
  const second =
    long.length === 2 ? spellings.findIndex(({ flag }) => term.includes(`/ ${flag}`) || term.includes(`/${flag}`)) : -1;
  return second > 0 ? [spellings.slice(0, second), spellings.slice(second)] : [spellings];
}

/** The options that the rows describe. Rows such as `count=N` are options too if they come before all flags. */
export function optionEntries(rows: readonly HelpRow[]): OptionEntry[] {
  const firstOption = rows.findIndex(({ signature }) => signature);
  return rows.flatMap((row, index): OptionEntry[] => {
    const [, flag, value] = (row.help && (firstOption < 0 || index < firstOption) && KEYWORD_ROW.exec(row.term)) || [];
    if (flag && value)
      return [{ row, spellings: [{ flag, negatable: false, joint: '=', values: [value], repeats: false }] }];
    return splitRow(row).map((spellings) => ({ row, spellings }));
  });
}

/** A flag that has one row without a value and another with an attached value takes an optional value. */
function withOptionalValue(spelling: Spelling, others: readonly Spelling[] = []): Spelling {
  const other = others.find(({ joint }) => joint === '=' || joint === ':');
  if (!other || spelling.values.length > 0 || /^--?(?:help|version)$/.test(spelling.flag)) return spelling;
  return { ...spelling, joint: other.joint, values: [`[=${other.values[0] ?? ''}]`] };
}

/** Offers the values in lists such as "FORMAT is one of the following:" at the option that takes them. */
function addListedValues(rows: readonly HelpRow[], { options, usedRows }: OptionTable): void {
  for (const [heading, listed] of groupBy(rows, (row) => row.heading)) {
    const [, placeholder, flag = ''] =
      VALUES_HEADING.exec(titleOf(heading).replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())) ?? [];
    const values = listed.filter(({ term, signature }) => !signature && /^[\w.-]+(?:, [\w.-]+)*$/.test(term));
    if (!(placeholder ?? flag) || values.length === 0) continue;
    const suggestions = values.flatMap(({ term, help }) =>
      term.split(', ').map((value) => ({ value, ...(help && { help }) })),
    );
    for (const option of options) {
      if (!takesValue(option) || !(placeholder ? option.metavar === placeholder : option.flags.includes(flag)))
        continue;
      option.suggestions ??= suggestions;
      for (const row of values) usedRows.add(row);
    }
  }
}

/** Builds the options. If two have the same flag, the first keeps it. */
export function buildOptions(
  rows: readonly HelpRow[],
  entries: readonly OptionEntry[],
  inUsage: readonly OptionItem[],
  style: OptionStyle,
  warnings: Diagnostic[],
): OptionTable {
  const table: OptionTable = { options: [], rules: { joints: {}, valueCounts: {} }, usedRows: new Set() };
  const byFlag = new Map<string, Argument>();
  const described = groupBy(
    entries.flatMap(({ spellings }) => spellings),
    ({ flag }) => flag,
  );
  const usageByFlag = new Map<string, OptionItem>();
  for (const item of inUsage) {
    for (const { flag } of item.spellings) {
      if (!usageByFlag.get(flag)?.spellings.some(({ values }) => values.length > 0)) usageByFlag.set(flag, item);
    }
  }

  /** Beside a row for `--style=WORD`, `--style=short` is a fixed value and not an alias. */
  const isFixedValue = ({ flag, joint, values }: Spelling): boolean =>
    joint === '=' && /^[a-z-]+$/.test(values[0] ?? '') && (described.get(flag)?.length ?? 0) > 1;

  function add(all: readonly Spelling[], description: string): Argument | undefined {
    const free = all.filter(({ flag }) => !byFlag.has(flag));
    const spellings = free.every(isFixedValue) ? free.slice(0, 1) : free.filter((spelling) => !isFixedValue(spelling));
    if (spellings.length === 0) return undefined;
    const option = buildOption(spellings, description, style, table.rules);
    for (const flag of option.flags) byFlag.set(flag, option);
    table.options.push(option);
    return option;
  }

  /** `--[no-]color[=WHEN]` and `-[no]header` each have a second option that turns them off. */
  function addNegative(option: Argument, spellings: readonly Spelling[]): void {
    const { flag } = spellings.find(({ negatable }) => negatable) ?? {};
    if (!flag || (flag.startsWith('--') && option.nargs !== '?')) return;
    const negative = flag.startsWith('--') ? `--no-${flag.slice(2)}` : `-no${flag.slice(1)}`;
    const added = add([{ flag: negative, negatable: false, values: [], repeats: false }], '');
    if (added) Object.assign(added, { source: option.source }, option.group && { group: option.group });
  }

  /** Rows such as `-c lzw` and `-c zip` list the values of one option. */
  function addValueRow({ spellings: [spelling], row }: OptionEntry, first: OptionEntry | undefined): boolean {
    const option = byFlag.get(spelling?.flag ?? '');
    const suggest = (entry: OptionEntry): { value: string; help: string }[] =>
      (/^[a-z\d][\w-]*/.exec(entry.spellings[0]?.values[0] ?? '') ?? []).map((value) => ({
        value,
        help: entry.row.help,
      }));
    if (!spelling || !option || !first || !takesValue(option) || suggest({ spellings: [spelling], row }).length === 0)
      return false;
    option.suggestions ??= suggest(first);
    if (option.suggestions.length < 100) option.suggestions.push(...suggest({ spellings: [spelling], row }));
    return true;
  }

  const entryOf = new Map<Argument | undefined, OptionEntry>();
  for (const entry of entries) {
    const { row } = entry;
    const spellings = entry.spellings.map((spelling) => withOptionalValue(spelling, described.get(spelling.flag)));
    // `-vv` beside `-v` means that `-v` is counted.
    const counted = spellings.length === 1 && byFlag.get(/^(-(\w))\2+$/.exec(spellings[0]?.flag ?? '')?.[1] ?? '');
    if (counted && !takesValue(counted) && spellings[0]?.values.length === 0) {
      counted.action = 'count';
      counted.help = `${counted.help ?? ''}\n${row.term}: ${row.help}`.trim();
      table.usedRows.add(row);
      continue;
    }
    const [line] = row.lines;
    const hasValue = spellings.some(({ values }) => values.length > 0);
    // The usage line may show a value that the row leaves out.
    const fuller = hasValue
      ? []
      : spellings
          .flatMap(({ flag }) => usageByFlag.get(flag)?.spellings ?? [])
          .filter(({ values }) => values.length > 0);
    const option = add([...spellings, ...fuller.slice(0, 1)], row.help);
    const existing = byFlag.get(spellings[0]?.flag ?? '');
    // A flag that is listed twice with the same kind of value has its field already.
    const isRepeat = !!existing && takesValue(existing) === hasValue;
    if (option ?? (addValueRow(entry, entryOf.get(existing)) || isRepeat)) table.usedRows.add(row);
    if (!option) continue;
    entryOf.set(option, entry);
    option.source = positionIn(line, Math.max(0, line.text.indexOf(spellings[0]?.flag ?? '')));
    if (row.heading && !/example/i.test(row.heading.text)) option.group = titleOf(row.heading);
    addNegative(option, spellings);
    const value = row.signature?.guessedValue;
    if (value)
      warnings.push(
        guessed(
          line,
          `${quoted(value)} was read as the value of ${option.dest}. Put two spaces before the description.`,
        ),
      );
    else if (takesValue(option) && !hasValue && fuller.length === 0 && !/\[\w+\]|^type:/m.test(row.help)) {
      warnings.push(guessed(line, `From its description, ${option.dest} takes a value. Write a placeholder after it.`));
    }
  }

  for (const item of new Set(usageByFlag.values())) {
    const option = item.spellings.some(({ flag }) => byFlag.has(flag)) ? undefined : add(item.spellings, '');
    if (!option) continue;
    option.source = item.position;
    if (item.repeats && option.action === 'store_true' && item.spellings.some(({ repeats }) => repeats))
      option.action = 'count';
    addNegative(option, item.spellings);
  }

  addListedValues(rows, table);
  for (const row of rows) {
    if (!row.signature || table.usedRows.has(row)) continue;
    const message = `${quoted(row.term || row.lines[0].text)} looks like an option, but gave no field. It can be typed under "Further arguments".`;
    warnings.push(notUnderstood(row.lines[0], message));
  }
  return table;
}
