/** The element id for one piece of the field or input with this key. White space is escaped. */
export const idOf = (role: 'field' | 'control' | 'hint' | 'error' | 'tool', key: string): string =>
  `${role}-${key.replace(/[\s%]/g, encodeURIComponent)}`;

/** The id of the command line in the bar. */
export const LINE_ID = 'line';
