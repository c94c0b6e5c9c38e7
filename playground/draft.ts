// The text outlives a reload of the tab. Where storage is blocked, it just does not.
const KEY = 'cli-form-playground';

export function readDraft(): string | null {
  try {
    return sessionStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function writeDraft(text: string): void {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    // The text is still in its box.
  }
}
