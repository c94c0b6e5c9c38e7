/**
 * Copies the text, and returns whether that worked. If the clipboard is not available, selects `shown` instead. Copying
 * that selection by hand then gives the real text, because `shown` may have its secrets masked.
 */
export async function copyText(text: string, shown: HTMLElement | null | undefined): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    if (!shown) return false;
    shown.focus();
    if (shown instanceof HTMLTextAreaElement) shown.select();
    else getSelection()?.selectAllChildren(shown);
    shown.oncopy = (event) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    shown.onblur = shown.oninput = () => (shown.oncopy = null);
    return false;
  }
}
