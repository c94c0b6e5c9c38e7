import { withText } from '../../src/form/state.js';
import type { TextInput, FieldView, ListInput } from '../../src/form/view.js';
import type { Argument } from '../../src/model/argument.js';
import type { FormContext } from '../form/context.js';

/** What all the controls of a field have in common. */
export interface FieldContext {
  readonly form: FormContext;
  readonly field: FieldView;
  /** The ids of its hint and its errors. */
  readonly describedBy: string | undefined;
  /** The keys of the cells at fault. The field's own stands for all. */
  readonly invalidKeys: readonly string[];
}

/** One value of a field, as a widget gets it. */
export interface Control extends FieldContext {
  readonly argument: Argument;
  readonly cell: TextInput;
  /** Its own name, where the field's label is not enough: "File 2". */
  readonly name?: string | undefined;
  /** The list that it is a row of, and its place there. */
  readonly row?: { readonly list: ListInput; readonly index: number } | undefined;
}

export const isInvalid = ({ invalidKeys, cell }: Control): boolean =>
  invalidKeys.includes(cell.key) || invalidKeys.includes('');

export const nameOf = ({ name, field }: Control): string => name ?? field.label;

export function setText({ form, cell }: Control, text: string | undefined): void {
  form.edit(withText(form.state, cell.key, text));
}

/** The value of the control that an event came from. */
export const valueOf = ({ currentTarget }: Event): string =>
  currentTarget && 'value' in currentTarget ? String(currentTarget.value) : '';
