import { memoize } from '../model/memoize.js';
import type { Target } from '../model/spec.js';
import { displayName, isCommand, isFurther, isShortFlag, mainFlag, takesValue } from '../model/targets.js';

const ACRONYMS =
  /^(?:api|cpu|css|csv|db|dns|gpu|html|https?|id|ip|json|os|pdf|pid|sql|ssh|ssl|tcp|tls|udp|uri|url|utc|uuid|xml|yaml)$/;

/** Turns `dry-run`, `base_url` and `SRC_DIR` into "Dry run", "Base URL" and "Src dir". */
export function humanize(name: string): string {
  const words = name
    .replace(/[<>]/g, '')
    .replace(/(\p{Ll}{2})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .split(/[\s_-]+/)
    .filter(Boolean)
    .map((word) => (word === word.toUpperCase() || /^\p{Lu}\p{Ll}+$/u.test(word) ? word.toLowerCase() : word))
    .map((word) => (ACRONYMS.test(word) ? word.toUpperCase() : word));
  return words.join(' ').replace(/^[^µ]/u, (first) => first.toUpperCase()) || name;
}

/** The label that the form shows. A command keeps its spelling, and an option with only a short flag uses that. */
export const labelOf = memoize((target: Target): string => {
  if (target.label) return target.label;
  if (isCommand(target)) return target.name;
  if (target.flags.length === 0) return humanize(/^\{/.test(displayName(target)) ? target.dest : displayName(target));
  const flag = mainFlag(target);
  return isShortFlag(flag) ? flag : humanize(flag.replace(/^[^\p{L}\p{N}]+/u, ''));
});

/** The target's name on the command line, or the empty string if the label already says it. */
export function commandLineNameOf(target: Target): string {
  if (isCommand(target)) return target.label ? target.name : '';
  if (target.flags.length === 0) return displayName(target).startsWith('<') ? displayName(target) : '';
  return mainFlag(target) === labelOf(target) ? '' : mainFlag(target);
}

/** How an argument is written in a help text: `-f, --file ARCHIVE` or `<name>`. It is empty if the label already says it all. */
export function signatureOf(target: Target): string {
  if (isCommand(target) || isFurther(target)) return commandLineNameOf(target);
  if (target.flags.length === 0) return /^(?:<|\p{Lu}{2})/u.test(displayName(target)) ? displayName(target) : '';
  const flags = [...target.flags.filter(isShortFlag), ...target.flags.filter((flag) => !isShortFlag(flag))];
  // Help texts often refer to the value by its placeholder. A list of choices is shown by the control instead.
  const metavar =
    takesValue(target) && typeof target.metavar === 'string' && !/[{|]/.test(target.metavar) ? target.metavar : '';
  return [flags.join(', ') === labelOf(target) ? '' : flags.join(', '), metavar].filter(Boolean).join(' ');
}

/** Turns a heading such as `CORE COMMANDS` into "Core commands". */
export function sentenceCase(title: string): string {
  const text = title === title.toUpperCase() ? title.toLowerCase() : title;
  return text.charAt(0).toUpperCase() + text.slice(1);
}
