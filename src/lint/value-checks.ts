import { checkValue } from '../argv/check-value.js';
import { describeRefusal } from '../argv/describe-refusal.js';
import type { Argument } from '../model/argument.js';
import { asText, type Json } from '../model/json.js';

function firstRefusal(argument: Argument, values: readonly Json[]): string | undefined {
  for (const value of values) {
    const refusal = checkValue(argument, asText(value));
    if (refusal) return describeRefusal(refusal).message;
  }
  return undefined;
}

/** Returns a message if the argument would reject its own default. */
export function checkDefault(argument: Argument): string | undefined {
  const values = [argument.default].flat().filter((value) => typeof value === 'string' || typeof value === 'number');
  const reason = firstRefusal(argument, values);
  return reason && `The default is invalid: ${reason} Change the default, or the type, range or choices.`;
}

/** Returns a message if the argument's type or range would reject one of its own choices. */
export function checkChoices({ choices = [], ...rest }: Argument): string | undefined {
  const reason = firstRefusal(rest, choices);
  return reason && `One of the choices is invalid: ${reason} Change the choice, or the type or range.`;
}
