import { formatPath } from '../../load/validate.js';
import { errorAt, type Diagnostic } from '../../model/diagnostic.js';
import type { SpecFile } from '../../sources/spec-file.js';
import type { LintOptions } from '../lint-usage.js';
import { lintSpec } from '../lint-spec.js';
import { TextOffsets } from '../text-offsets.js';

/** Spec files are read with a YAML parser, which accepts more than `JSON.parse` in the user's own code would. */
function jsonSyntaxError(source: string): SpecFile['fault'] {
  try {
    JSON.parse(source);
    return undefined;
  } catch (error) {
    const [reason = '', offset = 0] = (error as Error).message.split(
      / (?:in JSON )?at position (\d+).*|, (?:\.\.\.)?"[^]*/,
    );
    return { offset: Number(offset), reason };
  }
}

/** Reports syntax errors, data that `loadSpec` would reject, and invalid defaults, at their positions in the file. */
export function lintSpecFile(
  source: string,
  file: SpecFile,
  kind: 'json' | 'yaml',
  options: LintOptions,
): Diagnostic[] {
  const offsets = new TextOffsets(source);
  const fault = (kind === 'json' ? jsonSyntaxError(source) : undefined) ?? file.fault;
  if (fault) {
    const message = `This is not valid ${kind.toUpperCase()}: ${fault.reason}.`;
    return [errorAt(offsets.positionOf(fault.offset || (file.fault?.offset ?? 0)), `invalid-${kind}`, message)];
  }
  const diagnostics = lintSpec(file.data, options);
  const places = new Map(
    diagnostics.length > 0 ? file.places.map(({ path, offset }) => [formatPath(path), offset]) : [],
  );
  return diagnostics.map((found) => {
    const path = found.path ?? '';
    const [, unknownKey] = /^Unknown key "(.*?)"\./.exec(found.message) ?? [];
    const key = unknownKey === undefined ? '' : formatPath([unknownKey]);
    // A missing key has no position, so its nearest ancestor is reported.
    const ancestors = [...path.matchAll(/[.[]/g)].map(({ index }) => path.slice(0, index)).reverse();
    const known = [path + key, `${path}.${key}`, path, ...ancestors].find((one) => places.has(one));
    const place = offsets.positionOf(places.get(known ?? '') ?? 0);
    return { ...found, ...place, message: path ? `${path}: ${found.message}` : found.message };
  });
}
