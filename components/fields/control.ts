import { withText } from '../../src/form/state.js';
import type { TextInput, FieldView, ListInput } from '../../src/form/view.js';
import type { Argument } from '../../src/model/argument.js';
import type { FormContext } from '../form/context.js';

/** What the controls of one field share. */
export interface ControlContext {
  readonly form: FormContext;
  readonly field: FieldView;
  /** The ids of its hint and its errors. */
  readonly describedBy: string | undefined;
  /** The keys of the invalid inputs. The empty key stands for all of them. */
  readonly invalidKeys: readonly string[];
}

/** What a widget needs to render one value of a field. */
export interface Control extends ControlContext {
  readonly argument: Argument;
  readonly cell: TextInput;
  /** An accessible name such as "File 2", if the field's label is not enough. */
  readonly name?: string | undefined;
  /** The list that the value is in, and its position there. */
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
