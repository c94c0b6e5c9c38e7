import { cleanText } from '../../help/clean-text.js';
import { decodeText } from '../../model/decode-text.js';
import { UsageError } from '../../model/diagnostic.js';
import type { Reading } from '../../model/reading.js';
import { DiscoveryError, type DiscoverOptions } from '../discovery/discovery.js';
import { captureOutput, type Output } from './capture-output.js';

export interface Answer extends Reading {
  readonly text: string;
}

const MOST_QUOTED = 200;

function unlessRefused<Result>(work: () => Result): Result[] {
  try {
    return [work()];
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

function noHelp(question: readonly string[], { status, signal }: Output, texts: readonly string[]): DiscoveryError {
  const ending = status === undefined ? `was ended by ${signal ?? 'a signal'}` : `exited with status ${status}`;
  const [line = ''] = texts
    .toReversed()
    .join('\n')
    .trim()
    .split(/[\r\n]/, 1);
  // Control characters would steer the terminal that shows the message.
  const said = line ? ` It said: ${line.slice(0, MOST_QUOTED).replace(/\p{Cc}/gu, ' ')}` : '';
  const hint = question.at(-1) === '-h' ? '' : '\nIf it shows its help for -h, name that: --help-flag=-h.';
  return new DiscoveryError(`"${question.join(' ')}" ${ending}, and printed no usage and no options.${said}${hint}`);
}

/** Runs the program for its help. That may come on either stream or across both, and with any exit status. */
export async function askForHelp(
  words: readonly string[],
  options: DiscoverOptions,
  read: (text: string) => Reading,
): Promise<Answer> {
  const question = [...words, ...(options.helpWords ?? ['--help'])];
  const output = await captureOutput(question, options);
  const texts = [output.stdout, output.stderr]
    .flatMap((bytes) => unlessRefused(() => cleanText(decodeText(bytes).text)))
    .filter((text) => text.trim());
  const [fullest] = (texts.length > 1 ? [...texts, texts.join('\n')] : texts)
    .flatMap((text) => unlessRefused(() => ({ ...read(text), text })))
    .sort((a, b) => b.spec.arguments.length - a.spec.arguments.length);
  if (!fullest) throw noHelp(question, output, texts);
  return fullest;
}
