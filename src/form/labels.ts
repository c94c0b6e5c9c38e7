import type { Target } from '../model/spec.js';
import { displayName, isCommand, isShortFlag, mainFlag } from '../model/targets.js';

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
export function labelOf(target: Target): string {
  if (target.label) return target.label;
  if (isCommand(target)) return target.name;
  if (target.flags.length === 0) return humanize(/^\{/.test(displayName(target)) ? target.dest : displayName(target));
  const flag = mainFlag(target);
  return isShortFlag(flag) ? flag : humanize(flag.replace(/^[^\p{L}\p{N}]+/u, ''));
}

/** The target's name on the command line, or the empty string if the label already says it. */
export function commandLineNameOf(target: Target): string {
  if (isCommand(target)) return target.label ? target.name : '';
  if (target.flags.length === 0) return displayName(target).startsWith('<') ? displayName(target) : '';
  return mainFlag(target) === labelOf(target) ? '' : mainFlag(target);
}
