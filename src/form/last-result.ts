/** Caches the latest result of `work`, and calls it again only when its arguments change. */
export function lastResult<Args extends readonly unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { readonly args: Args; readonly result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((old, index) => old === args[index])) last = { args, result: work(...args) };
    return last.result;
  };
}
