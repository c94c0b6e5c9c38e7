export const MENU_TEXTS = {
  'menus.close': 'Close',
  'menus.license': 'Licence',
  'menus.developer': 'Developer',
  'menus.website': 'Website',
} as const;
