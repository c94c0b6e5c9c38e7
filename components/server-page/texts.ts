import type { Translate } from '../../src/form/translate.js';

export const SERVER_PAGE_TEXTS = {
  'runner.folder': 'Working folder',
  'runner.via': 'Runs through',
  'runner.lost': 'The connection to cli-form is lost. If it has ended, start it again: what you entered is kept.',
  'runner.closed': 'This form has ended. You can close this tab.',
  'runner.moreFiles': 'Further files written: {count}',
  'runner.path': 'Folder',
  'runner.up': 'Parent folder',
  'runner.home': 'Home folder',
  'runner.filter': 'Filter by name',
  'runner.contents': 'Files and folders',
  'runner.empty': 'There is nothing to choose here.',
  'runner.more': 'Not listed: {count}. Filter by name to find them.',
  'runner.hidden': 'Show hidden files',
  'runner.only': 'Only {extensions}',
  'runner.name': 'Name',
  'runner.exists': 'A file with this name exists, and may be replaced.',
  'runner.newFolder': 'New folder',
  'runner.create': 'Create',
  'runner.cancel': 'Cancel',
  'runner.choose': 'Choose',
} as const;

export type PageTranslate = Translate<keyof typeof SERVER_PAGE_TEXTS>;
