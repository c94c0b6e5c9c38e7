import { BRACKETED } from '../../grammar/help-signature-lexer.js';

/** What the marks in a description say. */
export interface Notes {
  /** The description without them. */
  help: string;
  default?: string;
  choices?: string[];
  env?: string;
  /** As yargs and cac name it. */
  type?: string;
  required?: boolean;
}

const MARK = new RegExp(` ?(?!<)(?:${BRACKETED})`, 'g');
const NO_DEFAULT = /^(?:none|null|\(none\)|\[\]|)$/i;

const unquote = (text: string): string => text.trim().replace(/^(["'`])([^"'`]*)\1$/, '$2');

/** The words of `a|b`, `{a,b}`, `(a|b)` or `[a|b]`. */
export function choicesIn(text: string): string[] | undefined {
  const inside = text.replace(/^[[({](.*)[\])}]$/, '$1');
  const choices = inside.split(text.startsWith('{') ? /[,|]/ : '|').map((choice) => choice.trim());
  const isList = choices.length > 1 && !/[[\]<>{}()=]|\.\.\./.test(inside) && !/^[A-Z_|]{2,}\|[A-Z_]{2,}$/.test(text);
  return isList ? choices : undefined;
}

/** Puts what one mark says into the notes, and tells whether it said anything. */
function takeMark(notes: Notes, mark: string): boolean {
  const [, name = '', value = ''] =
    /^(default|choices|possible values|env(?: var)?)(?:: ?| (?=["\d[-]|\S+$))(.*)/is.exec(mark) ?? [];
  if (/^def/i.test(name)) notes.default = unquote(value);
  else if (name.startsWith('env')) notes.env = value.replace(/=.*/, '');
  else if (name) {
    // commander puts the default into the same brackets.
    const [list = '', rest] = value.split(/, (?=default: )/);
    notes.choices = list.split(',').map(unquote);
    if (rest) takeMark(notes, rest);
  } else if (mark === 'required') notes.required = true;
  else if (/^(?:boolean|string|number|array|count)$/.test(mark)) notes.type = mark;
  else return false;
  return true;
}

/** Reads marks such as `[default: 1]`, `(choices: "a", "b")`, `[string]` and `[env var: X; required]`. */
export function readNotes(description: string): Notes {
  const notes: Notes = { help: '' };
  const help = description.replace(/ {2,}/g, ' ').replace(MARK, (whole) => {
    const mark = whole.trim();
    const inside = mark.slice(1, -1);
    // "(required)" is the author's prose, which may have exceptions.
    if (/^\(\w+\)$/.test(mark)) return whole;
    if (!inside.includes(' ')) notes.choices ??= choicesIn(mark);
    const parts = /^\[(?:env|default)/.test(mark) ? inside.split('; ') : [inside];
    const rest = parts.filter((part) => !takeMark(notes, part));
    return rest.length === parts.length ? whole : rest.map((part) => ` [${part}]`).join('');
  });
  // clap's long help explains each value on a line of its own.
  const listed = help.split('Possible values:\n')[1]?.match(/(?<=^- )[^\s:]+/gm);
  if (listed) notes.choices = listed;
  if (NO_DEFAULT.test(notes.default ?? '')) delete notes.default;
  return { ...notes, help: help.trim() };
}
