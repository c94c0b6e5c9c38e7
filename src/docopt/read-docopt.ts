import { UsageError } from '../model/diagnostic.js';
import { buildSpec, type BuiltSpec } from './build-spec.js';
import { readDocument } from './document.js';

/** Reads a docopt text, or throws a `UsageError` with every fault in it. */
export function readDocopt(text: string, optionsFirst = false): BuiltSpec {
  const document = readDocument(text);
  if (document.errors.length > 0) throw new UsageError(document.errors, text);
  return buildSpec(document, optionsFirst);
}
