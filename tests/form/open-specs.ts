// Specs of the kind that a help text gives, written out so that these tests do not depend on the reader.
import { loadSpec, type Pattern, type Spec } from '../../src/index.js';
import type { ArgumentInput } from '../../src/model/argument.js';
import { either, leaf, optional, repeat, sequence } from '../../src/model/pattern-tree.js';
import type { TokenRules } from '../../src/model/token-rules.js';

type Part = { arguments: ArgumentInput[]; pattern: Pattern };

function part(id: string, argument: ArgumentInput, pattern: Pattern): Part {
  return { arguments: [{ id, dest: id, ...argument }], pattern };
}

function option(names: string, argument: ArgumentInput): Part {
  const flags = names.split(' ');
  const id = flags.at(-1) ?? '';
  return part(id, { flags, ...argument }, optional(argument.action === 'count' ? repeat(leaf(id)) : leaf(id)));
}

const flag = (names: string) => option(names, { action: 'store_true' });
const valued = (names: string, more: ArgumentInput = {}) => option(names, { repeatable: true, ...more });
const operand = (id: string, more: ArgumentInput = {}) => part(id, more, leaf(id));
const operands = (id: string) => part(id, { action: 'append' }, optional(repeat(leaf(id))));

function modes(...names: string[]): Part {
  const all = names.flatMap((own) => flag(own).arguments);
  return { arguments: all, pattern: optional(either(all.map(({ id = '' }) => leaf(id)))) };
}

function scope(parts: Part[], tokens: TokenRules = {}, further = '...') {
  const all = [...parts, operands(further)];
  return {
    arguments: all.flatMap((own) => own.arguments),
    pattern: sequence(all.map(({ pattern }) => pattern)),
    tokens: { abbreviations: false, dashes: true, further, ...tokens },
  };
}

const open = (parts: Part[], tokens?: TokenRules): Spec =>
  loadSpec({ version: 1, dialect: 'help', ...scope(parts, tokens) });

/** Works like grep. */
export const SIFT = open(
  [
    flag('-i --ignore-case'),
    flag('-r --recursive'),
    option('-v --verbose', { action: 'count' }),
    valued('-e --regexp'),
    valued('-m --max'),
    valued('--swap', { nargs: 2 }),
    option('-F --tint', { nargs: '?' }),
    option('--pager --no-pager', { action: 'boolean_optional' }),
    operand('PATTERN', { replacedBy: ['--regexp'] }),
    operands('FILE'),
  ],
  { joints: { '--tint': '=' } },
);

/** Works like tar. */
export const PACK = open([
  modes('-c --create', '-x --extract'),
  flag('-z --gzip'),
  valued('-f --file'),
  valued('-C --directory'),
  operands('FILE'),
]);

/** Works like find. */
export const SEEK = open([flag('-L'), operands('path'), valued('-depth'), valued('-name'), flag('-delete')], {
  dashes: false,
  singleDash: true,
  joints: { '-depth': ' ', '-name': ' ' },
});

/** Works like env. */
export const WRAP = open([flag('-i'), valued('-u'), operand('COMMAND'), operands('ARG')], { optionsFirst: true });

/** Its usage line requires more than it always needs, as git add's does. */
export const STAGE = open([flag('-A'), operand('FROM'), operand('TO')], { optionsStandAlone: true });

/** Attaches its values in every other way. */
export const MIXED = open([valued('if'), valued('-Xmx'), valued('-checks'), valued('--send'), flag('-X')], {
  dashes: false,
  singleDash: true,
  attachedValues: false,
  joints: { if: '=', '-Xmx': '', '-checks': ':', '--send': ' ' },
});

const shared = scope([flag('-q --quiet'), valued('--env')], { optionsFollowCommand: true });

/** Its options follow its commands. */
export const SHIP = loadSpec({
  version: 1,
  dialect: 'help',
  ...shared,
  commandDest: 'command',
  commands: [{ id: 'log', name: 'log', ...scope([flag('--all'), operands('REV')], {}, 'log ...') }],
  pattern: sequence([
    optional(leaf('--quiet')),
    optional(leaf('--env')),
    either([leaf('log'), optional(repeat(leaf('...')))]),
  ]),
});
