import { AsyncLocalStorage } from 'node:async_hooks';

/** What one run has learned: for each memoized function, its results. */
const runs = new AsyncLocalStorage<Map<unknown, WeakMap<object, unknown>>>();

/** Does a job with memos of its own, which end with it. Between two runs, a program may change its document in place. */
export const inNewRun = <Result>(job: () => Result): Result => runs.run(new Map(), job);

/** Does a job as part of the current run, if there is one. */
export const inRun = <Result>(job: () => Result): Result => (runs.getStore() ? job() : inNewRun(job));

/** Computes once for each value in a run, which is sound because values never change. */
export function memoized<Key extends object, Result extends object>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return (key) => {
    const memos = runs.getStore();
    const known = memos?.get(compute) ?? new WeakMap();
    let result = known.get(key) as Result | undefined;
    if (!result) {
      memos?.set(compute, known);
      result = compute(key);
      known.set(key, result);
    }
    return result;
  };
}

/** Computes on the first call only. */
export function lazy<Result extends object>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}

/** Computes once for each key, for as long as the returned function lives. */
export function cached<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      result = compute(key);
      results.set(key, result);
    }
    return result;
  };
}
