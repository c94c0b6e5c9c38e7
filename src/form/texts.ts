import { REFUSAL_TEXTS } from '../argv/refusal-texts.js';
import type { Translate } from './translate.js';

/** The English texts of the form. */
export const FORM_TEXTS = {
  ...REFUSAL_TEXTS,

  'form.loading': 'Loading…',
  'form.broken': 'This form cannot be shown',
  'form.warnings': {
    one: '{count} note for the author of this form',
    other: '{count} notes for the author of this form',
  },
  'form.usage': 'Usage',
  'form.more': 'More',
  'form.noFields': 'There is nothing to fill in.',

  'form.command': 'Command',
  'form.subcommand': 'Command after {name}',
  'form.chooseOne': 'Choose one',
  'form.none': 'None',
  'form.options': 'Options',
  'form.optionsOf': 'Options of {name}',
  'form.set': '{count} set',

  'form.required': '(required)',
  'form.deprecated': '(deprecated)',
  'form.notSet': 'Not set',
  'form.on': 'On',
  'form.off': 'Off',
  'form.default': 'Default: {value}',
  'form.addsTo': 'Adds to: {value}',
  'form.alwaysOn': 'The program has this on either way.',
  'form.range': 'From {min} to {max}',
  'form.atLeast': '{min} or more',
  'form.atMost': '{max} or less',
  'form.accept': 'File types: {value}',
  'form.env': 'Environment variable: {value}',
  'form.empty': 'Empty text',
  'form.noItems': 'Empty list',
  'form.show': 'Show',
  'form.hide': 'Hide',
  'form.pick': 'Pick…',
  'form.browse': 'Browse…',
  'form.add': 'Add {name}',
  'form.remove': 'Remove {name}',
  'form.raise': 'Move {name} up',
  'form.increase': 'Increase {name}',
  'form.decrease': 'Decrease {name}',
  'form.showMore': 'Show more ({count})',

  'form.search': 'Search options',
  'form.found': { one: '{count} option found', other: '{count} options found' },
  'form.changedOnly': 'Changed only',
  'form.reset': 'Reset',
  'form.undo': 'Undo reset',

  'form.problem': 'There is a problem',
  'form.error': 'Error:',
  'form.enter': 'Enter a value for {name}.',
  'form.choose': 'Choose a value for {name}.',
  'form.toCheck': 'Still to fill in or check: {names}',
  'form.unplaced': 'These words do not fit any field: {words}',
  'form.discard': 'Discard them',

  'form.commandLine': 'Command line',
  'form.edit': 'Edit',
  'form.shell': 'Shell',
  'form.copy': 'Copy',
  'form.copyCommand': 'Copy command',
  'form.copied': 'Copied',
  'form.copiedSecret': 'Copied, with the real secret',
  'form.copyByHand': 'Press Ctrl+C to copy',
  'form.cannotCarry': 'This shell cannot pass on the value of {name}. Choose another shell, or change the value.',
  'form.submit': 'Submit',
} as const;

export type FormTranslate = Translate<keyof typeof FORM_TEXTS>;
