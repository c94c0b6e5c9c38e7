import { completeSpec } from '../load/complete-spec.js';
import { defaultPattern } from '../model/default-pattern.js';
import { sameData } from '../model/json.js';
import { itemAt } from '../model/lists.js';
import type { Group } from '../model/presentation.js';
import type { Command, CommandInput, Scope, Spec, SpecInput } from '../model/spec.js';
import { expandHelp, expandText } from './help-format.js';
import { layOutParser } from './parser-pattern.js';
import type { ParserRecord } from './parser-record.js';
import { present } from './omit-empty.js';

type ScopeInput = Omit<CommandInput, 'name'>;

function scopeOf(record: ParserRecord, prog: string): ScopeInput {
  const { subparsers, literalTexts, prefixChars, allowAbbrev, opaqueDefaults = {} } = record;
  const text = (source: string | undefined): string | undefined =>
    literalTexts || !source ? source : expandText(source, prog);
  const help = (source: string | undefined, action = {}): string | undefined =>
    literalTexts || !source ? source : expandHelp(source, prog, action);

  const titled = (record.groups ?? []).filter(
    ({ actions, title, description }) => actions.length > 0 && (title ?? description),
  );
  const groups = titled.map(({ title = '', description, columns }, at): Group => {
    const isFirst = title !== '' && titled.findIndex((other) => other.title === title) === at;
    return present({ id: isFirst ? title : `${title}#${at + 1}`, title, description: text(description), columns });
  });
  const groupIds = new Map(
    titled.flatMap(({ actions }, at) => actions.map((action) => [action, itemAt(groups, at).id])),
  );

  const commands = subparsers?.commands.map(({ name, aliases = [], deprecated, parser, ...rest }): CommandInput => ({
    ...present({ name, aliases: [...aliases], help: help(rest.help), deprecated }),
    ...scopeOf(parser, parser.prog ?? `${prog} ${name}`),
  }));
  const { title, description, metavar } = subparsers ?? {};
  return {
    ...present({
      description: text(record.description),
      epilog: text(record.epilog),
      synopsis: help(record.usage),
      groups,
      tokens: {
        ...(prefixChars !== undefined && prefixChars !== '-' && { prefixes: prefixChars }),
        ...(allowAbbrev === false && { abbreviations: false }),
      },
      intermixed: record.intermixed,
      filePrefixes: record.filePrefixChars,
      defaults: { ...record.defaults, ...opaqueDefaults },
      opaqueDefaults: Object.keys(opaqueDefaults),
      commandDest: subparsers?.dest,
      commandRequired: subparsers?.required,
      commandsHelp: present({ title, description: text(description), help: help(subparsers?.help), metavar }),
    }),
    arguments: record.actions.map((action, at) => ({
      ...action,
      ...present({ help: help(action.help, action), group: groupIds.get(at) }),
      ...(action.action === 'version' && typeof action.const === 'string' && { const: text(action.const) }),
    })),
    ...present({ commands }),
  };
}

/** Adds what needs the ids: the pattern, where it is not the usual one, and conflicts that no pattern can say. */
function withRules<Own extends Scope>(scope: Own, record: ParserRecord): Own {
  const commands = scope.commands?.map((command, at): Command =>
    withRules(command, itemAt(record.subparsers?.commands ?? [], at).parser),
  );
  const { all, pattern, constraints } = layOutParser(scope, record);
  const folded = { ...scope, arguments: all, ...(commands && { commands }) };
  return {
    ...folded,
    ...present({ pattern: sameData(pattern, defaultPattern(folded)) ? undefined : pattern, constraints }),
  };
}

/** The Spec of a record that is known to be sound. */
export function uncheckedSpec(record: ParserRecord): Spec {
  const name = record.prog ?? '';
  const input: SpecInput = { version: 1, dialect: 'argparse', name, ...scopeOf(record, name) };
  const version = input.arguments?.find(({ action }) => action === 'version')?.const;
  const spec = withRules(completeSpec(input), record);
  return typeof version === 'string' ? { ...spec, programVersion: version } : spec;
}
