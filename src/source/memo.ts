const forgetters: (() => void)[] = [];

/** Computes once for each value, which is sound because values never change. */
export function memoized<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  let known = new WeakMap<Key, Result>();
  forgetters.push(() => {
    known = new WeakMap();
  });
  return (key) => {
    let result = known.get(key);
    if (!result) {
      result = compute(key);
      known.set(key, result);
    }
    return result;
  };
}

/** For the library's functions: a program may well have changed its document in place since its last call. */
export function afresh<Args extends unknown[], Result>(run: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    for (const forget of forgetters) forget();
    return run(...args);
  };
}
