// No document says that a part was renamed. Only a changelog guesses, and no verdict depends on that.

/** What has taken the place of a part that is gone. */
export interface Successor {
  readonly name: string;
  readonly isCertain: boolean;
}

/** A reason to take a part that went and one that came for the same. */
export interface Clue<Part> {
  readonly fits: (before: Part, after: Part) => boolean;
  /** Whether it leaves no doubt. Otherwise a changelog says only that one replaces the other. */
  readonly isCertain?: boolean;
}

export interface Guess<Part> {
  readonly before: Part;
  readonly after: Part;
  readonly isCertain: boolean;
}

/** Tries the clues in order. A clue counts only where it fits neither of the two with a third. */
export function guessPairs<Part>(
  lost: readonly Part[],
  gained: readonly Part[],
  clues: readonly Clue<Part>[],
): Guess<Part>[] {
  const [olds, news] = [new Set(lost), new Set(gained)];
  return clues.flatMap(({ fits, isCertain = false }) => {
    const guesses = [...olds].flatMap((before) => {
      const [after, rival] = [...news].filter((one) => fits(before, one));
      const isOnly = after && !rival && [...olds].every((other) => other === before || !fits(other, after));
      return isOnly ? [{ before, after, isCertain }] : [];
    });
    for (const { before, after } of guesses) {
      olds.delete(before);
      news.delete(after);
    }
    return guesses;
  });
}

/** Whether two parts agree in a feature that they both have. */
export const share =
  <Part>(featureOf: (part: Part) => string) =>
  (before: Part, after: Part): boolean =>
    featureOf(before) !== '' && featureOf(before) === featureOf(after);
