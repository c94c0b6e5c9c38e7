import { applyHookChanges, withPolledChoices } from './form-updates.js';
import { omitEmpty } from '../omit-empty.js';
import type { GooeyRecord } from '../probe-reply.js';
import { readArgv } from '../../argv/read-argv.js';
import { sameData } from '../../model/json.js';
import type { Spec, Values } from '../../model/spec.js';
import { isCommand } from '../../model/targets.js';
import type { ProbeAgain } from '../probe-request.js';

/** What a script's hook changes about the form after a run. */
interface FormUpdate {
  /** Replaces the form's Spec, if fields have changed. */
  readonly spec?: Spec;
  /** Values to set on top of those in the form. */
  readonly values?: Values;
  readonly errors?: Record<string, string>;
}

export type AfterRun = (run: { argv: readonly string[]; succeeded: boolean }) => Promise<FormUpdate | undefined>;

/** Gooey passes this argument to ask a script for its current choices. */
const POLL_ARGUMENT = 'gooey-seed-ui';

/** Polls a Gooey script for its first choices, and gives the function that calls its hooks after each run. */
export async function connectGooeyHooks(
  declared: Spec,
  { hooks = [], settings }: Pick<GooeyRecord, 'hooks' | 'settings'>,
  probe: ProbeAgain,
): Promise<{ spec: Spec; afterRun?: AfterRun }> {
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
