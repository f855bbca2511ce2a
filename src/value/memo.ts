/** Answers about subjects that never change. They end with the object that holds them. */
export class Memos {
  private readonly answersTo = cached((_question: object) => new Map<unknown, unknown>());

  answer<Answer extends object>(question: object, subject: unknown, compute: () => Answer): Answer {
    const answers = this.answersTo(question);
    let answer = answers.get(subject) as Answer | undefined;
    if (!answer) {
      answer = compute();
      answers.set(subject, answer);
    }
    return answer;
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
