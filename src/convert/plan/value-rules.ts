import { checkValue } from '../../argv/check-value.js';
import type { Argument } from '../../model/argument.js';
import { asText } from '../../model/json.js';
import { displayName } from '../../model/targets.js';
import { hasPlaceholder } from './placeholders.js';
import { CodeValue, type DroppedFeature, type KeywordArguments, type ValueChecks } from './plan.js';

const UNCHECKED_TYPES: readonly string[] = ['date', 'time', 'color', 'url', 'json'];

export const numberTypeOf = ({ type, guessed }: Argument): 'int' | 'float' | undefined =>
  !guessed && (type === 'int' || type === 'float') ? type : undefined;

export const hasValueRules = (argument: Argument): boolean =>
  !argument.guessed &&
  ((numberTypeOf(argument) ?? argument.choices ?? argument.range ?? argument.accept) !== undefined ||
    UNCHECKED_TYPES.includes(argument.type ?? ''));

export interface RuleOptions {
  /** Whether a numeric value reaches the program as a number instead of a string. */
  readonly converts: boolean;
  /** Python before 3.12 checks the empty list against the `choices` of such a positional. */
  readonly mayBeEmptyList: boolean;
  readonly dropped: DroppedFeature[];
}

function breaksRules(argument: Argument, text: string): boolean {
  const words = argument.separator === undefined ? [text] : text.split(argument.separator).filter(Boolean);
  return words.some((word) => checkValue({ ...argument, choices: undefined }, word, true));
}

/** The `type` and `choices` that enforce what is declared about an argument's values. */
export function valueSettings(
  argument: Argument,
  { converts, mayBeEmptyList, dropped }: RuleOptions,
): KeywordArguments {
  const { id, type = 'str', range, accept, separator, customType, default: fallback } = argument;
  const drop = (what: string): number => dropped.push({ id, message: `${displayName(argument)}: ${what}` });
  if (argument.guessed) return {};
  if (UNCHECKED_TYPES.includes(type)) drop(`[type: ${type}] is dropped, so any text passes.`);
  if (customType !== undefined) {
    drop(`its own type, ${customType}, is dropped. Add it to the generated code.`);
    return {};
  }
  if (argument.choices?.some((choice) => hasPlaceholder(asText(choice)))) {
    drop('its tags are dropped, because its choices are filled in at run time.');
    return {};
  }
  if (argument.fileMode !== undefined) return { type: new CodeValue({ kind: 'file', mode: argument.fileMode }) };
  // argparse sends a default through `type` as well.
  if (typeof fallback === 'string' && !hasPlaceholder(fallback) && breaksRules(argument, fallback)) {
    if (!UNCHECKED_TYPES.includes(type)) drop('its tags are dropped, because its default breaks them.');
    return {};
  }
  const number = numberTypeOf(argument);
  const isNumber = converts && number !== undefined;
  const choices = argument.choices?.map((choice) => (isNumber ? Number(choice) : asText(choice)));
  const checksChoices = choices !== undefined && (mayBeEmptyList || separator !== undefined);
  const parsedAs = number ?? (range && 'float');
  const rules: ValueChecks = {
    converts: isNumber,
    ...{ range, accept, separator },
    ...(parsedAs && { number: parsedAs }),
    ...(checksChoices && { choices }),
  };
  const own = checksChoices ? {} : { choices };
  if ((range ?? accept ?? separator) !== undefined || checksChoices || (number && !converts && !choices)) {
    return { type: new CodeValue({ kind: 'rules', rules }), ...own };
  }
  return { type: isNumber ? new CodeValue({ kind: 'type', type: number }) : undefined, ...own };
}
