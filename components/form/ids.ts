/** The id of a part of the field or cell with this key. An id holds no white space. */
export const idOf = (role: 'field' | 'control' | 'hint' | 'error' | 'tool', key: string): string =>
  `${role}-${key.replace(/[\s%]/g, encodeURIComponent)}`;

export const LINE_ID = 'line';
