import type { Difference } from '../verify/differences.js';

export interface ScriptFile {
  /** With forward slashes. */
  readonly path: string;
  readonly source: string;
}

/** A place in a script. */
export interface Place {
  readonly file: ScriptFile;
  readonly offset: number;
}

export interface ScriptDifference extends Difference {
  readonly path: string;
  /** That of the docopt call, or of the code that it is about. */
  readonly line: number;
}

export interface ConvertedScripts {
  /** The files that change, and the new ones. */
  readonly files: readonly ScriptFile[];
  readonly differences: readonly ScriptDifference[];
}

const lineOf = ({ file, offset }: Place): number => file.source.slice(0, offset).split(/\r\n?|\n/).length;

export function differenceAt(place: Place, difference: Difference): ScriptDifference {
  return { ...difference, path: place.file.path, line: lineOf(place) };
}

/** Why a script cannot be converted, and what to do instead. */
export class ConversionError extends Error {
  override readonly name = 'ConversionError';

  constructor(where: Place | string, reason: string) {
    super(`${typeof where === 'string' ? where : `${where.file.path}:${lineOf(where)}`}: ${reason}`);
  }
}

export const BY_HAND = 'Save the text that "--help" prints in a file, convert that, and call its parser from here.';

export const noCallIn = (path: string): ConversionError =>
  new ConversionError(
    path,
    'There is no call of docopt(). To get a parser for a usage text, convert a file that holds only that text.',
  );

/** For a setting such as `help=wants_help()`. */
export const unknownSetting = (place: Place, name: string): ConversionError =>
  new ConversionError(place, `The value of "${name}" is only known when the script runs. Make it a constant.`);

export const unknownText = (place: Place): ConversionError =>
  new ConversionError(place, `The usage text cannot be known without running the script. ${BY_HAND}`);

export const stillUsesDocopt = (place: Place, member: string): ScriptDifference =>
  differenceAt(place, {
    kind: 'dropped',
    message: `This uses docopt's ${member}, so docopt is still imported. Replace it by hand.`,
  });

export const stillExpectsDictionary = (place: Place): ScriptDifference =>
  differenceAt(place, {
    kind: 'values',
    message: "This now gets a namespace, where it got docopt's dictionary. Check it by hand.",
  });
