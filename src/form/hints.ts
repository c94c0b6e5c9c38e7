import type { Argument } from '../model/argument.js';
import { accumulates, isArgument, takesValue } from '../model/targets.js';
import type { Scope } from '../model/spec.js';
import type { FormTranslate } from './texts.js';
import type { FieldView } from './view.js';

/** argparse adds to a list's or a count's default, where docopt replaces it. */
const buildsOnDefault = (argument: Argument, dialect: string): boolean =>
  dialect === 'argparse' && accumulates(argument) && !argument.replacesDefault;

/** Whether the flag is on by default, and nothing in its parser can turn it off. */
function changesNothing(argument: Argument, scope: Scope): boolean {
  if (argument.action !== 'store_true' || argument.default !== true || argument.guessed) return false;
  return !scope.arguments?.some((other) => other !== argument && other.dest === argument.dest);
}

function aboutDefault(
  { defaults, input, scope }: FieldView,
  argument: Argument,
  dialect: string,
  translate: FormTranslate,
): string {
  if (input.kind === 'on-off' && typeof argument.default === 'boolean') {
    return translate('form.default', { value: translate(argument.default ? 'form.on' : 'form.off') });
  }
  if (changesNothing(argument, scope)) return translate('form.alwaysOn');
  const value = argument.opaqueDefault ?? defaults.join(', ');
  if (!value || !(takesValue(argument) || (input.kind === 'count' && value !== '0'))) return '';
  return translate(buildsOnDefault(argument, dialect) ? 'form.addsTo' : 'form.default', { value });
}

function aboutRange({ range: { min, max } = {} }: Argument, translate: FormTranslate): string {
  if (min !== undefined)
    return max === undefined ? translate('form.atLeast', { min }) : translate('form.range', { min, max });
  return max === undefined ? '' : translate('form.atMost', { max });
}

/** The details that follow the author's help in a field's hint: its default and its declared limits. */
export function hintDetailsOf(field: FieldView, dialect: string, translate: FormTranslate): string[] {
  const { target } = field;
  if (!isArgument(target)) return [];
  return [
    aboutDefault(field, target, dialect, translate),
    aboutRange(target, translate),
    target.accept ? translate('form.accept', { value: target.accept.join(' ') }) : '',
    target.env ? translate('form.env', { value: target.env }) : '',
  ].filter(Boolean);
}

/** A line shorter than this was probably broken on purpose. */
const WRAPPED_WIDTH = 50;

/** Joins the lines of a paragraph that was wrapped for a terminal. Lists, tables and indented lines keep theirs. */
export function reflow(text: string): string {
  const lines = text.split('\n');
  return lines
    .map((line, at) => {
      const next = lines[at + 1];
      if (next === undefined) return line;
      const runsOn = line.length >= WRAPPED_WIDTH && !/^\s|\S {3}/.test(line) && /^(?![-*•] |\d+[.)] )\S/.test(next);
      return line + (runsOn ? ' ' : '\n');
    })
    .join('');
}

/** Keeps flags and negative numbers left-to-right inside an author's right-to-left text, where `--x` would show as `x--`. */
export const isolateFlags = (text: string): string =>
  /[\u0590-\u08ff]/.test(text) ? text.replace(/(?<![\p{L}\p{N}-])--?\w[\w=-]*/gu, '\u2066$&\u2069') : text;
