// Tells JSON from YAML, and both from the other text that ends up in an export's file.
import { readJson } from './json/index.js';
import { type Parsed, TextError } from './parsed.js';
import { spanWithoutNotices } from './php-notices.js';

export type Syntax = 'json' | 'yaml';

interface Reading {
  readonly syntax: Syntax;
  readonly parsed: Parsed;
  /** The offsets of text that is not part of the document. */
  readonly noise: readonly number[];
}

export const loadYaml = (): Promise<typeof import('./yaml/index.js')> => import('./yaml/index.js');

/** A line that starts with an object. In YAML none does, except the document's first. */
const JSON_LINE = /^\{\s*"/m;
/** Where an export starts, whatever has been printed before it. */
const EXPORT_START = /\{\s*"openapi"\s*:/;
const LOG_LINES = /^(?:\{.*\}\r?\n)+$/;
const YAML_PREAMBLE = /^(?:\s|#.*\n|%.*\n|---)*$/;

function readAsJson(text: string, start: number): Reading {
  const parsed = readJson(text, start);
  const after = text.slice(parsed.end).search(/\S/);
  // More JSON is not noise: it is a second document, or the rest of one that a stray brace closed.
  if (after >= 0 && (/^\s*(?:[,\]}"]|\{\s*")/.test(text.slice(parsed.end)) || JSON_LINE.test(text.slice(parsed.end)))) {
    throw new TextError(
      'more JSON follows the end of the document. Remove it, or correct the braces before it.',
      parsed.end + after,
    );
  }
  const before = text.search(/\S/);
  return {
    syntax: 'json',
    parsed,
    noise: [...(before < start ? [before] : []), ...(after < 0 ? [] : [parsed.end + after])],
  };
}

const YAML_EXPORT = /^["']?openapi["']?:/m;

async function readAsYaml(text: string): Promise<Reading> {
  const { readYaml } = await loadYaml();
  const { start, end, notices } = YAML_EXPORT.test(text)
    ? spanWithoutNotices(text)
    : { start: 0, end: text.length, notices: [] };
  try {
    const parsed = readYaml(text.slice(start, end));
    return {
      syntax: 'yaml',
      parsed: { ...parsed, offsetOf: (path) => start + parsed.offsetOf(path) },
      noise: notices,
    };
  } catch (error) {
    throw error instanceof TextError ? new TextError(error.message, start + error.offset) : error;
  }
}

/** The offset of git's first conflict marker, or -1. */
export const conflictIn = (text: string): number => (text.includes('<<<<<<<') ? text.search(/^<{7}/m) : -1);

export async function readText(text: string): Promise<Reading> {
  const first = text.search(/\S/);
  if (first < 0)
    throw new TextError(
      'the file is empty. Check that the export, or the command before this one in the pipe, ran.',
      0,
    );
  const conflict = conflictIn(text);
  if (conflict >= 0) throw new TextError('git conflict markers. Resolve the conflict, or export again.', conflict);
  if (/^<(?:!doctype|html|head|body|!--)/i.test(text.slice(first, first + 9))) {
    throw new TextError('this is an HTML page, not JSON or YAML. Export the document again.', first);
  }
  const isJson = /^(?:\{\s*(?:["}]|$)|\[\s*[[{"\]])/.test(text.slice(first, first + 200));
  const line = text.search(JSON_LINE);
  if (!isJson && (YAML_EXPORT.test(text) || (line >= 0 && YAML_PREAMBLE.test(text.slice(0, line)))))
    return readAsYaml(text);
  // Symfony logs JSON too, a line at a time.
  const exported = text.search(EXPORT_START);
  if (exported >= 0 && (!isJson || LOG_LINES.test(text.slice(first, exported)))) return readAsJson(text, exported);
  return isJson || line >= 0 ? readAsJson(text, isJson ? first : line) : readAsYaml(text);
}
