import { type Layout, newlineOf } from '../parsed.js';

export interface YamlStyle extends Layout {
  readonly newline: string;
  readonly indent: number;
  readonly indentsLists: boolean;
  /** Symfony puts the dash of an object on a line of its own. */
  readonly loneDash: boolean;
  readonly quote: '"' | "'";
  /** Symfony quotes every string with a space in it. */
  readonly quotesSpaces: boolean;
  readonly quotesStatuses: boolean;
  readonly emptyObject: string;
}

/** An empty text gives the style for converted files. */
export function detectStyle(text: string): YamlStyle {
  const sample = text.slice(0, 100_000);
  const occurrences = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  const indent = /^[^\s#].*:\r?\n( +)[^\s#]/m.exec(sample)?.[1]?.length ?? 2;
  return {
    newline: newlineOf(sample),
    indent,
    indentsLists: !/^( *)[^\s#-].*:\r?\n\1-\s/m.test(sample),
    loneDash: /^ *-\r?$/m.test(sample),
    quote: occurrences(/: "/g) > occurrences(/: '/g) ? '"' : "'",
    quotesSpaces: occurrences(/: ['"]\w+ \w/g) > occurrences(/: \w+ \w/g),
    quotesStatuses: !/^ +[1-5]\d\d:/m.test(sample),
    emptyObject: /: (\{ +\})/.exec(sample)?.[1] ?? '{}',
  };
}
