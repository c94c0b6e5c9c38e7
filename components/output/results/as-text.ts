/** Formats any value as indented JSON, including values that `JSON.stringify` rejects. */
export function jsonText(value: unknown): string {
  const above: unknown[] = [];
  function replace(this: unknown, _: string, item: unknown): unknown {
    if (typeof item === 'bigint' || typeof item === 'function' || item instanceof Error) return String(item);
    if (!(item instanceof Object)) return item ?? null;
    above.length = above.indexOf(this) + 1;
    if (above.includes(item)) return '[circular]';
    const plain: unknown = item instanceof Map ? Object.fromEntries(item) : item instanceof Set ? [...item] : item;
    above.push(item, plain);
    if (plain === item) above.pop();
    return plain;
  }
  return JSON.stringify(value, replace, 2);
}

function cellText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  return typeof value === 'string' ? value : value === null || value === undefined ? '' : jsonText(value);
}

export interface TableData {
  /** A table whose rows are arrays may have no headers. */
  readonly headers: readonly string[] | undefined;
  readonly cells: readonly (readonly string[])[];
}

export function toTableData(rows: readonly object[], columns: readonly string[] | undefined): TableData {
  const headers = columns ?? (rows.every(Array.isArray) ? undefined : [...new Set(rows.flatMap(Object.keys))]);
  const valuesOf = (row: object): unknown[] =>
    Array.isArray(row)
      ? row
      : (headers ?? []).map((head): unknown => (Object.hasOwn(row, head) ? Reflect.get(row, head) : ''));
  return { headers, cells: rows.map((row) => valuesOf(row).map(cellText)) };
}

export function csvText({ headers, cells }: TableData): string {
  const field = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return [...(headers ? [headers] : []), ...cells].map((row) => `${row.map(field).join()}\r\n`).join('');
}
