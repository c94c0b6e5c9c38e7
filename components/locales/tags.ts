/** `zh-TW` as `zh-TW`, `zh-Hant` and `zh`. None for a tag that is malformed. */
export function tagsToTry(wanted: string): string[] {
  try {
    const locale = new Intl.Locale(wanted.replace('_', '-'));
    return [...new Set([locale.baseName, `${locale.language}-${locale.maximize().script ?? ''}`, locale.language])];
  } catch {
    return [];
  }
}

export const isRightToLeft = (tag: string): boolean => /^(?:ar|ckb|dv|fa|he|ps|ur|yi)\b/.test(tag);
