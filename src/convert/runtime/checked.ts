import * as argparse from 'argparse';

interface ValueRules {
  number?: 'int' | 'float';
  minimum?: number;
  maximum?: number;
  extensions?: string[];
  choices?: unknown[];
  separator?: string;
  convert?: boolean;
}

/** Makes an argparse type that enforces these rules. */
export function checked(rules: ValueRules): (text: string) => unknown {
  const { number, minimum = -Infinity, maximum = Infinity, extensions, choices, separator } = rules;

  function check(word: string): unknown {
    function refuse(reason: string): never {
      throw new argparse.ArgumentTypeError(`${JSON.stringify(word)} ${reason}`);
    }
    if (number === 'int' && !/^[-+]?\d+$/.test(word)) refuse('is not an integer');
    if (number && !/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(word)) refuse('is not a number');
    if (Number(word) < minimum) refuse(`is less than ${minimum}`);
    if (Number(word) > maximum) refuse(`is more than ${maximum}`);
    if (extensions?.every((extension) => !word.toLowerCase().endsWith(extension))) {
      refuse(`does not end in ${extensions.join(' or ')}`);
    }
    const result = rules.convert ? Number(word) : word;
    if (choices && !choices.includes(result)) refuse(`is not one of ${choices.join(', ')}`);
    return result;
  }

  return separator ? (text) => (text ? text.split(separator).map(check) : []) : check;
}
