import { loadSpec, overrideSpec } from '../load/load-spec.js';
import { overridesSchema, type Overrides } from '../load/overrides-schema.js';
import { validate } from '../load/validate.js';
import { isRecord } from '../model/json.js';
import type { Spec } from '../model/spec.js';
import { requireProgram } from './discovery/capture.js';
import { discoverPython, pythonWithSpec } from './discovery/discover-python.js';
import { findPython } from './discovery/find-python.js';
import { plainDiscovery } from './discovery/plain-discovery.js';
import { DiscoveryError, type DiscoverOptions, type Discovery } from './discovery/types.js';
import { specFromHelp } from './help/spec-from-help.js';

export * from './discovery/types.js';

function isWholeInterface(data: unknown): boolean {
  if (!isRecord(data)) return true;
  return ['usage', 'arguments', 'pattern'].some((key) => key in data) || Array.isArray(data.commands);
}

async function withSpec(words: readonly string[], spec: Spec, options: DiscoverOptions): Promise<Discovery> {
  const python = await findPython(words, options);
  if (python) return pythonWithSpec(python, spec, options);
  requireProgram((options.via?.(words) ?? words)[0] ?? '', options);
  return plainDiscovery(words, { spec, notices: [] });
}

function overridden(found: Discovery, overrides: Overrides): Discovery {
  const { afterRun } = found;
  return {
    ...found,
    spec: overrideSpec(found.spec, overrides),
    ...(afterRun && {
      async afterRun(outcome) {
        const update = await afterRun(outcome);
        return update?.spec ? { ...update, spec: overrideSpec(update.spec, overrides) } : update;
      },
    }),
  };
}

/**
 * Finds the interface of the program that `words` start. Throws a `DiscoveryError`, or a `UsageError` for a fault in
 * the spec file.
 */
export async function discover(words: readonly string[], options: DiscoverOptions): Promise<Discovery> {
  if (!words[0]) throw new DiscoveryError('No program is named. Give the words that start it, such as python tool.py.');
  const given = options.spec;
  if (given !== undefined && isWholeInterface(given)) return withSpec(words, loadSpec(given), options);
  const overrides = given === undefined ? undefined : validate(overridesSchema, given);
  const python = options.helpWords ? undefined : await findPython(words, options);
  const found = python
    ? await discoverPython(python, options)
    : plainDiscovery(words, await specFromHelp(words, options));
  return overrides ? overridden(found, overrides) : found;
}
