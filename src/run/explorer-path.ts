/** Removes the quotes that Explorer's "Copy as path" adds. A Windows path cannot contain a quote. */
export function unquoteExplorerPaths(text: string): string {
  return text.replace(/^"((?:[a-z]:\\|\\\\)[^"\r\n]*)"$/gim, '$1');
}
