import { loadSpec } from '../../load/load-spec.js';
import { formatPath } from '../../load/validate.js';
import type { Argument } from '../../model/argument.js';
import { errorAt, errorAtPath, UsageError, type Diagnostic } from '../../model/diagnostic.js';
import { isRecord } from '../../model/json.js';
import { scopesOf } from '../../model/spec-index.js';
import type { Scope } from '../../model/spec.js';
import type { SpecFile } from '../../sources/spec-file.js';
import type { LintOptions } from '../lint-usage.js';
import { TextOffsets } from '../text-offsets.js';
import { defaultFault } from '../value-faults.js';

function argumentsByPath(scope: Scope, prefix = ''): [string, Argument][] {
  return [
    ...(scope.arguments ?? []).map((one, at): [string, Argument] => [`${prefix}arguments[${at}].default`, one]),
    ...(scope.commands ?? []).flatMap((command, at) => argumentsByPath(command, `${prefix}commands[${at}].`)),
  ];
}

/** The faults outside the file's usage texts, each with its path. */
function faultsIn(data: unknown, { rules }: LintOptions): Diagnostic[] {
  try {
    const spec = loadSpec(data);
    const severity = rules?.['invalid-default'] ?? 'error';
    if (severity === 'off' || !isRecord(data)) return [];
    const all = scopesOf(spec).flatMap((scope) => scope.arguments ?? []);
    const byName = new Map(all.flatMap((one) => [one.dest, one.id, ...one.flags].map((name) => [name, one] as const)));
    const overridden = Object.keys(isRecord(data.fields) ? data.fields : {}).map(
      (name) => [formatPath(['fields', name]), byName.get(name)] as const,
    );
    return ('usage' in data ? overridden : argumentsByPath(spec)).flatMap(([path, argument]) => {
      const fault = argument && defaultFault(argument);
      return fault ? { ...errorAtPath(path, 'invalid-default', fault), severity } : [];
    });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The texts are linted on their own.
    return error.diagnostics.filter(({ code, path }) => code.endsWith('-spec') || !path);
  }
}

/** The JSON parser's own complaint: YAML allows more, and `loadSpec`'s callers would not. */
function jsonFault(source: string): SpecFile['fault'] {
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

/** What `loadSpec` would refuse in a spec file, and defaults that its declarations refuse, at their places. */
export function lintSpecData(
  source: string,
  file: SpecFile,
  kind: 'json' | 'yaml',
  options: LintOptions,
): Diagnostic[] {
  const offsets = new TextOffsets(source);
  const fault = (kind === 'json' ? jsonFault(source) : undefined) ?? file.fault;
  if (fault) {
    const message = `This is not valid ${kind.toUpperCase()}: ${fault.reason}.`;
    return [errorAt(offsets.positionOf(fault.offset || (file.fault?.offset ?? 0)), `invalid-${kind}`, message)];
  }
  const faults = faultsIn(file.data, options);
  const places = new Map(faults.length > 0 ? file.places.map(({ path, offset }) => [formatPath(path), offset]) : []);
  return faults.map((found) => {
    const path = found.path ?? '';
    const [, unknownKey] = /^Unknown key "(.*?)"\./.exec(found.message) ?? [];
    const key = unknownKey === undefined ? '' : formatPath([unknownKey]);
    // What is missing has no place, so the nearest thing above it is named.
    const above = [...path.matchAll(/[.[]/g)].map(({ index }) => path.slice(0, index)).reverse();
    const known = [path + key, `${path}.${key}`, path, ...above].find((one) => places.has(one));
    const place = offsets.positionOf(places.get(known ?? '') ?? 0);
    return { ...found, ...place, message: path ? `${path}: ${found.message}` : found.message };
  });
}
