import { readDocopt } from '../docopt/read-docopt.js';
import { cleanText } from '../help/clean-text.js';
import { foreignEvidence } from '../help/evidence.js';
import { checkText } from '../model/check-text.js';
import { UsageError } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import type { UsageOptions } from './parse-usage.js';

/** Reads a text that is docopt's. Gives nothing where it is for another reader, which then need not even be loaded. */
export function readPlainDocopt(text: string, { dialect = 'auto', optionsFirst }: UsageOptions): Reading | undefined {
  if (dialect !== 'auto' && dialect !== 'docopt') return undefined;
  checkText(text);
  const clean = cleanText(text);
  const evidence = dialect === 'auto' ? foreignEvidence(clean) : 'none';
  try {
    return evidence === 'clear' ? undefined : readDocopt(clean, optionsFirst);
  } catch (error) {
    if (evidence === 'none' || !(error instanceof UsageError)) throw error;
    return undefined;
  }
}
