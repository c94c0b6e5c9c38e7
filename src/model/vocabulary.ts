// These lists are separate from the schemas, so that reading and matching do not load zod.

export const ACTIONS = [
  'store',
  'store_const',
  'store_true',
  'store_false',
  'append',
  'append_const',
  'extend',
  'count',
  'boolean_optional',
  'help',
  'version',
] as const;

export const VALUE_TYPES = [
  'str',
  'int',
  'float',
  'file',
  'dir',
  'output',
  'date',
  'time',
  'color',
  'url',
  'json',
  'text',
  'password',
] as const;

export const DIALECTS = ['docopt', 'docpie', 'help', 'argparse'] as const;
