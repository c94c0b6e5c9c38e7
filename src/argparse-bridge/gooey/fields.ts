// Gooey's `widget=` and `gooey_options=` as the looks of a field.
import type { ActionRecord } from '../parser-record.js';
import { asText, type Json } from '../../model/json.js';
import type { Widget } from '../../model/presentation.js';
import { defined, type Options } from './options.js';

/** Without one, the field is drawn as its action and type suggest. */
export const WIDGETS = new Map<string, Widget | undefined>([
  ['TextField', 'text'],
  ['CommandField', 'text'],
  ['Textarea', 'textarea'],
  ['PasswordField', 'password'],
  ['IntegerField', 'integer'],
  ['DecimalField', 'decimal'],
  ['Slider', 'slider'],
  ['Dropdown', 'dropdown'],
  ['FilterableDropdown', 'filterable'],
  ['Listbox', 'multiselect'],
  ['DateChooser', 'date'],
  ['TimeChooser', 'time'],
  ['ColourChooser', 'color'],
  ['FileChooser', 'file'],
  ['MultiFileChooser', 'file'],
  ['FileSaver', 'output'],
  ['MultiFileSaver', 'output'],
  ['DirChooser', 'dir'],
  ['MultiDirChooser', 'dir'],
  ['CheckBox', undefined],
  ['BlockCheckbox', undefined],
  ['Counter', undefined],
  ['RadioGroup', undefined],
]);

const LINE_HEIGHT = 20;

/** The extensions of the filter that a wx dialog starts with: `Tables|*.csv;*.tsv|All files|*.*`. */
export function extensionsOf(wildcard: string): string[] {
  const [description = '', patterns = description] = wildcard.split('|');
  const extensions = patterns.split(';').map((pattern) => /^\*(\.[^*?]+)$/.exec(pattern.trim())?.[1]);
  return extensions.every((extension) => extension !== undefined) ? extensions : [];
}

const takesWords = ({ action = 'store', nargs }: ActionRecord): boolean =>
  nargs !== 0 && ['store', 'append', 'extend'].includes(action);

function initialOf(action: ActionRecord, value: Json): ActionRecord['initial'] {
  if (takesWords(action)) return Array.isArray(value) ? value.map(asText) : asText(value);
  return action.action === 'count' ? asText(value) : Boolean(value);
}

/** Gooey's number widgets always hold a number, and scripts count on getting one. */
function numberLooks(action: ActionRecord, widget: Widget | undefined, options: Options): ActionRecord {
  if (widget !== 'integer' && widget !== 'decimal' && widget !== 'slider') return {};
  const usual = widget === 'slider' ? { min: 0, max: 100 } : {};
  const range = { ...usual, ...action.range, ...defined({ min: options.number('min'), max: options.number('max') }) };
  const precision = options.number('precision');
  const step = options.number('increment') ?? (precision === undefined ? undefined : Number(`1e-${precision}`));
  const isEmpty = (action.default ?? action.opaqueDefault) === undefined;
  const start = Math.min(Math.max(0, range.min ?? 0), range.max ?? Infinity);
  return { range, step: step ?? (widget === 'slider' ? 1 : undefined), initial: isEmpty ? String(start) : undefined };
}

export function withLooks(action: ActionRecord, name: string | undefined, options: Options): ActionRecord {
  const isList = name === 'Listbox' && action.nargs !== undefined;
  const wanted = name === 'Listbox' && !isList ? 'dropdown' : WIDGETS.get(name ?? '');
  const widget = takesWords(action) ? wanted : undefined;
  const numbers = numberLooks(action, widget, options);
  const height = options.count('height');
  // Gooey shows the metavar as the label. One like FILE or <n> was meant for the help.
  const { metavar, ...rest } = action;
  const isLabel = typeof metavar === 'string' && (!takesWords(action) || !/^(?:[A-Z\d_-]+|<.*>)$/.test(metavar));
  const help = [options.text('checkbox_label'), options.flag('show_help') === false ? undefined : action.help];
  // The script's own check applies the validator.
  options.pass('validator');
  return defined({
    ...rest,
    ...numbers,
    range: numbers.range ?? action.range,
    [isLabel ? 'label' : 'metavar']: metavar,
    widget: widget ?? action.widget,
    help: help.filter(Boolean).join('\n') || undefined,
    initial: options.read('initial_value', (value) => initialOf(action, value)) ?? numbers.initial,
    placeholder: options.text('placeholder') ?? action.placeholder,
    rows: height && Math.max(2, Math.round(height / LINE_HEIGHT)),
    wide: options.flag('full_width') || undefined,
    readOnly: options.flag('readonly') || undefined,
    hidden: options.flag('visible') === false || action.hidden,
    hideLabel: options.flag('show_label') === false || undefined,
    colors: defined({
      label: options.color('label_color'),
      help: options.color('help_color'),
      error: options.color('error_color'),
    }),
    browse: defined({
      title: options.text('message'),
      folder: options.text('default_dir') ?? options.text('default_path'),
      name: options.text('default_file'),
      extensions: extensionsOf(options.text('wildcard') ?? ''),
    }),
  });
}
