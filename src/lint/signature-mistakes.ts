import type { TextSpan } from '../docopt/sections.js';
import { memoize } from '../model/memoize.js';
import type { DescribedOption } from './context.js';

/** Words among an option's flags that docopt reads as a value, although the author meant something else. */
export interface SignatureMistakes {
  /** The first word of a description that follows the flags after only one space. */
  readonly prose?: TextSpan;
  /** Whether the description certainly starts at that word. */
  readonly isCertain?: boolean;
  /** A separator such as `|` between two flags. */
  readonly separator?: TextSpan;
  /** A second value for one flag. */
  readonly extraValue?: TextSpan;
}

const WORD = /(?:<[^<>]*>|\S)+/g;
const SIMPLE_SIGNATURE = /^[-\w=<>]+(?:, ?-[-\w=<>]+| -[-\w=<>]+)?$/;

const isFlag = (word: TextSpan | undefined): boolean => !!word && /^,?--?[^\s-]/.test(word.text);
const startsSentence = ({ text }: TextSpan): boolean => /^(?:\p{Lu}\p{Ll}|[-:#]$|\[default)/u.test(text);
const looksLikeValue = ({ text }: TextSpan): boolean =>
  /^[<[({"'.]|\|/.test(text) || (/\p{Lu}/u.test(text) && !/\p{Ll}/u.test(text));

/** Finds the mistakes in an option's signature, which is the list of flags and placeholders before its description. */
export const signatureMistakesOf = memoize(({ described: { entry } }: DescribedOption): SignatureMistakes => {
  const { text, line, column } = entry.term;
  if (SIMPLE_SIGNATURE.test(text)) return {};
  const words = [...text.matchAll(WORD)].map((found) => ({ text: found[0], line, column: column + found.index }));
  const hasGap = entry.description[0]?.line === line;
  let separator: TextSpan | undefined;
  let extraValue: TextSpan | undefined;

  let awaitsValue = false;
  let valueMayBeProse = false;
  for (const [at, word] of words.entries()) {
    const next = words[at + 1];
    if (isFlag(word) || word.text === ',' || word.text === '=') {
      awaitsValue = !/=.|,$/.test(word.text);
      valueMayBeProse = false;
    } else if (/^(?:[|/]|or)$/.test(word.text) && isFlag(next)) {
      separator ??= word;
    } else if (awaitsValue && isValue(word, next, entry.description.length > 0)) {
      awaitsValue = false;
      valueMayBeProse = !word.text.startsWith('<');
    } else if (startsSentence(word) || (!looksLikeValue(word) && (!hasGap || words.length - at > 2))) {
      return { prose: word, isCertain: startsSentence(word) || !(awaitsValue || valueMayBeProse) };
    } else {
      extraValue ??= awaitsValue ? next : word;
      awaitsValue = false;
    }
  }
  return { separator, extraValue };
});

function isValue(word: TextSpan, next: TextSpan | undefined, hasDescription: boolean): boolean {
  if (!next) return hasDescription || !(startsSentence(word) || /\p{L}\.$/u.test(word.text));
  if (isFlag(next)) return true;
  return !startsSentence(word) && (looksLikeValue(word) || /^\p{Lu}\p{Ll}/u.test(next.text));
}

/** Whether the option takes a value only because of a mistake in its signature, which another rule reports. */
export function takesValueByMistake(option: DescribedOption): boolean {
  const { prose, separator } = signatureMistakesOf(option);
  return (prose ?? separator) !== undefined;
}
