/** Calls `work` again only when its arguments differ from the last call's. */
export function lastResult<Args extends readonly unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Result {
  let last: { readonly args: Args; readonly result: Result } | undefined;
  return (...args) => {
    if (!last?.args.every((old, index) => old === args[index])) last = { args, result: work(...args) };
    return last.result;
  };
}
