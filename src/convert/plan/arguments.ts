import { absentValue, isCounted } from '../../argv/pattern/values.js';
import type { Argument } from '../../model/argument.js';
import { asText, type Json } from '../../model/json.js';
import type { Scope } from '../../model/spec.js';
import { takesValue } from '../../model/targets.js';
import { hasPlaceholder } from './placeholders.js';
import {
  argparseConstant,
  CodeValue,
  template,
  type ArgumentPlan,
  type DroppedFeature,
  type KeywordArguments,
} from './plan.js';
import type { PositionalPlan } from './positionals.js';
import { flagsOf, type PatternDestination } from './destinations.js';
import { numberTypeOf, valueSettings } from './value-rules.js';

/** What is needed to plan any argument of a usage text. */
export interface ArgumentSetup {
  readonly converts: boolean;
  readonly hasNullDefaults: boolean;
  readonly dropped: DroppedFeature[];
  /** The ids of the options that may stand before the command as well as after it. */
  readonly global: ReadonlySet<string>;
  titleOf(argument: Argument): string | undefined;
}

/** The `dest` that argparse derives from an option's flags. */
export function impliedDest(flags: readonly string[]): string {
  const flag = flags.find((one) => /^([^\p{L}\p{N}])\1/u.test(one)) ?? flags[0] ?? '';
  return flag.replace(/^[-+/]+/, '').replaceAll('-', '_');
}

export const helpText = (help: string | undefined): CodeValue | undefined => (help ? template(help) : undefined);

/** A description or version text. argparse only applies `%` formatting to these if they contain `%(prog)`. */
export const plainText = (text: string | undefined): CodeValue | string | undefined =>
  text?.includes('%(prog)') ? template(text) : text;

export function proseSettings({ description, epilog }: Scope): KeywordArguments {
  const isLaidOut = [description, epilog].some((text) => text?.includes('\n'));
  return {
    description: plainText(description),
    epilog: plainText(epilog),
    formatter_class: isLaidOut ? argparseConstant('RawDescriptionHelpFormatter') : undefined,
  };
}

/** Brackets in a metavar break the usage line of Python before 3.13. */
const asMetavar = (text: string): string => text.replace(/[[(]/g, '<').replace(/[\])]/g, '>').replace(/\s+/g, ' ');

/** The value of an argument that is not given. If `converts`, the default of a numeric argument is a number. */
export function defaultOf(argument: Argument, converts: boolean): Json {
  const convert = (value: Json): Json => {
    if (Array.isArray(value)) return value.map(convert);
    return typeof value === 'string' && value.trim() && Number.isFinite(Number(value)) ? Number(value) : value;
  };
  return converts && numberTypeOf(argument) ? convert(absentValue(argument)) : absentValue(argument);
}

function helpWithDefault(argument: Argument, isGlobal: boolean): CodeValue | undefined {
  const text = [argument.help, argument.env && `[env: ${argument.env}]`].filter(Boolean).join(' ');
  const fallback = takesValue(argument) ? [argument.default ?? []].flat() : [];
  if (fallback.length === 0) return helpText(text);
  const start = `${text} [default: `.trimStart();
  const isKnownToArgparse = !Array.isArray(argument.default) && !argument.guessed && !isGlobal;
  return isKnownToArgparse
    ? template(start, '%(default)s', ']')
    : template(`${start}${fallback.map(asText).join(' ')}]`);
}

function actionSettings(
  argument: Argument,
  { isList }: PatternDestination,
  { converts, dropped, hasNullDefaults }: ArgumentSetup,
): KeywordArguments {
  const { action, nargs } = argument;
  if (action === 'boolean_optional') return { action: argparseConstant('BooleanOptionalAction') };
  if (!takesValue(argument)) return isCounted(argument) ? { action: 'count', default: 0 } : { action: 'store_true' };
  return {
    action: isList ? action : undefined,
    nargs,
    const: nargs === '?' ? (argument.const ?? true) : undefined,
    ...valueSettings(argument, { converts, dropped, mayBeEmptyList: false }),
    // argparse would append to a list's default, so the real default is applied after parsing.
    default: isList ? [] : (defaultOf(argument, converts) ?? (hasNullDefaults ? null : undefined)),
  };
}

export function planOption(
  argument: Argument,
  destination: PatternDestination,
  required: boolean,
  setup: ArgumentSetup,
): ArgumentPlan {
  const names = flagsOf(argument);
  const isGlobal = setup.global.has(argument.id);
  const metavar = typeof argument.metavar === 'string' ? asMetavar(argument.metavar).replace(/\.\.\.$/, '') : undefined;
  const settings = {
    dest: impliedDest(names) === destination.name ? undefined : destination.name,
    ...actionSettings(argument, destination, setup),
    ...(isGlobal && { default: undefined }),
    required: required || undefined,
    metavar: !takesValue(argument) || metavar === destination.name.toUpperCase() ? undefined : metavar,
    help: helpWithDefault(argument, isGlobal),
  };
  return { names, settings, title: setup.titleOf(argument) };
}

/** If `takesRest`, the positional takes all remaining words verbatim, as in an options-first program. */
export function planPositional(
  { min, max }: PositionalPlan,
  destination: PatternDestination,
  takesRest: boolean,
  setup: ArgumentSetup,
): ArgumentPlan {
  const { name, label, isList, argument, commands = [] } = destination;
  const listed = min === max ? min : min > 0 ? '+' : '*';
  const nargs = takesRest ? argparseConstant('REMAINDER') : isList ? listed : min === 0 ? '?' : undefined;
  const mayBeEmptyList = nargs === '*' || takesRest;
  const fallback = nargs === '?' && setup.hasNullDefaults ? null : undefined;
  if (argument) {
    const metavar = label === `<${name}>` || label === name ? undefined : asMetavar(label);
    const rules = valueSettings(argument, { ...setup, mayBeEmptyList });
    return { names: [name], settings: { nargs, ...rules, default: fallback, metavar, help: helpText(argument.help) } };
  }
  const choices = commands.map((command) => command.name);
  const described = commands.flatMap((command) =>
    command.help ? `${command.name}: ${command.description ?? command.help}` : [],
  );
  const rules = mayBeEmptyList
    ? { type: new CodeValue({ kind: 'rules', rules: { choices, converts: false } }), metavar: `{${choices.join(',')}}` }
    : { choices };
  return { names: [name], settings: { nargs, ...rules, default: fallback, help: helpText(described.join(' ')) } };
}

export const defaultHasPlaceholder = ({ default: fallback }: Argument): boolean =>
  hasPlaceholder(asText(fallback ?? ''));
