import type { Argument } from '../model/argument.js';
import { accumulates, isArgument, takesValue } from '../model/targets.js';
import type { Scope } from '../model/spec.js';
import type { FormTranslate } from './texts.js';
import type { FieldView } from './view.js';

/** argparse adds to a list's or a count's default, where docopt replaces it. */
const buildsOnDefault = (argument: Argument, dialect: string): boolean =>
  dialect === 'argparse' && accumulates(argument);

/** A flag whose value is already there by default, with nothing in its parser that could change it. */
function changesNothing(argument: Argument, scope: Scope): boolean {
  if (argument.action !== 'store_true' || argument.default !== true || argument.guessed) return false;
  return !scope.arguments?.some((other) => other !== argument && other.dest === argument.dest);
}

function aboutDefault(
  { defaults, input, scope }: FieldView,
  argument: Argument,
  dialect: string,
  say: FormTranslate,
): string {
  if (input.kind === 'on-off' && typeof argument.default === 'boolean') {
    return say('form.default', { value: say(argument.default ? 'form.on' : 'form.off') });
  }
  if (changesNothing(argument, scope)) return say('form.alwaysOn');
  const value = argument.opaqueDefault ?? defaults.join(', ');
  if (!value || !(takesValue(argument) || (input.kind === 'count' && value !== '0'))) return '';
  return say(buildsOnDefault(argument, dialect) ? 'form.addsTo' : 'form.default', { value });
}

function aboutRange({ range: { min, max } = {} }: Argument, say: FormTranslate): string {
  if (min !== undefined) return max === undefined ? say('form.atLeast', { min }) : say('form.range', { min, max });
  return max === undefined ? '' : say('form.atMost', { max });
}

/** What a field's hint says after the author's help: its default and its declared limits. */
export function hintDetailsOf(field: FieldView, dialect: string, say: FormTranslate): string[] {
  const { target } = field;
  if (!isArgument(target)) return [];
  return [
    aboutDefault(field, target, dialect, say),
    aboutRange(target, say),
    target.accept ? say('form.accept', { value: target.accept.join(' ') }) : '',
    target.env ? say('form.env', { value: target.env }) : '',
  ].filter(Boolean);
}

/** Lines shorter than this were ended on purpose. */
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
