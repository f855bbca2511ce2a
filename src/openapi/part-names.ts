import { type Path, pointerTo } from '../value/pointer.js';
import { child, textOf } from '../value/value.js';
import type { Document } from './document.js';
import { isProperty, typeAt } from './grammar/node-types.js';

/** A place as a user thinks of it: `GET /books, parameter page`, or `Book.size.width`. */
export function partAt(document: Document, path: Path): string {
  const places = path.map((_, index) => path.slice(0, index + 1));
  const fields = places.filter(isProperty).map((place) => place.at(-1));
  if (path[0] === 'components' && path[1] === 'schemas' && path.length > 2) return [path[2], ...fields].join('.');
  const names = places.flatMap((place) => {
    const key = String(place.at(-1));
    switch (typeAt(place)) {
      case 'Operation':
        return `${key.toUpperCase()} ${place.at(place.at(-2) === 'additionalOperations' ? -3 : -2)}`;
      case 'PathItem':
        return places.some((other) => typeAt(other) === 'Operation') ? [] : key;
      case 'Parameter':
        return `parameter ${textOf(child(document.at(place), 'name')) || key}`;
      case 'RequestBody':
        return 'request body';
      case 'Response':
        return `response ${key}`;
      case 'Header':
        return `header ${key}`;
      default:
        return [];
    }
  });
  return names.length > 0
    ? [...names, ...(fields.length > 0 ? [`field ${fields.join('.')}`] : [])].join(', ')
    : pointerTo(path);
}
