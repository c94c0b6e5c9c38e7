import { isRecord } from '../model/json.js';
import type { Spec } from '../model/spec.js';
import { layOutAsDocopt } from './format/docopt-layout.js';
import { formatProse } from './format/prose.js';
import { formatTables } from './format/tables.js';
import { formatUsageLines } from './format/usage-lines.js';
import { programWord } from './format/words.js';

export interface WrittenUsage {
  readonly text: string;
  /** Where the text accepts other command lines than the Spec, or says less, each as a sentence. */
  readonly losses: readonly string[];
}

/** A Spec of any dialect as a docopt text, with what that cannot say. */
export function writeUsage(spec: Spec): WrittenUsage {
  if (!isRecord(spec)) throw new TypeError('formatUsage takes a Spec. For a text, use formatUsage(parseUsage(text)).');
  const layout = layOutAsDocopt(spec);
  const usage = ['Usage:', ...formatUsageLines(programWord(spec.name), layout)].join('\n');
  const body = [usage, ...formatTables(spec, layout)].join('\n\n');
  const sections = [formatProse('description', spec.description, body), body, formatProse('epilog', spec.epilog, body)];
  return { text: `${sections.filter(Boolean).join('\n\n')}\n`, losses: layout.losses };
}

/**
 * A tidy docopt text for the Spec. One that was read from a docopt text keeps its meaning, and formatting it again
 * changes nothing. Of any other, it says what docopt's notation can.
 */
export function formatUsage(spec: Spec): string {
  return writeUsage(spec).text;
}
