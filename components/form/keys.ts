/** Outside the shadow root, a key's target is `<cli-form>` and not an input, so the page would mistake typing for shortcuts. */
export function keepTypingInside(event: KeyboardEvent): void {
  const isForPage = event.key === 'Escape' || event.key === 'Tab' || event.metaKey || (event.ctrlKey && !event.altKey);
  const [target] = event.composedPath();
  if (!isForPage && target instanceof Element && target.matches('input, textarea, select, [role=tab]'))
    event.stopPropagation();
}

export const isEnter = (event: KeyboardEvent): boolean => event.key === 'Enter' && !event.isComposing;

/** Ctrl+Enter or Cmd+Enter, which submits from anywhere. */
export const isSubmitKey = (event: KeyboardEvent): boolean => isEnter(event) && (event.ctrlKey || event.metaKey);
