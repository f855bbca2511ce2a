// Tells from its content what a text is, and hands it to the right reader.
import { readJson } from './json/index.js';
import { type Parsed, TextError } from './parsed.js';

export type Syntax = 'json' | 'yaml';

export interface Reading {
  readonly syntax: Syntax;
  readonly parsed: Parsed;
  /** The offsets of text around the JSON that is no part of it. */
  readonly skipped: readonly number[];
}

const JSON_START = /^\s*(?:\{\s*(?:["}]|$)|\[\s*[[\]{"])/;
const JSON_ON_ITS_OWN_LINE = /^\{\s*"/m;
const YAML_LINE = /^(?:---\s|(?:openapi|swagger):)/m;

export async function parse(text: string, name: string): Promise<Reading> {
  if (!/\S/.test(text)) throw new TextError('the file is empty. Check that the command that wrote it succeeded.', 0);
  if (/^\s*<(?:!doctype|!--|html|head|body)/i.test(text)) {
    throw new TextError('this is an HTML page, not JSON or YAML. Export with "bin/console api:openapi:export".', 0);
  }
  try {
    return await parseEither(text, name);
  } catch (error) {
    refuseConflict(text);
    throw error;
  }
}

async function parseEither(text: string, name: string): Promise<Reading> {
  const start = startOfJson(text);
  if (start === undefined) return parseYaml(text);
  try {
    return parseJson(text, start);
  } catch (error) {
    // Flow-style YAML can start as JSON does. Only the name tells it from JSON with a mistake.
    if (error instanceof TextError && /\.ya?ml$/i.test(name)) return parseYaml(text);
    throw error;
  }
}

/** Where the JSON starts, after any PHP notices or Docker messages; undefined for YAML. */
function startOfJson(text: string): number | undefined {
  if (JSON_START.test(text)) return 0;
  const start = text.search(JSON_ON_ITS_OWN_LINE);
  if (start < 0) return undefined;
  const before = text.slice(0, start);
  const content = before.replace(/^#.*/gm, '').trim();
  const isFlow = /^\{|[[,:]$/.test(content);
  return content === '' || isFlow || YAML_LINE.test(before) ? undefined : start;
}

function parseJson(text: string, start: number): Reading {
  const parsed = readJson(text, start);
  const skipped = start > 0 ? [text.search(/\S/)] : [];
  const rest = text.slice(parsed.end).trimStart();
  const restOffset = text.length - rest.length;
  // Skipping more JSON would hide a stray bracket or a second document.
  if (/^[,:"{}\]]/.test(rest) || JSON_START.test(rest) || JSON_ON_ITS_OWN_LINE.test(rest) || YAML_LINE.test(rest)) {
    throw new TextError('more follows the end of the JSON. Look for a stray bracket or a second document.', restOffset);
  }
  if (rest) skipped.push(restOffset);
  if (skipped.length > 0) refuseConflict(text);
  return { syntax: 'json', parsed, skipped };
}

async function parseYaml(text: string): Promise<Reading> {
  refuseConflict(text);
  const { readYaml } = await import('./yaml/index.js');
  return { syntax: 'yaml', parsed: readYaml(text), skipped: [] };
}

function refuseConflict(text: string): void {
  const offset = text.search(/^(?:<{7}|>{7})(?: |$)/m);
  if (offset < 0) return;
  throw new TextError('the file has git conflict markers. Resolve the conflict, or export it again.', offset);
}
