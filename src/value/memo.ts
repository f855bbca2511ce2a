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

/** For where a value may have been changed in place after all. */
export function forgetMemos(): void {
  memos = new WeakMap();
}

/** Computes on the first call only. */
export function lazy<Result extends object>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}
