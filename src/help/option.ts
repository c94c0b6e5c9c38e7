import type { Argument } from '../model/argument.js';
import { isShortFlag, mainFlag } from '../model/targets.js';
import type { TokenRules } from '../model/token-rules.js';
import { choicesIn, readNotes, type Notes } from './notes.js';
import type { Form } from './signature.js';
import { insideOf } from './usage-lines.js';

export type Rules = TokenRules & Required<Pick<TokenRules, 'joints' | 'valueCounts'>>;

/** What the text as a whole says about its options. */
export interface Habits {
  /** No option has a placeholder, so only its description tells that it takes a value. */
  readonly hidesValues: boolean;
  /** `<x>...` means that the option is repeated, as in clap before version 4. */
  readonly repeatsFlags: boolean;
}

const REPEATABLE = /(?:multiple|many|several) times|more than once|be repeated|repeatable|repeating the/i;
const LIST_TYPE = /^(?:strings|ints|\w+(?:Array|Slice)|stringToString|list)$/;

/** Adds what the placeholder and the notes say about the values. It is all a guess, and so blocks none. */
export function describeValue(argument: Argument, placeholder: string, notes: Notes): void {
  const bare = placeholder.replace(/^<(.*)>$/, '$1');
  const choices = notes.choices ?? choicesIn(placeholder);
  const type = /^(?:u?int(?:eger|\d*)|float\d*|number)\b/i.exec(notes.type ?? bare)?.[0];
  if (choices) argument.choices = choices;
  // commander's <file|dir> names kinds of value, and other families' <on|off> the values themselves.
  else if (choicesIn(bare)) argument.suggestions = bare.split('|').map((value) => ({ value }));
  if (type) argument.type = /int/i.test(type) ? 'int' : 'float';
  if (notes.default !== undefined) argument.default = notes.default;
  if (notes.env) argument.env = notes.env;
  if (notes.help) argument.help = notes.help;
  argument.guessed = true;
}

const isOptional = (text: string): boolean => text.startsWith('[') && insideOf(text) !== undefined && !choicesIn(text);

/** The placeholders of a form, and how many values they stand for. */
function valuesOf({ values, repeats }: Form): { names: string[]; nargs: Argument['nargs'] } {
  const texts = values.map(({ text }) => text).filter((text) => !/^RANGE$|[<>]=?x|x[<>]/.test(text));
  const [first = ''] = texts;
  // click writes a tuple as <TEXT TEXT>...
  if (repeats && /^<\w+(?: \w+)+>$/.test(first)) texts.splice(0, 1, ...first.slice(1, -1).split(' '));
  const names = texts.map((text) => (isOptional(text) ? text.replace(/^\[=?|\]$/g, '') : text));
  const isOpen = (repeats && texts.length === values.length) || /[^,[]\.\.\.[>\]]$/.test(texts.at(-1) ?? '');
  if (isOpen && !/,/.test(first))
    return { names: [(names[0] ?? '').replace(/ ?\.\.\.(?=>?$)/, '')], nargs: isOptional(first) ? '*' : '+' };
  if (texts.some(isOptional)) return { names: names.slice(0, 1), nargs: isOptional(first) ? '?' : '+' };
  return { names, nargs: names.length > 1 ? names.length : undefined };
}

/** What the text shows between a flag and its value. */
function jointOf({ flag, values: [value] }: Form): '=' | ' ' | '' | undefined {
  if (!value) return undefined;
  if (value.offset > flag.offset + flag.text.length) return ' ';
  return value.equals || value.text.startsWith('[=') ? '=' : '';
}

function describeSwitch(argument: Argument, forms: readonly Form[], notes: Notes, help: string): void {
  const { flags, dest } = argument;
  const negative = dest.replace('--', '--no-');
  // yargs turns a switch off with --no-, and its help leaves that out.
  const isOn = notes.type === 'boolean' && notes.default === 'true' && !dest.startsWith('--no-');
  if (dest.startsWith('--') && (isOn || forms.some(({ flag }) => flag.text.includes('[no-]')))) flags.push(negative);
  const isCounted = notes.type === 'count' || forms.some(({ repeats }) => repeats) || / twice|-vv/.test(help);
  if (/^--?(?:help|version)$/.test(dest)) argument.action = dest.endsWith('help') ? 'help' : 'version';
  else if (/^-[h?]$/.test(dest) && /help/i.test(help)) argument.action = 'help';
  else if (negative !== dest && flags.includes(negative)) argument.action = 'boolean_optional';
  else argument.action = isCounted || REPEATABLE.test(help) ? 'count' : 'store_true';
  const text =
    notes.default === undefined || notes.default === 'false' ? notes.help : `${notes.help} (default: ${notes.default})`;
  if (text) argument.help = text.trim();
}

export const flagOf = ({ flag }: Form): string => flag.text.replace(/\[no-?\]/, '');

/** The option of one row. How its values attach goes into the `rules`. */
export function buildOption(forms: readonly Form[], description: string, habits: Habits, rules: Rules): Argument {
  // The first long flag names the option, so one with two dashes goes before one with a single dash.
  const rank = (flag: string): number => (isShortFlag(flag) ? 0 : flag.startsWith('--') ? 1 : 2);
  const flags = [...new Set(forms.map(flagOf))].sort((a, b) => rank(a) - rank(b));
  const dest = mainFlag({ flags });
  const argument: Argument = { id: dest, flags, dest, action: 'store' };
  const notes = readNotes(description);
  if (notes.required && !notes.env) argument.required = true;
  if (flags.some((flag) => rank(flag) === 2)) rules.singleDash = true;

  const valued = forms.filter(({ values }) => values.length > 0);
  const shown = valued.find((form) => flagOf(form) === dest) ?? valued.at(-1);
  const isHinted = notes.type
    ? !/boolean|count/.test(notes.type)
    : habits.hidesValues &&
      (!!notes.choices || /\[default: (?!true|false|no-)|defaults? (?:is \d|to ")/i.test(description));
  if (!shown && !isHinted) {
    describeSwitch(argument, forms, notes, description);
    return argument;
  }

  const { names, nargs } = shown ? valuesOf(shown) : { names: [], nargs: undefined };
  const [name = ''] = names;
  describeValue(argument, name, notes);
  if (name) argument.metavar = names.length > 1 ? names : name;
  const isGreedy = notes.type === 'array' || (nargs === '+' && habits.repeatsFlags);
  if (isGreedy) rules.valueCounts[dest] = [1];
  else if (nargs) argument.nargs = nargs;
  if (isGreedy || (!nargs && (LIST_TYPE.test(name) || REPEATABLE.test(description)))) argument.action = 'append';

  const shared = (shown && jointOf(shown)) ?? ' ';
  for (const form of forms) {
    const [flag, isAttached] = [flagOf(form), nargs === '?' && shared !== ' '];
    const joint = jointOf(form) ?? (isShortFlag(flag) ? (isAttached ? '' : ' ') : shared || '=');
    if (isAttached || joint !== (isShortFlag(flag) ? ' ' : '=')) rules.joints[flag] = joint;
  }
  return argument;
}
