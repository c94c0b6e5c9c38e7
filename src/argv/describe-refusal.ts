import { displayName } from '../model/targets.js';
import { fillTemplate } from '../model/template.js';
import { REFUSAL_TEXTS } from './refusal-texts.js';
import type { ArgvError, Refusal } from './refusal.js';

export function describeRefusal({ kind, details, target, other }: Refusal): ArgvError {
  const names = { ...(target && { name: displayName(target) }), ...(other && { other: displayName(other) }) };
  const hint = 'suggestion' in details ? ` ${REFUSAL_TEXTS['did-you-mean']}` : '';
  const message = fillTemplate(REFUSAL_TEXTS[kind] + hint, { ...names, ...details });
  return target?.dest === undefined ? { message } : { message, dest: target.dest };
}
