import { patternLexer } from '../../../grammar/pattern-lexer.js';
import { describeOption, type DeclaredOption } from '../options.js';
import type { TableEntry, TextSpan } from '../sections.js';
import type { UsageToken } from '../usage-section.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import { itemAt } from '../../model/lists.js';
import { mainFlag } from '../../model/targets.js';
import { isPlainWord, readShape, type ValueShape } from './values.js';

/** A described option, with what docpie's notation adds to docopt's. */
export interface DocpieOption extends DeclaredOption {
  readonly shape: ValueShape | undefined;
  /** Whether it is described as `-v...`, which lets `[options]` accept it any number of times. */
  readonly repeats: boolean;
}

/** The part of a word from `start` on. */
export const tailOf = (token: UsageToken, start: number): UsageToken => ({
  ...token,
  text: token.text.slice(start),
  column: token.column + start,
});

/** Each flag with the tokens that follow it. A short flag is one letter, and the rest of its word is a value. */
function formsOf({ text, line, column }: TextSpan): { flag: string; values: UsageToken[] }[] {
  const forms: { flag: string; values: UsageToken[] }[] = [];
  const spaced = text.replace(/<[^<>]*>|[,=]/g, (found) => (found.length > 1 ? found : ' '));
  for (const { type = '', text: word, offset } of patternLexer.reset(spaced)) {
    const token = { type, text: word, line, column: column + offset };
    const [flag] = /^--[^<]+|^-./u.exec(word) ?? [];
    if (flag) forms.push({ flag, values: flag === word ? [] : [tailOf(token, flag.length)] });
    else if (type !== 'space') forms.at(-1)?.values.push(token);
  }
  return forms;
}

/** Drops plain words after a placeholder: they are a description that follows after only one space. */
function withoutProse(values: readonly UsageToken[]): readonly UsageToken[] {
  const start = values.findIndex((token, at) => isPlainWord(token) && values[at - 1]?.type === 'word');
  return start < 0 ? values : values.slice(0, start);
}

/** Reads an option's description as docpie does, with any number of flags and a pattern for its values. */
export function describeDocpieOption(entry: TableEntry, errors: Diagnostic[]): DocpieOption {
  const option = describeOption(entry);
  const forms = formsOf(entry.term);
  const flags = forms.length > 0 ? [...new Set(forms.map(({ flag }) => flag))] : [option.dest];
  const [shape] = forms.flatMap(({ values }) => readShape(withoutProse(values), errors) ?? []);
  const repeats = forms.some(({ values }) => values[0]?.type === 'ellipsis');
  return { ...option, dest: mainFlag({ flags }), flags, placeholder: shape?.names[0], shape, repeats };
}

/** A line indented two more columns under an option with no description is its description, even if it starts with a dash. */
export function joinDescriptions(entries: readonly TableEntry[]): TableEntry[] {
  const joined: TableEntry[] = [];
  for (const entry of entries) {
    const above = joined.at(-1);
    const isBelow =
      above?.description[0]?.line !== above?.term.line &&
      above?.lines.at(-1)?.number === entry.term.line - 1 &&
      entry.term.column >= above.term.column + 2 &&
      itemAt(entry.lines, 0).start === entry.term.column - 1;
    if (!isBelow) joined.push(entry);
    else {
      for (const piece of [entry.term, ...entry.description]) above.description.push(piece);
      for (const line of entry.lines) above.lines.push(line);
    }
  }
  return joined;
}
