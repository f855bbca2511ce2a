import { getHeapStatistics } from 'node:v8';
import { type Event, parseEvents, YAMLException } from 'js-yaml';
import { lastUpTo } from '../binary-search.js';
import { lineStart, MAX_DEPTH, occurrences, TextError, TOO_DEEP } from '../parsed.js';

const MAX_SEPARATORS = 1_000_000;

/** The most that a key or a value was measured to take, from the parser's event to the written output. */
const BYTES_PER_TOKEN = 550;

/** The parser holds an event for every token before any can be counted, so their number is estimated first. */
function checkSize(text: string): void {
  const available = getHeapStatistics().total_available_size;
  if (text.length < Math.min(MAX_SEPARATORS, available / BYTES_PER_TOKEN)) return;
  const separators = occurrences(/[\n,[{]|- /g, text);
  if (separators > MAX_SEPARATORS)
    throw new TextError(`more lines and items than YAML's limit of ${MAX_SEPARATORS}. Export JSON.`, 0);
  const needed = (separators + occurrences(/:\s|,/g, text)) * BYTES_PER_TOKEN;
  // Node would abort, with no word of the cause.
  if (needed > available)
    throw new TextError(
      'this YAML is too large for the memory that Node may use. Export JSON, or set NODE_OPTIONS=--max-old-space-size=2048.',
      0,
    );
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
