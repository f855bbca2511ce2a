// The names of parts, as people type them.

import { suggestion } from './spelling.js';

/** `get /books` and `Book::$margin` are as good as `GET /books` and `Book.margin`. */
export const spelledAsPart = (name: string): string =>
  name
    .replace(/^\w+(?= \/)|^(?:get|post|put|patch|delete)(?= )/i, (method) => method.toUpperCase())
    .replace(/::\$?/, '.');

/** An operation is often asked for without the prefix of its path. */
export function suggestionForPart(name: string, names: readonly string[]): string {
  const [method, path] = name.split(' ');
  const prefixed = path && names.find((other) => other.startsWith(`${method} `) && other.endsWith(path));
  return prefixed ? ` Did you mean "${prefixed}"?` : suggestion(name, names);
}
