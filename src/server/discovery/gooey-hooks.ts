import { applyHookChanges, withPolledChoices } from '../../argparse-bridge/gooey/form-updates.js';
import { omitEmpty } from '../../argparse-bridge/omit-empty.js';
import type { GooeyRecord } from '../../argparse-bridge/probe-reply.js';
import { readArgv } from '../../argv/read-argv.js';
import { sameData } from '../../model/json.js';
import type { Spec } from '../../model/spec.js';
import { isCommand } from '../../model/targets.js';
import type { Discovery } from './discovery.js';
import type { ProbeAgain } from './run-probe.js';

/** Gooey passes this argument to ask a script for its current choices. */
const POLL_ARGUMENT = 'gooey-seed-ui';

/** Polls a Gooey script for its first choices, and gives the function that calls its hooks after each run. */
export async function connectGooeyHooks(
  declared: Spec,
  { hooks = [], settings }: GooeyRecord,
  probe: ProbeAgain,
): Promise<Pick<Discovery, 'spec' | 'afterRun'>> {
  const polls = Boolean(settings.poll_external_updates);
  async function poll(current: Spec): Promise<Spec> {
    if (!polls) return current;
    const { stdout } = await probe({ task: 'describe', args: [POLL_ARGUMENT], withoutHelp: true });
    return withPolledChoices(current, stdout);
  }

  let spec = await poll(declared);
  if (!polls && hooks.length === 0) return { spec };
  return {
    spec,
    async afterRun({ argv, succeeded }) {
      const before = spec;
      const hook = succeeded ? 'success' : 'error';
      const result = hooks.includes(hook) ? await probe({ task: 'hook', argv, succeeded }) : undefined;
      const targets = readArgv(spec, argv).occurrences.map(({ target }) => target);
      const scope = targets.findLast(isCommand) ?? spec;
      const update = applyHookChanges(spec, scope, result?.kind === 'hook-called' ? result.fields : []);
      if (result?.kind === 'raised') update.errors[''] = `The script's on_${hook} failed:\n${result.traceback}`;
      spec = await poll(update.spec);
      return omitEmpty({ ...update, spec: sameData(spec, before) ? undefined : spec });
    },
  };
}
