import type { Difference } from '../../convert/generate.js';
import type { DecodedText } from '../../model/decode-text.js';

export type ScriptLanguage = 'python' | 'typescript' | 'javascript';

/** A text that a conversion gives, saved as its source was. */
export interface Output extends DecodedText {
  /** The script that it replaces or stands beside. Generated code has none. */
  readonly path?: string;
  /** That script as it is now. */
  readonly before?: string | undefined;
}

export interface Conversion {
  readonly outputs: readonly Output[];
  /** `where` is the file, and the line if there is one. */
  readonly differences: readonly (Difference & { readonly where: string })[];
}
