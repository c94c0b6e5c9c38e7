import { matcherFor } from '../argv/matchers.js';
import type { Occurrence } from '../argv/occurrence.js';
import type { Spec } from '../model/spec.js';
import { displayName, isArgument } from '../model/targets.js';
import type { Evaluation } from './evaluate.js';
import { isSecret } from './infer.js';
import type { Sent } from './walk-form.js';

export const MASK = '••••••';

/** A stretch of the command as it is shown: plain, a masked secret, or a gap that is still to be filled in. */
export interface CommandSegment {
  readonly kind: 'text' | 'secret' | 'gap';
  readonly text: string;
}

/** Letters, so that no shell's quoting touches a stand-in. */
const STAND_IN = /ǂǁ(\d+)ǁǂ/;

function gapName({ target }: Sent): string {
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
  const standIn = (part: CommandSegment): string => `ǂǁ${parts.push(part) - 1}ǁǂ`;
  const occurrences = sent.map((use): Occurrence => {
    const secret = isArgument(use.target) && isSecret(use.target);
    const words = use.words.map((word) => {
      if (word === undefined) return standIn({ kind: 'gap', text: gapName(use) });
      return secret ? standIn({ kind: 'secret', text: MASK }) : word;
    });
    return { ...use, words };
  });
  if (result && parts.length === 0) return [{ kind: 'text', text: quote(result.argv) }];

  let argv: string[] | undefined;
  for (const candidate of matcherFor(spec).spell(spec, occurrences)) {
    argv ??= candidate;
    if (result && candidate.length !== result.argv.length) continue;
    argv = candidate;
    break;
  }
  return quote(argv ?? [])
    .split(STAND_IN)
    .map((text, at) => (at % 2 ? parts[Number(text)] : undefined) ?? { kind: 'text', text });
}
