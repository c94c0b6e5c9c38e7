// Formats durations and file sizes for a language.

const inUnit = (amount: number, unit: string, tag: string, digits = 0): string =>
  new Intl.NumberFormat(tag, { style: 'unit', unit, maximumFractionDigits: digits }).format(amount);

/** Uses the two largest units, as in "2 min 5 sec". `isExact` keeps fractions of a second for short durations. */
export function formatDuration(milliseconds: number, tag: string, isExact = false): string {
  if (isExact && milliseconds < 1000) return inUnit(milliseconds, 'millisecond', tag);
  if (isExact && milliseconds < 10_000) return inUnit(milliseconds / 1000, 'second', tag, 1);
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return inUnit(seconds, 'second', tag);
  if (minutes < 60) return `${inUnit(minutes, 'minute', tag)} ${inUnit(seconds % 60, 'second', tag)}`;
  return `${inUnit(Math.floor(minutes / 60), 'hour', tag)} ${inUnit(minutes % 60, 'minute', tag)}`;
}

export function formatSize(bytes: number, tag: string): string {
  if (bytes < 1000) return `${bytes} B`;
  const power = Math.min(Math.floor(Math.log10(bytes) / 3), 3);
  return inUnit(bytes / 1000 ** power, ['kilobyte', 'megabyte', 'gigabyte'][power - 1] ?? 'byte', tag, 1);
}
