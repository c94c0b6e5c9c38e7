import { ArgumentParser, BooleanOptionalAction, REMAINDER, SUPPRESS } from 'argparse';

type Fill = (parser: ArgumentParser) => unknown;

export function parserWith(fill: Fill, settings = {}) {
  const parser = new ArgumentParser({ prog: 'tool', ...settings });
  fill(parser);
  return parser;
}

/** Between them, these use every built-in action, `nargs` and kind of group. */
export const PARSERS: Record<string, () => ArgumentParser> = {
  actions: () =>
    parserWith((p) => {
      p.add_argument('--name', { default: 'x' });
      p.add_argument('--fast', { action: 'store_const', const: 9, dest: 'speed', default: 1 });
      p.add_argument('--slow', { action: 'store_const', const: 0, dest: 'speed' });
      p.add_argument('-f', '--force', { action: 'store_true' });
      p.add_argument('--no-cache', { action: 'store_false', dest: 'cache' });
      p.add_argument('-I', { action: 'append', default: ['lib'] });
      p.add_argument('--lint', { action: 'append_const', const: 'lint', dest: 'steps' });
      p.add_argument('--test', { action: 'append_const', const: 'test', dest: 'steps' });
      p.add_argument('--ids', { action: 'extend', nargs: '+', type: 'int' });
      p.add_argument('-v', { action: 'count', default: 1 });
      p.add_argument('--colour', { action: BooleanOptionalAction, default: true });
      p.add_argument('--hidden', { default: SUPPRESS, help: SUPPRESS });
      p.add_argument('--version', { action: 'version', version: '1.2' });
      p.set_defaults({ mode: 'plain' });
    }),
  nargs: () =>
    parserWith((p) => {
      p.add_argument('source');
      p.add_argument('more', { nargs: '*', default: ['.'] });
      p.add_argument('--size', { nargs: 2, type: 'float', metavar: ['W', 'H'] });
      p.add_argument('--pair', { nargs: 2, action: 'append' });
      p.add_argument('--level', { nargs: '?', const: 3, default: 0, type: 'int' });
      p.add_argument('--kinds', { nargs: '+', choices: ['a', 'b', 'c'] });
    }),
  groups: () =>
    parserWith(
      (p) => {
        const which = p.add_mutually_exclusive_group({ required: true });
        which.add_argument('--id', { type: 'int' });
        which.add_argument('--title');
        p.add_argument_group({ title: 'Output' }).add_argument('+o', '++out');
      },
      {
        prefix_chars: '-+',
        allow_abbrev: false,
        parents: [parserWith((p) => p.add_argument('--debug', { action: 'store_true' }), { add_help: false })],
      },
    ),
  commands: () =>
    parserWith((p) => {
      p.add_argument('--config');
      const commands = p.add_subparsers({ dest: 'command' });
      const run = commands.add_parser('run', { aliases: ['r'], help: 'Run one' });
      run.add_argument('task');
      run.add_argument('rest', { nargs: REMAINDER });
      const stock = commands.add_parser('stock').add_subparsers({ dest: 'what', required: true });
      stock.add_parser('add').add_argument('item', { nargs: '+' });
      stock.add_parser('list').set_defaults({ all: true });
    }),
};

/** What the real parser makes of the words, as JSON has it, or `null` where it refuses them. */
export function namespaceOf(parser: ArgumentParser, argv: string[]) {
  const { exit, stderr, stdout } = process;
  const writes = [stderr.write, stdout.write] as const;
  const stopped = new Error('exit');
  process.exit = () => {
    throw stopped;
  };
  stderr.write = stdout.write = () => true;
  try {
    return JSON.parse(JSON.stringify({ ...parser.parse_args(argv) }, (_, value) => value ?? null));
  } catch (error) {
    if (error === stopped) return null;
    throw error;
  } finally {
    [process.exit, stderr.write, stdout.write] = [exit, ...writes];
  }
}
