import { decode } from './decode.js';
import { OasError } from './error.js';
import { readJson } from './json/index.js';
import { printJson } from './json/print.js';
import { type Parsed, TextError } from './parsed.js';
import type { Path } from './pointer.js';
import { lastUpTo } from './search.js';
import type { Value } from './value.js';

export type Syntax = 'json' | 'yaml';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A file as read: its value, and the means to write an edit of it. */
export interface Source {
  readonly name: string;
  readonly syntax: Syntax;
  readonly value: Value;
  readonly warnings: readonly string[];
  /** Where the value at the path stands, or its nearest ancestor that exists. */
  locate(path: Path): Place;
  /** The same as `file:line:column`. */
  placeOf(path: Path): string;
  rewrite(edited: Value): string;
}

interface Reading {
  readonly syntax: Syntax;
  readonly parsed: Parsed;
  /** The offsets of text that is no part of the document. */
  readonly chatter: readonly number[];
}

const loadYaml = (): Promise<typeof import('./yaml/index.js')> => import('./yaml/index.js');

/** A line that starts with an object. In YAML none does, except the document's first. */
const JSON_LINE = /^\{\s*"/m;
/** Where an export starts, whatever has been printed before it. */
const EXPORT_START = /\{\s*"openapi"\s*:/;
const LOG_LINES = /^(?:\{.*\}\r?\n)+$/;
const YAML_PREAMBLE = /^(?:\s|#.*\n|%.*\n|---)*$/;

function readAsJson(text: string, start: number): Reading {
  const parsed = readJson(text, start);
  const after = text.slice(parsed.end).search(/\S/);
  // More JSON is no chatter: it is a second document, or the rest of one that a stray brace closed.
  if (after >= 0 && (/^\s*(?:[,\]}"]|\{\s*")/.test(text.slice(parsed.end)) || JSON_LINE.test(text.slice(parsed.end)))) {
    throw new TextError(
      'more JSON follows the end of the document. Remove it, or mend the braces before it.',
      parsed.end + after,
    );
  }
  const before = text.search(/\S/);
  return {
    syntax: 'json',
    parsed,
    chatter: [...(before < start ? [before] : []), ...(after < 0 ? [] : [parsed.end + after])],
  };
}

async function readAsYaml(text: string): Promise<Reading> {
  return { syntax: 'yaml', parsed: (await loadYaml()).readYaml(text), chatter: [] };
}

async function readText(text: string): Promise<Reading> {
  const first = text.search(/\S/);
  if (first < 0) throw new TextError('the file is empty. Check that the export ran.', 0);
  const conflict = text.includes('<<<<<<<') ? text.search(/^<{7}/m) : -1;
  if (conflict >= 0) throw new TextError('git conflict markers. Resolve the conflict, or export again.', conflict);
  if (/^<(?:!doctype|html|head|body|!--)/i.test(text.slice(first, first + 9))) {
    throw new TextError('this is an HTML page, not JSON or YAML. Export the document again.', first);
  }
  const isJson = /^(?:\{\s*(?:["}]|$)|\[\s*[[{"\]])/.test(text.slice(first, first + 200));
  const line = text.search(JSON_LINE);
  if (!isJson && (/^["']?openapi["']?:/m.test(text) || (line >= 0 && YAML_PREAMBLE.test(text.slice(0, line)))))
    return readAsYaml(text);
  // Symfony logs JSON too, a line at a time.
  const exported = text.search(EXPORT_START);
  if (exported >= 0 && (!isJson || LOG_LINES.test(text.slice(first, exported)))) return readAsJson(text, exported);
  return isJson || line >= 0 ? readAsJson(text, isJson ? first : line) : readAsYaml(text);
}

/** Reads JSON or YAML, told by the content. */
export async function readSource(input: string | Uint8Array, name: string): Promise<Source> {
  const text = decode(input, name);
  let lineStarts: number[] | undefined;
  const locateOffset = (offset: number): Place => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    const line = lastUpTo(lineStarts, offset);
    return { file: name, line: line + 1, column: offset - (lineStarts[line] as number) + 1 };
  };
  const placeAt = (offset: number): string => Object.values(locateOffset(offset)).join(':');
  const refuse = (error: unknown): never => {
    if (!(error instanceof TextError)) throw error;
    throw new OasError(`${placeAt(error.offset)}: ${error.message}`);
  };
  const { syntax, parsed, chatter } = await readText(text).catch(refuse);
  return {
    name,
    syntax,
    value: parsed.value,
    warnings: chatter.map(
      (at) => `${placeAt(at)}: skipped text around the JSON: "${/.{0,80}/.exec(text.slice(at))?.[0]}"`,
    ),
    locate: (path) => locateOffset(parsed.offsetOf(path)),
    placeOf: (path) => placeAt(parsed.offsetOf(path)),
    rewrite: parsed.rewrite,
  };
}

/** The text of an edited document. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function writeSource(source: Source, edited: Value, syntax: Syntax = source.syntax): Promise<string> {
  if (syntax === source.syntax) return source.rewrite(edited);
  return syntax === 'json' ? printJson(edited) : (await loadYaml()).printYaml(edited);
}
