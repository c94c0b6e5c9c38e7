import type { Argument } from '../../model/argument.js';
import { sameData } from '../../model/json.js';
import { takesValue } from '../../model/targets.js';
import { helpText, plainText } from './arguments.js';
import { flagsOf } from './destinations.js';
import type { ArgumentPlan, PlanOptions } from './plan.js';

/** The `--help` and `--version` options that the parser handles itself, so that the program never sees them. */
export interface HelpAndVersion {
  /** The ids of the usage text's arguments that they replace. */
  readonly ids: ReadonlySet<string>;
  /** Whether argparse's default `-h, --help` option is enough. */
  readonly addsHelp: boolean;
  /** The help option to add to every parser, if the default one is not enough. */
  readonly help: readonly ArgumentPlan[];
  readonly version: readonly ArgumentPlan[];
}

/** docopt handles both options even if the text declares neither, so the parser does too. */
export function planHelpAndVersion(all: readonly Argument[], { help = true, version }: PlanOptions): HelpAndVersion {
  const named = (...dests: string[]): Argument[] => all.filter((one) => dests.includes(one.dest) && !takesValue(one));
  function flagsFor(own: readonly Argument[], usual: readonly string[]): string[] {
    const isFree = (flag: string): boolean => !all.some((other) => !own.includes(other) && other.flags.includes(flag));
    return [...new Set([...usual.filter(isFree), ...own.flatMap(flagsOf)])].sort((a, b) => a.length - b.length);
  }
  const helps = help ? named('-h', '--help') : [];
  const versions = version === undefined ? [] : named('--version');
  const helpFlags = help ? flagsFor(helps, ['-h', '--help']) : [];
  const versionFlags = version === undefined ? [] : flagsFor(versions, ['--version']);
  const addsHelp = sameData(helpFlags, ['-h', '--help']);
  const helpSettings = { action: 'help', help: helpText(helps[0]?.help ?? 'show this help message and exit') };
  const versionSettings = { action: 'version', version: plainText(version), help: helpText(versions[0]?.help) };
  return {
    ids: new Set([...helps, ...versions].map(({ id }) => id)),
    addsHelp,
    help: addsHelp || helpFlags.length === 0 ? [] : [{ names: helpFlags, settings: helpSettings }],
    version: versionFlags.length > 0 ? [{ names: versionFlags, settings: versionSettings }] : [],
  };
}
