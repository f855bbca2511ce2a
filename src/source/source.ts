import { decode } from './decode.js';
import { OasError } from './error.js';
import { printJson } from './json/index.js';
import { parse, type Syntax } from './parse.js';
import { TextError } from './parsed.js';
import type { Path } from './pointer.js';
import type { Value } from './value.js';

export type { Syntax };

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A JSON or YAML file that remembers how it was written. */
export interface Source {
  readonly name: string;
  readonly syntax: Syntax;
  readonly value: Value;
  readonly warnings: readonly string[];
  /** Where a member's key or an item starts; for a path that does not exist, its nearest ancestor. */
  locate(path: Path): Position;
  /** The text of an edited value, in which all that did not change is copied. */
  rewrite(value: Value): string;
}

const place = (name: string, { line, column }: Position): string => `${name}:${line}:${column}`;

export const placeIn = (source: Source, path: Path): string => place(source.name, source.locate(path));

export async function readSource(input: string | Uint8Array, name: string): Promise<Source> {
  const text = decode(input, name);
  const positionAt = positionsIn(text);
  try {
    const { syntax, parsed, skipped } = await parse(text, name);
    return {
      name,
      syntax,
      value: parsed.value,
      warnings: skipped.map(
        (offset) =>
          `${place(name, positionAt(offset))}: skipped text that is not JSON, such as a PHP or Docker message.`,
      ),
      locate: (path) => positionAt(parsed.offsetOf(path)),
      rewrite: (value) => parsed.rewrite(value),
    };
  } catch (error) {
    if (error instanceof TextError) throw new OasError(`${place(name, positionAt(error.offset))}: ${error.message}`);
    throw error;
  }
}

/** Patches the source's text, or prints afresh when converting to the other syntax. */
export async function writeSource(source: Source, value: Value, syntax = source.syntax): Promise<string> {
  if (syntax === source.syntax) return source.rewrite(value);
  if (syntax === 'json') return printJson(value);
  const { printYaml } = await import('./yaml/index.js');
  return printYaml(value);
}

/** Indexes the lines on first use, since most runs never ask for a position. */
function positionsIn(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}
