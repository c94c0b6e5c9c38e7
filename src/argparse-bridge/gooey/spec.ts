import type { GroupRecord, ParserRecord } from '../parser-record.js';
import { specFromRecord, type SpecWithNotices } from '../spec-from-record.js';
import type { Scope } from '../../model/spec.js';
import type { GooeyRecord, ProbedParser } from '../probe-reply.js';
import { WIDGETS, withGooeyOptions } from './fields.js';
import { layoutOf } from './layout.js';
import { omitEmpty } from '../omit-empty.js';
import { GooeyOptions } from './options.js';
import { runSettingsOf } from './run-settings.js';

/** The settings that the probe has applied, or that ask for behaviour which the form always has. */
const ALREADY_HANDLED = [
  ...['target', 'suppress_gooey_flag', 'use_cmd_args', 'load_build_config', 'run_validators', 'use_events', 'cli'],
  ...['image_dir', 'language_dir', 'poll_external_updates', 'richtext_controls', 'monospace_display'],
  ...['return_to_config', 'show_restart_button', 'show_preview_warning', 'manual_start'],
];

/** Passes the settings to `use`, and records those that it leaves unread as unsupported. */
type SettingsReader = <Result>(settings: unknown, use: (options: GooeyOptions) => Result) => Result;

function recordOf(
  parser: ProbedParser,
  read: SettingsReader,
  unsupported: Set<string>,
  pathSeparator: string,
): ParserRecord {
  const actions = parser.actions.map(({ gooey, ...action }) => {
    if (gooey?.widget && !WIDGETS.has(gooey.widget)) unsupported.add(`widget="${gooey.widget}"`);
    return read(gooey?.options, (options) => withGooeyOptions(action, gooey?.widget, options, pathSeparator));
  });
  const groups = (parser.groups ?? []).map(({ gooey, ...group }): GroupRecord =>
    read(gooey?.options, (options) => ({ ...group, columns: options.positiveInteger('columns') })),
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
  const commands = subparsers?.commands.map((one) => ({
    ...one,
    parser: recordOf(one.parser, read, unsupported, pathSeparator),
  }));
  // Gooey's window always has one subcommand selected.
  return { ...parser, actions, groups, subparsers: commands && { ...subparsers, required: true, commands } };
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

/** The Spec of a parser with the script's Gooey settings applied, and one notice that lists the unsupported ones. */
export function specFromGooeyParser(parser: ProbedParser, record: GooeyRecord): SpecWithNotices {
  const unsupported = new Set<string>();
  const read: SettingsReader = (settings, use) => {
    const options = new GooeyOptions(settings);
    const result = use(options);
    for (const key of options.unread) unsupported.add(key);
    return result;
  };
  const settings = read(record.settings, (options) => {
    options.markRead(...ALREADY_HANDLED);
    return omitEmpty({
      description: options.text('program_description'),
      layout: layoutOf(options, record),
      run: runSettingsOf(options),
    });
  });
  const spec = {
    ...withCommandLabels(specFromRecord(recordOf(parser, read, unsupported, record.pathSeparator)), parser),
    ...settings,
  };
  const notice = `These Gooey settings have no counterpart in the form, and are left out: ${[...unsupported].join(', ')}.`;
  return { spec, notices: unsupported.size > 0 ? [notice] : [] };
}
