import type { Scope, Target } from '../model/spec.js';

/** One text. Without `text` it is not given; the empty text is a value. */
export interface TextInput {
  readonly kind: 'cell';
  readonly key: string;
  readonly text: string | undefined;
  /** The default's part for this cell, while the field is left alone. */
  readonly placeholder: string;
}

export interface RowView<Content> {
  readonly id: number;
  readonly content: Content;
}

/** What a field holds. */
export type FieldInput =
  | TextInput
  /** A checkbox. With `value`, ticking it offers a value that may be left out. */
  | {
      readonly kind: 'switch';
      readonly key: string;
      readonly on: boolean;
      readonly fixed: boolean;
      readonly value?: FieldInput;
    }
  | { readonly kind: 'count'; readonly key: string; readonly text: string | undefined; readonly least: number }
  /** `--x`, `--no-x` or neither. `text` is the flag. */
  | { readonly kind: 'on-off'; readonly key: string; readonly text: string | undefined }
  | { readonly kind: 'tuple'; readonly key: string; readonly cells: readonly TextInput[] }
  | ListInput;

export interface ListInput {
  readonly kind: 'list';
  readonly key: string;
  readonly rows: readonly RowView<FieldInput>[];
  /** Where the option can be given with no items, whether it is. */
  readonly bare?: boolean;
}

interface Placed {
  readonly key: string;
  readonly scope: Scope;
  readonly required: boolean;
  /** Whether the usage needs it whatever else is typed. Its place follows from this, so typing moves nothing. */
  readonly essential: boolean;
  /** Whether something was entered here. */
  readonly changed: boolean;
  /** The argument or command that it is, or starts with. */
  readonly target: Target;
}

export interface FieldView extends Placed {
  readonly kind: 'field';
  readonly label: string;
  readonly input: FieldInput;
  /** What the program gets where the field is left alone. A secret's is never shown. */
  readonly defaults: readonly string[];
}

export interface BranchView {
  readonly name: string;
  readonly label: string;
  readonly code: string;
  readonly help: string;
  readonly targets: readonly Target[];
}

export interface ChoiceView extends Placed {
  readonly kind: 'choice';
  readonly picksCommand: boolean;
  /** The command that it comes after, if it picks one. */
  readonly after: string;
  readonly branches: readonly BranchView[];
  /** The name of the chosen branch, or the empty text. */
  readonly chosen: string;
  /** The chosen branch's fields. Those of a command follow the chooser instead. */
  readonly children: readonly ViewNode[];
}

/** Several fields that repeat as a unit. */
export interface RowsView extends Placed {
  readonly kind: 'rows';
  readonly label: string;
  readonly rows: readonly RowView<readonly ViewNode[]>[];
  /** Whether the last row may be removed. */
  readonly mayBeEmpty: boolean;
}

export type ViewNode = FieldView | ChoiceView | RowsView;

/** The nodes and all below them, in reading order. */
export function flatten(nodes: readonly ViewNode[], found: ViewNode[] = []): ViewNode[] {
  for (const node of nodes) {
    found.push(node);
    if (node.kind === 'choice') flatten(node.children, found);
    else if (node.kind === 'rows') for (const { content } of node.rows) flatten(content, found);
  }
  return found;
}

/** The input and all inside it. */
export function inputsOf(input: FieldInput): FieldInput[] {
  if (input.kind === 'tuple') return [input, ...input.cells];
  if (input.kind === 'list') return [input, ...input.rows.flatMap(({ content }) => inputsOf(content))];
  return input.kind === 'switch' && input.value ? [input, ...inputsOf(input.value)] : [input];
}
