import { loadSpec } from '../load/load-spec.js';
import type { Spec } from '../model/spec.js';
import type { ParserRecord } from './parser-record.js';
import { uncheckedSpec } from './unchecked-spec.js';

/** The Spec of a parser, whichever language or library the record was taken from. */
export const specFromRecord = (record: ParserRecord): Spec => loadSpec(uncheckedSpec(record));
