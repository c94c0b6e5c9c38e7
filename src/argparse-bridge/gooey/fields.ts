// Maps Gooey's `widget=` and `gooey_options=` to an argument's presentation.
import type { ActionRecord } from '../parser-record.js';
import { asText, type Json } from '../../model/json.js';
import type { Widget } from '../../model/presentation.js';
import { omitEmpty } from '../omit-empty.js';
import { type GooeyOptions } from './options.js';

/** Our widget for each of Gooey's. Where it is `undefined`, the argument's action and type decide. */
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
function extensionsOf(wildcard: string): string[] {
  const [description = '', patterns = description] = wildcard.split('|');
  const extensions = patterns.split(';').map((pattern) => /^\*(\.[^*?]+)$/.exec(pattern.trim())?.[1]);
  return extensions.every((extension) => extension !== undefined) ? extensions : [];
}

const takesValues = ({ action = 'store', nargs }: ActionRecord): boolean =>
  nargs !== 0 && ['store', 'append', 'extend'].includes(action);

function initialOf(action: ActionRecord, value: Json): ActionRecord['initial'] {
  if (takesValues(action)) return Array.isArray(value) ? value.map(asText) : asText(value);
  return action.action === 'count' ? asText(value) : Boolean(value);
}

/** Gooey's number widgets always hold a number, and scripts rely on getting one. */
function numberSettings(action: ActionRecord, widget: Widget | undefined, options: GooeyOptions): ActionRecord {
  if (widget !== 'integer' && widget !== 'decimal' && widget !== 'slider') return {};
  const sliderRange = widget === 'slider' ? { min: 0, max: 100 } : {};
  const range = {
    ...sliderRange,
    ...action.range,
    ...omitEmpty({ min: options.number('min'), max: options.number('max') }),
  };
  const precision = options.number('precision');
  const step = options.number('increment') ?? (precision === undefined ? undefined : Number(`1e-${precision}`));
  const isEmpty = (action.default ?? action.opaqueDefault) === undefined;
  const start = Math.min(Math.max(0, range.min ?? 0), range.max ?? Infinity);
  return { range, step: step ?? (widget === 'slider' ? 1 : undefined), initial: isEmpty ? String(start) : undefined };
}

/**
 * Gooey puts a default into the field as text and sends it, where argparse would use it as it is. That matters for a
 * required argument, for a text given to a list, and for a number that no `type` converts back.
 */
function withSentDefault(action: ActionRecord, widget: string | undefined, pathSeparator: string): ActionRecord {
  const { default: value, ...rest } = action;
  if (!takesValues(action) || value === undefined || value === null || value === '') return action;
  const isList = action.nargs !== undefined && action.nargs !== '?';
  if (isList && !Array.isArray(value)) {
    const text = asText(value);
    if (widget?.startsWith('Multi')) return { ...rest, initial: text.split(pathSeparator) };
    const words = widget === 'Listbox' ? [text] : (text.match(/"[^"]*"|'[^']*'|\S+/g) ?? []);
    return { ...rest, initial: words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2')) };
  }
  const isUnconverted = typeof value === 'number' && action.type !== 'int' && action.type !== 'float';
  return action.required || isUnconverted ? { ...rest, initial: initialOf(action, value) } : action;
}

/** The action with its Gooey widget and options applied. */
export function withGooeyOptions(
  declared: ActionRecord,
  name: string | undefined,
  options: GooeyOptions,
  pathSeparator: string,
): ActionRecord {
  // Gooey sends several folders as one word.
  const joined = name === 'MultiDirChooser' ? { ...declared, nargs: '+' as const, separator: pathSeparator } : declared;
  const action = withSentDefault(joined, name, pathSeparator);
  const isList = name === 'Listbox' && action.nargs !== undefined;
  const wanted = name === 'Listbox' && !isList ? 'dropdown' : WIDGETS.get(name ?? '');
  const widget = takesValues(action) ? wanted : undefined;
  const numbers = numberSettings(action, widget, options);
  const height = options.positiveInteger('height');
  // Gooey shows the metavar as the label. One like FILE or <n> was meant for the help.
  const { metavar, ...rest } = action;
  const isLabel = typeof metavar === 'string' && (!takesValues(action) || !/^(?:[A-Z\d_-]+|<.*>)$/.test(metavar));
  const help = [options.text('checkbox_label'), options.flag('show_help') === false ? undefined : action.help];
  // The probe applies the validator when the form is submitted.
  options.markRead('validator');
  return omitEmpty({
    ...rest,
    ...numbers,
    range: numbers.range ?? action.range,
    [isLabel ? 'label' : 'metavar']: metavar,
    widget: widget ?? action.widget,
    help: help.filter(Boolean).join('\n') || undefined,
    initial: options.read('initial_value', (value) => initialOf(action, value)) ?? action.initial ?? numbers.initial,
    placeholder: options.text('placeholder') ?? action.placeholder,
    rows: height && Math.max(2, Math.round(height / LINE_HEIGHT)),
    wide: options.flag('full_width') || undefined,
    readOnly: options.flag('readonly') || undefined,
    hidden: options.flag('visible') === false || action.hidden,
    hideLabel: options.flag('show_label') === false || undefined,
    colors: omitEmpty({
      label: options.color('label_color'),
      help: options.color('help_color'),
      error: options.color('error_color'),
    }),
    browse: omitEmpty({
      title: options.text('message'),
      folder: options.text('default_dir') ?? options.text('default_path'),
      name: options.text('default_file'),
      extensions: extensionsOf(options.text('wildcard') ?? ''),
    }),
  });
}
