import { loadSpec, overrideSpec } from '../../load/load-spec.js';
import { overridesSchema, type Overrides } from '../../load/overrides-schema.js';
import { validate } from '../../load/validate.js';
import { isRecord } from '../../model/json.js';
import type { Spec } from '../../model/spec.js';
import { requireProgram } from '../process/find-program.js';
import { pythonWithSpec } from './discover-python.js';
import { findPython } from './find-python.js';
import { plainDiscovery } from './plain-discovery.js';
import type { DiscoverOptions, Discovery } from './discovery.js';

function isWholeInterface(data: unknown): boolean {
  if (!isRecord(data)) return true;
  return ['usage', 'arguments', 'pattern'].some((key) => key in data) || Array.isArray(data.commands);
}

async function withSpec(words: readonly string[], spec: Spec, options: DiscoverOptions): Promise<Discovery> {
  const python = await findPython(words, options);
  if (python) return pythonWithSpec(python, spec, options);
  requireProgram(options.via?.(words) ?? words, options);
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

/** `options.spec` is the whole interface, or else overrides the one that `find` gives. */
export async function discoverWithSpec(
  words: readonly string[],
  options: DiscoverOptions,
  find: () => Promise<Discovery>,
): Promise<Discovery> {
  if (isWholeInterface(options.spec)) return withSpec(words, loadSpec(options.spec), options);
  const overrides = validate(overridesSchema, options.spec);
  return overridden(await find(), overrides);
}
