/** Takes off the quotes that Explorer's "Copy as path" puts around each path. No Windows path can hold a quote. */
export function unquoteExplorerPaths(text: string): string {
  return text.replace(/^"((?:[a-z]:\\|\\\\)[^"\r\n]*)"$/gim, '$1');
}
