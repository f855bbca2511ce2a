/** The results of functions whose input never changes. They end with the object that holds them. */
export class Memos {
  private readonly results = new Map<unknown, Map<unknown, unknown>>();

  /** Only the input tells results apart, so `helpers` must have no effect on them. */
  resultOf<Input, Helpers extends unknown[], Result extends object>(
    compute: (input: Input, ...helpers: Helpers) => Result,
    input: Input,
    ...helpers: Helpers
  ): Result {
    let known = this.results.get(compute);
    if (!known) {
      known = new Map();
      this.results.set(compute, known);
    }
    let result = known.get(input) as Result | undefined;
    if (!result) {
      result = compute(input, ...helpers);
      known.set(input, result);
    }
    return result;
  }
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
