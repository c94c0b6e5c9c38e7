import { choicesIn } from './words.js';

/** What the tags in a description say, such as `[default: 1]`, `(choices: "a", "b")` and `[string]`. */
export interface DescriptionTags {
  /** The description without the tags. */
  help: string;
  default?: string;
  choices?: string[];
  env?: string;
  /** The value's type, as yargs, cac and tsc name it. */
  type?: string;
  required?: boolean;
}

const nested = (inner: string): string => String.raw`[[({](?:[^[\](){}]${inner})*[\])}]`;
/** Text in brackets, which may hold three more levels of them. */
const TAG = new RegExp(` ?${nested(`|${nested(`|${nested(`|${nested('')}`)}`)}`)}`, 'g');
/** A tag on a line of its own, or after a dash at the end of the description. */
const BARE_TAG = /(?:\n| - )((?:one of|type|default|either): .*)$/gm;
const NO_DEFAULT = /^(?:none|null|undefined|\(none\)|\[\]|)$/i;
/** A default that is explained in words, such as "the current folder" or "$PAGER, else less", is no value to type. */
const DESCRIBED_DEFAULT =
  /^\(default:? (?!["'`])(?:(?:the|same as|current) |[^"'`]*(?:\w's| else| otherwise| if| unless| when) )/i;

const unquote = (text: string): string => text.trim().replace(/^(["'`])([^"'`]*)\1$/, '$2');

/** Adds what one tag says to the tags, and returns whether it was a tag at all. */
function readTag(tags: DescriptionTags, tag: string): boolean {
  const [, name = '', value = ''] =
    /^(default|choices|possible values|one of(?=:)|env(?: var)?)(?:: ?| ?= ?| (?=["\d[-]|\S+$))(.*)/is.exec(tag) ?? [];
  const type = /^(?:type: )?(boolean|string|number|array|count|list|object)$/.exec(tag)?.[1];
  if (/^def/i.test(name)) tags.default = unquote(value.replace(/^- /, ''));
  else if (/^env/i.test(name)) tags.env = value.replace(/=.*/, '');
  else if (name) {
    // commander puts the default into the same brackets.
    const [list = '', rest] = value.split(/, (?=default: )/);
    tags.choices = list.split(list.includes(',') ? ',' : /\s+/).map(unquote);
    if (rest) readTag(tags, rest);
  } else if (tag === 'required') tags.required = true;
  else if (type) tags.type = type;
  else return false;
  return true;
}

/** Separates a description from its tags. */
export function readTags(description: string): DescriptionTags {
  const tags: DescriptionTags = { help: '' };
  const spaced = description.replace(/ {2,}/g, ' ');
  const help = spaced
    .replace(BARE_TAG, (whole, tag: string) => (readTag(tags, tag) ? '' : whole))
    .replace(TAG, (whole, offset: number, text: string) => {
      const tag = whole.trim();
      const inside = tag.slice(1, -1);
      // "(required)" is the author's prose, which may have exceptions.
      if (/^\(\w+\)$/.test(tag) || DESCRIBED_DEFAULT.test(tag)) return whole;
      // Brackets that touch a word are part of an example, such as a glob.
      const standsAlone = offset === 0 || whole.startsWith(' ');
      if (standsAlone && !/\w/.test(text.charAt(offset + whole.length)) && /^\S+(?: \| \S+)*$/.test(inside))
        tags.choices ??= choicesIn(tag);
      if (tag.startsWith('{')) return whole;
      const parts = /^\[(?:env|default)/.test(tag) ? inside.split('; ') : [inside];
      const rest = parts.filter((part) => !readTag(tags, part));
      return rest.length === parts.length ? whole : rest.map((part) => ` [${part}]`).join('');
    });
  // clap's long help explains each value on a line of its own.
  const listed = help.split('Possible values:\n')[1]?.match(/(?<=^- )[^\s:]+/gm);
  if (listed) tags.choices = listed;
  if (NO_DEFAULT.test(tags.default ?? '')) delete tags.default;
  return { ...tags, help: help.trim() };
}
