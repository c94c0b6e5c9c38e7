import { Special, type Settings, type WordRules } from '../plan/plan.js';

/** What the generated `checked` function is called with. Notes in `used` which of its rules are needed. */
export function ruleSettings(
  { number, range, accept, choices, separator, converts }: WordRules,
  used: Set<string>,
): Settings {
  const settings = {
    number: number && new Special({ kind: 'type', type: number }),
    least: range?.min,
    most: range?.max,
    endings: accept?.map((ending) => ending.toLowerCase()),
    choices,
    separator,
    convert: converts || undefined,
  };
  used.add('checked');
  for (const [key, value] of Object.entries(settings)) if (value !== undefined) used.add(`rule.${key}`);
  return settings;
}
