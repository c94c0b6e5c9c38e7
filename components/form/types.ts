import type { Argument } from '../../src/model/argument.js';
import type { Values } from '../../src/model/spec.js';
import type { FieldErrors } from '../../src/run/contract.js';

/** The `detail` of `cli-form-change`. All three are `null` while no legal command results. */
export interface FormDetail {
  values: Values | null;
  argv: string[] | null;
  command: string | null;
}

/** Checks a form that is valid by its usage. The signal aborts when the form changes. */
export type Validator = (
  values: Values,
  context: { readonly argv: string[]; readonly signal: AbortSignal },
) => FieldErrors | null | undefined | Promise<FieldErrors | null | undefined>;

/** Choices by `dest` or flag, or a function of what is entered that gives them. */
export type Choices = ChoiceLists | ((entered: Values) => ChoiceLists | Promise<ChoiceLists>);
export type ChoiceLists = Readonly<Record<string, readonly string[]>>;

export interface PathRequest {
  readonly kind: 'file' | 'dir' | 'output';
  readonly multiple: boolean;
  /** What the field holds now. */
  readonly current: string;
  readonly label: string;
  readonly argument: Argument;
}

/** Gives path fields real paths, where the page has a way to. */
export interface Paths {
  /** Resolves with nothing where the user cancels. */
  readonly browse?: ((request: PathRequest) => Promise<readonly string[]>) | undefined;
  /** Resolves with the path under which the program finds a dropped file. */
  readonly upload?: ((file: File) => Promise<string>) | undefined;
  /** Tidies pasted text. */
  readonly pasted?: ((text: string) => string) | undefined;
}

/** Keeps presets and recent runs in place of `localStorage`. */
export interface FormStorage {
  read(): string | null | Promise<string | null>;
  write(text: string): unknown;
}
