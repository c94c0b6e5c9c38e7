/** Caches what `derive` computes from an immutable object, for as long as the object lives. */
export function memoize<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const derived = new WeakMap<Key, Value>();
  return (key) => {
    let value = derived.get(key);
    if (value === undefined) derived.set(key, (value = derive(key)));
    return value;
  };
}
