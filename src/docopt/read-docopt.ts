import { UsageError } from '../model/diagnostic.js';
import type { Reading } from '../model/reading.js';
import { buildSpec } from './build-spec.js';
import { readDocument } from './document.js';

/** Reads a docopt text, or throws a `UsageError` that lists all its errors. */
export function readDocopt(text: string, optionsFirst = false): Reading {
  const document = readDocument(text);
  if (document.errors.length > 0) throw new UsageError(document.errors, text);
  return buildSpec(document, optionsFirst);
}
