import { OasError } from '../error.js';
import type { Path } from '../value/pointer.js';
import type { Value } from '../value/value.js';
import { decode } from './decode.js';
import { loadYaml, readText, type Syntax } from './detect.js';
import { printJson } from './json/print.js';
import { Lines } from './lines.js';
import { type Layout, TextError } from './parsed.js';

export type { Syntax };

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
  /** The text of a line, counted from 1, if the file has it. */
  lineAt(line: number): string | undefined;
  rewrite(edited: Value, layout?: Layout): string;
}

/** Reads JSON or YAML, told by the content. */
export async function readSource(input: string | Uint8Array, name: string): Promise<Source> {
  const text = decode(input, name);
  const lines = new Lines(text);
  const locateOffset = (offset: number): Place => ({ file: name, ...lines.positionOf(offset) });
  const placeAt = (offset: number): string => Object.values(locateOffset(offset)).join(':');
  const refuse = (error: unknown): never => {
    if (!(error instanceof TextError)) throw error;
    throw new OasError(`${placeAt(error.offset)}: ${error.message}`);
  };
  const { syntax, parsed, noise } = await readText(text).catch(refuse);
  return {
    name,
    syntax,
    value: parsed.value,
    warnings: noise.map(
      (at) =>
        `${placeAt(at)}: skipped text around the ${syntax.toUpperCase()}: "${/.{0,80}/.exec(text.slice(at))?.[0]}"`,
    ),
    locate: (path) => locateOffset(parsed.offsetOf(path)),
    placeOf: (path) => placeAt(parsed.offsetOf(path)),
    lineAt: (line) => lines.textOf(line),
    rewrite: parsed.rewrite,
  };
}

/** The text of an edited document. In the source's own syntax, all that is unchanged keeps its bytes. */
export async function writeSource(source: Source, edited: Value, syntax: Syntax = source.syntax): Promise<string> {
  if (syntax === source.syntax) return source.rewrite(edited);
  return syntax === 'json' ? printJson(edited) : (await loadYaml()).printYaml(edited);
}
