import type { Scope, Target } from '../model/spec.js';

/** One text box. If `text` is `undefined` the value is not given; the empty string is a value. */
export interface TextInput {
  readonly kind: 'cell';
  readonly key: string;
  readonly text: string | undefined;
  /** This box's part of the default, shown while the field is empty. */
  readonly placeholder: string;
}

export interface RowView<Content> {
  readonly id: number;
  readonly content: Content;
}

/** The controls of a field. */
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
  /** Whether the option is given with no items. It is absent if the option does not allow that. */
  readonly bare?: boolean;
}

interface NodeBase {
  readonly key: string;
  readonly scope: Scope;
  readonly required: boolean;
  /**
   * Whether the usage requires it regardless of other input. The layout uses this, so that typing never moves a field.
   */
  readonly essential: boolean;
  /** Whether something was entered here. */
  readonly changed: boolean;
  /** The node's argument or command, or the first one inside it. */
  readonly target: Target;
}

export interface FieldView extends NodeBase {
  readonly kind: 'field';
  readonly label: string;
  readonly input: FieldInput;
  /** What the program gets if the field is left empty. It is empty for a secret. */
  readonly defaults: readonly string[];
  /** For an option that may be given again and has one row so far: the list to which another row can be added. */
  readonly repeat?: ListInput;
}

export interface BranchView {
  readonly name: string;
  readonly label: string;
  readonly code: string;
  readonly help: string;
  readonly targets: readonly Target[];
}

export interface ChoiceView extends NodeBase {
  readonly kind: 'choice';
  readonly picksCommand: boolean;
  /** For a chooser of commands, the label of the preceding command. */
  readonly after: string;
  readonly branches: readonly BranchView[];
  /** The name of the chosen branch, or the empty string. */
  readonly chosen: string;
  /** The chosen branch's fields. Those of a command follow the chooser instead. */
  readonly children: readonly ViewNode[];
}

/** Several fields that repeat as a unit. */
export interface RowsView extends NodeBase {
  readonly kind: 'rows';
  readonly label: string;
  readonly rows: readonly RowView<readonly ViewNode[]>[];
  /** Whether the last row may be removed. */
  readonly mayBeEmpty: boolean;
}

export type ViewNode = FieldView | ChoiceView | RowsView;

/** The nodes and all their descendants, in reading order. */
export function flatten(nodes: readonly ViewNode[], found: ViewNode[] = []): ViewNode[] {
  for (const node of nodes) {
    found.push(node);
    if (node.kind === 'choice') flatten(node.children, found);
    else if (node.kind === 'rows') for (const { content } of node.rows) flatten(content, found);
  }
  return found;
}

/** The input and all inputs nested in it. */
export function inputsOf(input: FieldInput): FieldInput[] {
  if (input.kind === 'tuple') return [input, ...input.cells];
  if (input.kind === 'list') return [input, ...input.rows.flatMap(({ content }) => inputsOf(content))];
  return input.kind === 'switch' && input.value ? [input, ...inputsOf(input.value)] : [input];
}
