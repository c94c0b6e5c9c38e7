/** The English texts of the menus and their dialogs. */
export const MENU_TEXTS = {
  'menus.close': 'Close',
  'menus.license': 'Licence',
  'menus.developer': 'Developer',
  'menus.website': 'Website',
} as const;
