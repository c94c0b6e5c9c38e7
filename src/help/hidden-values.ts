// Some tables show no placeholders at all. Then only an option's name and description tell that it takes a value.
import { namesValue } from './words.js';

const DESCRIBES_VALUE = new RegExp(
  [
    // A default that is neither on nor off.
    String.raw`[[(]default:? (?!true|false|on\b|off|no\b|no-)[^)]|defaults? (?:is \d|to ["\d])`,
    // "Number of retries", "Set the maximum depth", "Specify a folder".
    String.raw`^(?:(?:sets?|specif(?:y|ies)) )?(?:an? |the )?(?:\w+ )?(?:path to|(?:path|number|name|duration|size|id) of)`,
    String.raw`^sets? (?:the )?m(?:in|ax)im|^specif(?:y|ies) (?:an?|the) |given the path`,
    // A list of values, or a unit.
    String.raw`\bone (?:of|or more)\b|\w \| \w+ \| \w|\d, \d+, \d|in (?:milli)?seconds|per second`,
  ].join('|'),
  'i',
);
const DESCRIBES_ACTION = /^(?:show|display|print|list|enable|disable|do|don't)\b/i;

/** Whether both the flag and the description name a value, as in `--log-file  Set the file to log to`. */
export function namesItsValue(flags: readonly string[], description: string): boolean {
  const isNoun = flags.some((flag) => /^--(?!no-|with-|show-|print-|use-)/.test(flag) && namesValue(flag.slice(2)));
  return (
    isNoun && /^(?:sets?|specif\w+|the|your|path|name)\b|^\w+ (?:file|directory|folder|name|path)\b/i.test(description)
  );
}

/** Whether the option probably takes a value. An example such as `-z 10s` in its description also shows that. */
export function describesValue(flags: readonly string[], description: string): boolean {
  const hasExample = flags.some((flag) => /^["\d]/.test(description.split(`${flag} `, 2)[1] ?? ''));
  return (
    hasExample ||
    namesItsValue(flags, description) ||
    (DESCRIBES_VALUE.test(description) && !DESCRIBES_ACTION.test(description))
  );
}
