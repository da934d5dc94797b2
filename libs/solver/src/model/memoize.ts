/**
 * Keeps what `derive` makes of an object for as long as the object lives, so that the tasks of a job that run on one
 * thread share it. Further arguments must not change the value, and the value must not hold a step's `Search`.
 */
export function memoize<Key extends object, Rest extends unknown[], Value>(
  derive: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, ...rest) => {
    const value = known.get(key) ?? derive(key, ...rest);
    known.set(key, value);
    return value;
  };
}
