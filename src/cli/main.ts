import { version } from '../../package.json' with { type: 'json' };
import { EXIT, type CliContext } from './context.js';

/** Runs the `cli-form` command, and resolves to its exit code. */
export async function main(argv: readonly string[], context: CliContext): Promise<number> {
  // Answered before anything else is loaded, since scripts and installers ask for it often.
  if (argv[0] === '--version') {
    context.stdout.write(`${version}\n`);
    return EXIT.ok;
  }
  const { dispatch } = await import('./dispatch.js');
  return dispatch(argv, context);
}
