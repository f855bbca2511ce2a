import { type Event, parseEvents, YAMLException } from 'js-yaml';
import { lastUpTo } from '../binary-search.js';
import { lineStart, MAX_DEPTH, TextError, TOO_DEEP } from '../parsed.js';

const MAX_SEPARATORS = 1_000_000;

/** The parser holds an event for every token before any can be counted, so their number is estimated first. */
function checkSize(text: string): void {
  const separator = /[\n,[{]|- /g;
  for (let found = 0; separator.test(text); found++) {
    if (found < MAX_SEPARATORS) continue;
    throw new TextError(
      `more lines and items than YAML's limit of ${MAX_SEPARATORS}. Export JSON.`,
      separator.lastIndex,
    );
  }
}

function parse(text: string): Event[] | TextError {
  try {
    return parseEvents(text, { maxDepth: MAX_DEPTH + 2 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const message = /maxDepth/.test(error.reason) ? TOO_DEEP : `invalid YAML: ${error.reason}.`;
    return new TextError(message, error.mark?.position ?? 0);
  }
}

/** A closing bracket that starts a line, unless that is a block scalar's first line, which sets its indentation. */
const CLOSER = /(?=[\]}])(?<=\n *)(?<![|>][-+\d]*(?:[ \t]+#.*)?\s+)/g;
const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'];

/**
 * People close a `[…]` of several lines at the indentation of its key. YAML 1.2 forbids that, but other parsers read
 * it, so the parser is given a copy with those brackets indented.
 */
function parseWithClosersIndented(text: string): Event[] | TextError {
  const inserted = [-1, ...Array.from(text.matchAll(CLOSER), ({ index }, earlier) => index + earlier)];
  const original = (offset: number): number => offset - lastUpTo(inserted, offset - 1);
  const result = parse(text.replace(CLOSER, ' '));
  if (result instanceof TextError) return new TextError(result.message, original(result.offset));
  for (const event of result as unknown as Record<string, number>[]) {
    for (const key of OFFSETS) if (event[key] !== undefined) event[key] = original(event[key]);
  }
  return result;
}

/** Text from a web page or a chat brings these along, and the parser stumbles only some way after them. */
function pastingFault(text: string, errorOffset: number): TextError | undefined {
  const fence = text.search(/\S/);
  if (text.startsWith('```', fence)) return new TextError('a Markdown code fence. Remove it and its partner.', fence);
  const from = lineStart(text, lineStart(text, errorOffset) - 1);
  const space = /\u00a0(?<=^ *(?:-|[^\s:]+:)?.)/m.exec(text.slice(from, errorOffset + 1));
  return space ? new TextError('a no-break space where YAML needs a plain one.', from + space.index) : undefined;
}

export function eventsOf(text: string): Event[] {
  checkSize(text);
  let result = parse(text);
  if (result instanceof TextError && /[\]}]/.test(text.charAt(result.offset))) result = parseWithClosersIndented(text);
  if (result instanceof TextError) throw pastingFault(text, result.offset) ?? result;
  return result;
}
