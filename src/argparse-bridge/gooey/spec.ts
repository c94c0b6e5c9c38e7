import type { GroupRecord, ParserRecord } from '../parser-record.js';
import { specFromRecord } from '../spec-from-record.js';
import type { Scope } from '../../model/spec.js';
import type { GooeyFindings, ProbedParser } from '../probe-reply.js';
import type { Discovery } from '../../server/discovery/discovery.js';
import { WIDGETS, withLooks } from './fields.js';
import { layoutOf } from './layout.js';
import { defined, Options } from './options.js';
import { runSettingsOf } from './run-settings.js';

/** The settings that ask for what is always so here, or that the Python side has acted on. */
const MET = [
  ...['target', 'suppress_gooey_flag', 'use_cmd_args', 'load_build_config', 'run_validators', 'use_events', 'cli'],
  ...['image_dir', 'language_dir', 'poll_external_updates', 'richtext_controls', 'monospace_display'],
  ...['return_to_config', 'show_restart_button', 'show_preview_warning', 'manual_start'],
];

/** Gives the options to `use`, and notes those that it leaves unread. */
type Reader = <Result>(settings: unknown, use: (options: Options) => Result) => Result;

function recordOf(parser: ProbedParser, read: Reader, unmet: Set<string>): ParserRecord {
  const actions = parser.actions.map(({ gooey, ...action }) => {
    if (gooey?.widget && !WIDGETS.has(gooey.widget)) unmet.add(`widget="${gooey.widget}"`);
    return read(gooey?.options, (options) => withLooks(action, gooey?.widget, options));
  });
  const groups = (parser.groups ?? []).map(({ gooey, ...group }): GroupRecord =>
    read(gooey?.options, (options) => ({ ...group, columns: options.count('columns') })),
  );
  for (const { gooey, actions: members } of parser.exclusive ?? []) {
    const { title, selected } = read(gooey?.options, (options) => ({
      title: options.text('title'),
      selected: members[options.number('initial_selection') ?? -1],
    }));
    // A later group takes its members from an earlier one.
    if (title) groups.push({ title, actions: members });
    for (const at of members) {
      const member = actions[at];
      if (member && at === selected) actions[at] = { ...member, initial: member.initial ?? true };
    }
  }
  const { subparsers } = parser;
  const commands = subparsers?.commands.map((one) => ({ ...one, parser: recordOf(one.parser, read, unmet) }));
  return { ...parser, actions, groups, subparsers: commands && { ...subparsers, commands } };
}

/** Gooey labels a subcommand with its `prog`, where the script has set one. */
function withCommandLabels<Own extends Scope>(scope: Own, parser: ProbedParser): Own {
  const commands = scope.commands?.map((command, at) => {
    const own = parser.subparsers?.commands[at]?.parser;
    const label = own?.prog?.endsWith(` ${command.name}`) ? undefined : own?.prog;
    return own ? { ...withCommandLabels(command, own), ...(label && { label }) } : command;
  });
  return { ...scope, ...(commands && { commands }) };
}

/** The Spec of a parser with all that the script tells Gooey, and one notice for what has no counterpart. */
export function specOfGooeyParser(parser: ProbedParser, findings: GooeyFindings): Pick<Discovery, 'spec' | 'notices'> {
  const unmet = new Set<string>();
  const read: Reader = (settings, use) => {
    const options = new Options(settings);
    const result = use(options);
    for (const key of options.unread) unmet.add(key);
    return result;
  };
  const settings = read(findings.settings, (options) => {
    options.pass(...MET);
    return defined({
      description: options.text('program_description'),
      layout: layoutOf(options, findings),
      run: runSettingsOf(options),
    });
  });
  const spec = { ...withCommandLabels(specFromRecord(recordOf(parser, read, unmet)), parser), ...settings };
  const notice = `These Gooey settings have no counterpart in the form, and are left out: ${[...unmet].join(', ')}.`;
  return { spec, notices: unmet.size > 0 ? [notice] : [] };
}
