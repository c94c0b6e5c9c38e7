import type { Difference } from '../../convert/generate.js';
import type { DecodedText } from '../../model/decode-text.js';
import type { ProjectFile } from '../../sources/project.js';
import type { CliContext } from '../context.js';
import { shownPath } from './read-project.js';

/** A text that a conversion produces, in the encoding of its source. */
export interface Output extends DecodedText {
  /** The script that it replaces or is added to. Code that is generated from a usage text has none. */
  readonly path?: string;
  /** That script's current text. */
  readonly before?: string | undefined;
}

export interface Conversion {
  readonly outputs: readonly Output[];
  /** `where` is the file, and the line if there is one. */
  readonly differences: readonly (Difference & { readonly where: string })[];
  readonly notes?: readonly string[];
}

/** The changed files, each with the encoding that it was read in. */
export function outputsOf(
  files: readonly ProjectFile[],
  inputs: ReadonlyMap<string, DecodedText>,
  context: CliContext,
): (Output & { path: string })[] {
  return files.map(({ path, source }) => {
    const input = inputs.get(path);
    return {
      encoding: 'utf-8',
      bom: false,
      ...input,
      path: shownPath(path, context),
      text: source,
      before: input?.text,
    };
  });
}
