// Lists in a sentence. `Intl.ListFormat` would have each run load the data of a locale.

const joinedWith =
  (conjunction: string) =>
  (texts: readonly string[]): string =>
    texts.length > 1 ? `${texts.slice(0, -1).join(', ')} ${conjunction} ${texts.at(-1)}` : texts.join();

export const andList = joinedWith('and');
export const orList = joinedWith('or');
