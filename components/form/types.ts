import type { Overrides } from '../../src/load/overrides-schema.js';
import type { Argument } from '../../src/model/argument.js';
import type { SpecInput, Values } from '../../src/model/spec.js';
import type { FieldErrors } from '../../src/run/contract.js';

/**
 * The shape of `Checked`, as TypeScript sees it in a JSON import or a plain variable, where `"tabs"` is just a string.
 * Unknown keys and wrong types are compile errors. The rest is checked when the form reads the data.
 */
type PlainData<Checked> = Checked extends string
  ? Checked | (string & {})
  : Checked extends number
    ? number
    : Checked extends boolean
      ? boolean
      : Checked extends readonly (infer Item)[]
        ? readonly PlainData<Item>[]
        : Checked extends object
          ? { readonly [Key in keyof Checked]?: PlainData<Checked[Key]> | undefined }
          : Checked;

/** What a spec file may hold beside its `usage`: fields, groups, constraints, layout and run settings. */
export type OverridesData = PlainData<Overrides>;

/** The data of a spec file: a whole Spec, or a usage text with overrides. */
export type SpecData = PlainData<SpecInput | (Overrides & { usage: string })>;

/** The `detail` of `cli-form-change`. All three are `null` while the form is invalid. */
export interface FormDetail {
  values: Values | null;
  argv: string[] | null;
  command: string | null;
}

/** Checks values that the usage text already allows. The signal aborts when the form changes. */
export type Validator = (
  values: Values,
  context: { readonly argv: string[]; readonly signal: AbortSignal },
) => FieldErrors | null | undefined | Promise<FieldErrors | null | undefined>;

/** Choices by `dest` or flag, or a function that works them out from the entered values. */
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

/** Connects path fields to a real file system, for a page that has access to one. */
export interface Paths {
  /** The home folder where the program runs. It replaces a leading `~` in a path field, and other fields offer that. */
  readonly home?: string | undefined;
  /** Lets the user pick paths. Resolves with an empty list if the user cancels. */
  readonly browse?: ((request: PathRequest) => Promise<readonly string[]>) | undefined;
  /** Returns `false` for a field that is to have no Browse button and take no drop. */
  readonly canBrowse?: ((argument: Argument) => boolean) | undefined;
  /** Resolves with the path under which the program finds a dropped file. */
  readonly upload?: ((file: File) => Promise<string>) | undefined;
  /** Handles a drop on a field in place of `upload`, folders included. Resolves with the paths for the field. */
  readonly drop?: ((request: PathRequest, data: DataTransfer) => Promise<readonly string[]>) | undefined;
  /** Cleans up a pasted path, for example by removing its quotes. */
  readonly pasted?: ((text: string) => string) | undefined;
}

/** Stores presets and recent runs in place of `localStorage`. */
export interface FormStorage {
  read(): string | null | Promise<string | null>;
  write(text: string): unknown;
}
