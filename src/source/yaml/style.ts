/** The habits of a YAML file, which text added to it should share. */
export interface YamlStyle {
  readonly newline: '\n' | '\r\n';
  /** Columns from a key to the keys under it. */
  readonly indent: number;
  /** Columns from a key to the dashes under it; may be 0. */
  readonly listIndent: number;
  /** Whether a mapping or list inside a list starts on the line after its dash. */
  readonly dashAlone: boolean;
  readonly quote: "'" | '"';
  /** Symfony quotes every string that holds a space. */
  readonly quoteSpaces: boolean;
  readonly emptyDict: '{}' | '{  }';
  readonly quoteStatusCodes: boolean;
}

export const DEFAULT_STYLE: YamlStyle = {
  newline: '\n',
  indent: 2,
  listIndent: 2,
  dashAlone: false,
  quote: "'",
  quoteSpaces: false,
  emptyDict: '{}',
  quoteStatusCodes: true,
};

// Habits show early, and a sample keeps the cost flat on large files.
const SAMPLE_LENGTH = 200_000;

/** The commonest step from a key that ends its line to the keys, or the dashes, under it. */
function usualStep(sample: string, under: 'keys' | 'dashes'): number | undefined {
  const votes = new Map<number, number>();
  for (const [, outer = '', inner = '', dash] of sample.matchAll(/^( *)[^\s#-].*:\r?\n(?=( *)(?:(-\s)|[^\s#]))/gm)) {
    const step = inner.length - outer.length;
    if (under === 'dashes' ? dash && step >= 0 : !dash && step > 0) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  return [...votes].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Goes by the majority of lines. A wrong guess changes how new text looks, never what it means. */
export function detectStyle(text: string): YamlStyle {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  const indent = usualStep(sample, 'keys') ?? DEFAULT_STYLE.indent;
  return {
    newline: count(/\r\n/g) > count(/(?<!\r)\n/g) ? '\r\n' : '\n',
    indent,
    listIndent: usualStep(sample, 'dashes') ?? indent,
    dashAlone: count(/^ *-$/gm) > count(/^ *- [\w$]+:\s/gm),
    quote: count(/(?:^ *|[:-] )"/gm) > count(/(?:^ *|[:-] )'/gm) ? '"' : "'",
    quoteSpaces: count(/: ['"]\w+ [\w .]+['"]$/gm) > count(/: \w+ [\w .]+$/gm),
    emptyDict: count(/\{ {2}\}/g) > count(/[:-] \{\}/g) ? '{  }' : '{}',
    quoteStatusCodes: count(/^ *['"][1-5]\d\d['"]:/gm) >= count(/^ *[1-5]\d\d:/gm),
  };
}
