let memos = new WeakMap<object, WeakMap<object, unknown>>();

/** Computes once for each value, which is sound because values never change. */
export function memoized<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return (key) => {
    const known = memos.get(compute) ?? new WeakMap();
    let result = known.get(key) as Result | undefined;
    if (!result) {
      memos.set(compute, known);
      result = compute(key);
      known.set(key, result);
    }
    return result;
  };
}

/** For the library's functions: a program may well have changed its document in place since its last call. */
export function afresh<Args extends unknown[], Result>(run: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    memos = new WeakMap();
    return run(...args);
  };
}
