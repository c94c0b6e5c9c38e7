import type { Argument } from '../../model/argument.js';
import { sameData } from '../../model/json.js';
import { takesValue } from '../../model/targets.js';
import { flagsOf, helpText, plainText } from './arguments.js';
import type { ArgumentPlan, PlanOptions } from './plan.js';

/** `--help` and `--version`, where the parser answers them and the program never sees them. */
export interface HelpAndVersion {
  /** The arguments of the text that these take the place of. */
  readonly ids: ReadonlySet<string>;
  /** Whether argparse's own `-h, --help` does. */
  readonly addsHelp: boolean;
  /** For every parser, where it does not. */
  readonly help: readonly ArgumentPlan[];
  readonly version: readonly ArgumentPlan[];
}

/** docopt answers both even where the text names neither. */
export function planHelpAndVersion(all: readonly Argument[], { help = true, version }: PlanOptions): HelpAndVersion {
  const named = (...dests: string[]): Argument[] => all.filter((one) => dests.includes(one.dest) && !takesValue(one));
  function flagsFor(own: readonly Argument[], usual: readonly string[]): string[] {
    const isFree = (flag: string): boolean => !all.some((other) => !own.includes(other) && other.flags.includes(flag));
    return [...new Set([...usual.filter(isFree), ...own.flatMap(flagsOf)])].sort((a, b) => a.length - b.length);
  }
  const [helps, versions] = [help ? named('-h', '--help') : [], version === undefined ? [] : named('--version')];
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
