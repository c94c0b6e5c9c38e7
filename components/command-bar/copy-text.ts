/**
 * Says whether the text was copied. Where the page may not use the clipboard, `shown` is selected instead, and the
 * user's own copy of it gets the text: what is shown may have its secrets masked.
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
