import { matcherFor } from '../argv/matchers.js';
import type { Occurrence } from '../argv/occurrence.js';
import type { Spec } from '../model/spec.js';
import { displayName, isArgument } from '../model/targets.js';
import type { Evaluation } from './evaluate.js';
import { isSecret } from './infer.js';
import type { SentOccurrence } from './walk-form.js';

/** What is shown in place of a secret. */
export const MASK = '••••••';

/** A part of the displayed command: plain text, a masked secret, or a placeholder for a missing value. */
export interface CommandSegment {
  readonly kind: 'text' | 'secret' | 'gap';
  readonly text: string;
}

/** Marks where a secret or a placeholder goes. It is made of letters, so that no shell quotes it. */
const MARKER = /ǂǁ(\d+)ǁǂ/;

function placeholderFor({ target }: SentOccurrence): string {
  const metavar = isArgument(target) && typeof target.metavar === 'string' ? target.metavar : undefined;
  const name = metavar ?? (isArgument(target) ? target.dest : displayName(target));
  return `<${name.replace(/^[-<]+|>$/g, '')}>`;
}

/** The arguments as the bar shows them, quoted by `quote`. */
export function previewOf(
  spec: Spec,
  { sent, result }: Pick<Evaluation, 'sent' | 'result'>,
  quote: (argv: readonly string[]) => string,
): CommandSegment[] {
  const parts: CommandSegment[] = [];
  const marker = (part: CommandSegment): string => `ǂǁ${parts.push(part) - 1}ǁǂ`;
  const occurrences = sent.map((occurrence): Occurrence => {
    const secret = isArgument(occurrence.target) && isSecret(occurrence.target);
    const words = occurrence.words.map((word) => {
      if (word === undefined) return marker({ kind: 'gap', text: placeholderFor(occurrence) });
      return secret ? marker({ kind: 'secret', text: MASK }) : word;
    });
    return { ...occurrence, words };
  });
  if (result && parts.length === 0) return [{ kind: 'text', text: quote(result.argv) }];

  let argv: string[] | undefined;
  for (const { argv: candidate } of matcherFor(spec).spell(spec, occurrences)) {
    argv ??= candidate;
    if (result && candidate.length !== result.argv.length) continue;
    argv = candidate;
    break;
  }
  return quote(argv ?? [])
    .split(MARKER)
    .map((text, at) => (at % 2 ? parts[Number(text)] : undefined) ?? { kind: 'text', text });
}
