import type { Target } from '../model/spec.js';
import { displayName } from '../model/targets.js';
import { fillTemplate, type Details } from '../model/template.js';
import { REFUSAL_TEXTS } from './refusal-texts.js';

export type RefusalKind = keyof typeof REFUSAL_TEXTS;

/** Why a command line or a value is refused. It is data, so that a terminal and a form can each word it. */
export interface Refusal {
  readonly kind: RefusalKind;
  readonly details: Details;
  /** The argument or command at fault. Its name is `{name}` in the wording. */
  readonly target?: Target;
  /** A second one that is involved, `{other}` in the wording. */
  readonly other?: Target;
  /** The use at fault, as the very list of words that it holds. */
  readonly words?: readonly string[];
}

export function refuse(kind: RefusalKind, target?: Target, details: Details = {}, other?: Target): Refusal {
  return { kind, details, target, other };
}

/** A refusal as `parseArgv` and `toArgv` report it. */
export interface ArgvError {
  readonly message: string;
  /** The key of the argument at fault. */
  readonly dest?: string;
}

export function describeRefusal({ kind, details, target, other }: Refusal): ArgvError {
  const names = { ...(target && { name: displayName(target) }), ...(other && { other: displayName(other) }) };
  const hint = 'suggestion' in details ? ` ${REFUSAL_TEXTS['did-you-mean']}` : '';
  const message = fillTemplate(REFUSAL_TEXTS[kind] + hint, { ...names, ...details });
  return target?.dest === undefined ? { message } : { message, dest: target.dest };
}
