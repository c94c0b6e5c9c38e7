// What a Gooey script changes about its form: `on_success`, `on_error` and `poll_external_updates`.
import { readArgv } from '../../argv/read-argv.js';
import type { Argument } from '../../model/argument.js';
import { asText, isRecord, sameData, setOwn, type Json } from '../../model/json.js';
import type { Scope, Spec, Values } from '../../model/spec.js';
import { isCommand, takesList, takesValue } from '../../model/targets.js';
import type { AskAgain } from '../../server/discovery/ask-probe.js';
import type { GooeyFindings, Settings } from '../probe-reply.js';
import type { Discovery, FieldErrors, FormUpdate } from '../../server/discovery/discovery.js';
import { defined, Options } from './options.js';

function mapArguments<Own extends Scope>(scope: Own, change: (argument: Argument) => Argument): Own {
  const commands = scope.commands?.map((command) => mapArguments(command, change));
  return { ...scope, arguments: scope.arguments?.map(change), ...(commands && { commands }) };
}

function typed({ type }: Argument, value: Json): Json {
  const isNumber = (type === 'int' || type === 'float') && value !== '' && Number.isFinite(Number(value));
  return isNumber ? Number(value) : asText(value);
}

/** A dropdown whose choices argparse does not check must not start to refuse values here. */
function withChoices(argument: Argument, choices: readonly Json[]): Argument {
  if (argument.choices) return { ...argument, choices: choices.map((choice) => typed(argument, choice)) };
  return { ...argument, suggestions: choices.map((choice) => ({ value: asText(choice) })) };
}

/** The script prints its fresh choices by flag when it is given this word. */
async function seeded(spec: Spec, again: AskAgain): Promise<Spec> {
  const answer = await again({ task: 'describe', args: ['gooey-seed-ui'], bare: true });
  let seeds: unknown;
  try {
    seeds = JSON.parse(answer.stdout);
  } catch {
    return spec;
  }
  const lists = new Options(isRecord(seeds) ? seeds : {});
  return mapArguments(spec, (argument) => {
    const name = [...argument.flags, argument.dest].find((one) => Array.isArray(lists.value(one)));
    return name === undefined ? argument : withChoices(argument, lists.list(name));
  });
}

/** What the program would get for the content of Gooey's widget. Nothing where that has not changed. */
function valueOf(argument: Argument, field: Settings): Json | undefined {
  const { action, default: unset = null } = argument;
  if (field.checked !== undefined) {
    return field.checked
      ? (argument.const ?? action !== 'store_false')
      : (argument.default ?? action === 'store_false');
  }
  const content = 'selected' in field ? field.selected : field.value;
  if (content === undefined) return undefined;
  if (content === null || content === '') return unset;
  if (!takesValue(argument)) return Number(content) || 0;
  if (!takesList(argument) && action === 'store') return typed(argument, content);
  return (Array.isArray(content) ? content : asText(content).split(/\s+/)).map((item) => typed(argument, item));
}

function withState(argument: Argument, state: Options): Argument {
  const [visible, enabled] = [state.flag('visible'), state.flag('enabled')];
  const hasChoices = Array.isArray(state.value('choices')) && takesValue(argument);
  return defined({
    ...(hasChoices ? withChoices(argument, state.list('choices')) : argument),
    hidden: visible === undefined ? argument.hidden : !visible,
    readOnly: enabled === undefined ? argument.readOnly : !enabled,
    placeholder: state.text('placeholder') ?? argument.placeholder,
    range: defined({
      min: state.number('min') ?? argument.range?.min,
      max: state.number('max') ?? argument.range?.max,
    }),
  });
}

/** A hook sees the fields of the chosen subcommand only. */
function hookUpdate(spec: Spec, argv: readonly string[], fields: readonly Settings[]): Required<FormUpdate> {
  const commands = readArgv(spec, argv).occurrences.flatMap(({ target }) => (isCommand(target) ? [target] : []));
  const shown = new Set((commands.at(-1) ?? spec).arguments);
  const values: Values = {};
  const errors: FieldErrors = {};
  const changed = mapArguments(spec, (argument) => {
    const field = shown.has(argument) && fields.find(({ id }) => id === argument.dest);
    if (!field) return argument;
    const value = valueOf(argument, field);
    if (value !== undefined) setOwn(values, argument.dest, value);
    if (field.error) setOwn(errors, argument.dest, asText(field.error));
    return withState(argument, new Options(field));
  });
  return { spec: changed, values, errors };
}

/** The Spec with the script's first choices, and what asks it for changes after each run. */
export async function gooeyUpdates(
  declared: Spec,
  { hooks = [], settings }: GooeyFindings,
  again: AskAgain,
): Promise<Pick<Discovery, 'spec' | 'afterRun'>> {
  const polls = Boolean(settings.poll_external_updates);
  let spec = polls ? await seeded(declared, again) : declared;
  if (!polls && hooks.length === 0) return { spec };
  return {
    spec,
    async afterRun({ argv, succeeded }) {
      const before = spec;
      const hook = succeeded ? 'success' : 'error';
      const answer = hooks.includes(hook) ? await again({ task: 'hook', argv, succeeded }) : undefined;
      const update = hookUpdate(spec, argv, answer?.kind === 'hooked' ? answer.fields : []);
      if (answer?.kind === 'raised') update.errors[''] = `The script's on_${hook} failed:\n${answer.traceback}`;
      spec = polls ? await seeded(update.spec, again) : update.spec;
      return defined({ ...update, spec: sameData(spec, before) ? undefined : spec });
    },
  };
}
