import type { Argument } from '../model/argument.js';
import { groupBy } from '../model/lists.js';
import { titleOf, type Row } from './layout.js';
import { buildOption, flagOf, type Habits, type Rules } from './option.js';
import { readSignature, type Form } from './signature.js';
import { insideOf, wordsOf } from './usage-lines.js';

/** What only looks like a flag: `-NUM`, `--no-OPTION`, `-#` alone, and the range `-1 ... -9`. */
const PATTERN = /^-(?:[A-Z]{3,}|-[a-z-]+-[A-Z]{4,}|#|\d ?\.+ ?-\d)$/;

/** The options in a usage line's words, each as the words of its own branch: `-C <path>`. */
export function optionsIn(words: readonly string[]): string[] {
  return words.flatMap((word, at) => {
    const inside = insideOf(word.replace(/\.\.\.$/, ''));
    if (inside !== undefined) return optionsIn(wordsOf(inside.replace(/\|(?=-)/g, ' | ')));
    return /^--?[\w?[]/.test(word)
      ? [/^(?:\w|<)/.test(words[at + 1] ?? '') ? `${word} ${words[at + 1] ?? ''}` : word]
      : [];
  });
}

/** `--with-x / --without-x` is two options, and so is `-s / -S, --x / --no-x` but for the long pair. */
function optionsOfRow({ term, forms = [] }: Row): (readonly Form[])[] {
  const flags = forms.map(flagOf);
  const negative = flags.findIndex((flag) => flag.startsWith('--no-') && flags.includes(flag.replace('no-', '')));
  const slash = / ?\/ ?-/.exec(term);
  if (negative >= 0) {
    // The short flag that turns it off cannot be told from one that turns it on, so it is left out.
    const shorts = forms.filter(({ flag }) => !flag.text.startsWith('--'));
    return [forms.filter((form) => !shorts.includes(form) || form === shorts[0])];
  }
  const isOn = ({ flag }: Form): boolean => flag.offset < (slash?.index ?? Infinity);
  const isPair = slash && flags.filter((flag) => flag.startsWith('--')).length === 2;
  return isPair ? [forms.filter(isOn), forms.filter((form) => !isOn(form))] : [forms];
}

export interface OptionTable {
  readonly options: Argument[];
  /** The rows that looked like options and gave none. */
  readonly unread: Row[];
}

/** The options of the rows, then those that only the usage lines show. Of two with the same flag, the first has it. */
export function readOptions(
  rows: readonly Row[],
  usage: readonly (readonly string[])[],
  habits: Habits,
  rules: Rules,
): OptionTable {
  const table: OptionTable = { options: [], unread: [] };
  const taken = new Set<string>();
  const byFlag = groupBy(
    rows.flatMap(({ forms = [] }) => forms),
    flagOf,
  );
  const inUsage = new Map(
    usage
      .flat()
      .flatMap((word) =>
        /^\[-[\w-]+ [\w<>]+\]$/.test(word) ? [[word.slice(1, word.indexOf(' ')), word.slice(1, -1)]] : [],
      ),
  );

  /** `--style=short` beside a real `--style=WORD` is a fixed value, not an alias. */
  const isFixed = (form: Form): boolean =>
    !!form.values[0]?.equals && /^[a-z-]+$/.test(form.values[0].text) && (byFlag.get(flagOf(form))?.length ?? 0) > 1;

  function add(all: readonly Form[], help: string, row?: Row): boolean {
    const free = all.filter((form) => !taken.has(flagOf(form)) && form.flag.text.startsWith('-'));
    let forms = free.every(isFixed) ? free.slice(0, 1) : free.filter((form) => !isFixed(form));
    const [first] = forms;
    if (!first) return false;
    // Some tables leave a value out that the usage line shows.
    const fuller = forms.length === 1 && first.values.length === 0 && inUsage.get(flagOf(first));
    if (fuller) forms = [...(readSignature(fuller).forms ?? forms)];
    const option = buildOption(forms, help, habits, rules);
    for (const flag of option.flags) taken.add(flag);
    if (row) option.source = { line: row.lines[0].number, column: row.lines[0].indent + 1 };
    if (row?.heading && !/example/i.test(row.heading.text)) option.group = titleOf(row.heading);
    table.options.push(option);
    // Where the value is optional, turning the option off is a choice of its own.
    const negated = option.nargs === '?' && forms.find(({ flag }) => flag.text.includes('[no-]'));
    if (negated)
      add([{ flag: { ...negated.flag, text: negated.flag.text.replace(/[[\]]/g, '') }, values: [] }], '', row);
    return true;
  }

  for (const row of rows) {
    const added = PATTERN.test(row.term) ? [] : optionsOfRow(row).filter((forms) => add(forms, row.help, row));
    if (added.length === 0) table.unread.push(row);
  }
  const named = usage.flatMap(optionsIn);
  const hasTable = table.options.length > 0;
  // What a fuller table leaves out, its author has chosen to hide.
  for (const text of named.length > table.options.length ? named : []) {
    // Letters that all differ are a stack of switches. Beside a table, such a word is more likely "-options".
    const letters = /^-\w+$/.test(text) && !hasTable ? (text.match(/\w/g) ?? []) : [];
    const stack =
      letters.length > 0 && new Set(letters).size === letters.length ? letters.map((letter) => `-${letter}`) : [text];
    for (const one of stack) if (!hasTable || /^-(?:-|\w\b)/.test(one)) add(readSignature(one).forms ?? [], '');
  }
  return table;
}
