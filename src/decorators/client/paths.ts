// The segments of a path, and which of them say nothing about its resource.

import type { Document } from '../../openapi/document.js';
import { type Operation, operationsOf, tagsOf } from '../../openapi/operations/operations.js';
import { wordsOf } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { isVariable } from '../rename-operations/names.js';
import { isPlural, stemOf } from './words.js';

export const isVersion = (segment: string): boolean => /^v\d+(\.\d+)*$/i.test(segment);
export const isNoise = (segment: string): boolean => /^api$/i.test(segment) || isVersion(segment);

export const segmentsOf = (path: string): string[] =>
  path
    .replace(/\{\._format\}|\.\{_format\}/, '')
    .split('/')
    .filter((segment) => wordsOf(segment).length > 0);

const hasPrefix = (path: string, prefix: string): boolean =>
  segmentsOf(path)
    .join('/')
    .startsWith(`${segmentsOf(prefix).join('/')}/`);

export const spellsResource = (operation: Operation, segment: string): boolean =>
  tagsOf(operation).some((tag) => stemOf(tag) === stemOf(segment));

export function splitPath(path: string, routePrefixes: readonly string[]): { prefixes: string[]; segments: string[] } {
  const all = segmentsOf(path);
  const noiseFrom = (start: number): number =>
    start < all.length - 1 && isNoise(all[start] ?? '') ? noiseFrom(start + 1) : start;
  const ends = [0, noiseFrom(0)].flatMap((start) =>
    routePrefixes
      .filter((prefix) => hasPrefix(all.slice(start).join('/'), prefix))
      .map((prefix) => start + segmentsOf(prefix).length),
  );
  const end = noiseFrom(Math.max(0, ...ends));
  return { prefixes: all.slice(0, end), segments: all.slice(end).filter((segment) => !isVersion(segment)) };
}

export const isUnusedPrefix = (document: Document, prefix: string): boolean =>
  operationsOf(document).every(
    ({ path }) => ![path, splitPath(path, []).segments.join('/')].some((form) => hasPrefix(form, prefix)),
  );

/** The start that most paths share before they name their resource, such as `/platform`. */
export function routePrefixOf(document: Document): string | undefined {
  const operations = operationsOf(document).filter(({ section }) => section === 'paths');
  let routes = operations.map((operation) => ({ operation, rest: segmentsOf(operation.path) }));
  const prefix: string[] = [];
  for (;;) {
    const [segment, sharers = []] =
      [...groupBy(routes, ({ rest }) => rest[0])].find(([, { length }]) => length > operations.length / 2) ?? [];
    const isResource = sharers.some(
      ({ operation, rest: [first = '', next] }) =>
        next === undefined || isVariable(first) || isVariable(next) || spellsResource(operation, first),
    );
    const leadsToResources = sharers.some(({ operation, rest }) =>
      rest.slice(1).some((later) => spellsResource(operation, later) || isPlural(later)),
    );
    if (segment === undefined || (!isNoise(segment) && (isResource || !leadsToResources))) break;
    prefix.push(segment);
    routes = sharers.map(({ operation, rest }) => ({ operation, rest: rest.slice(1) }));
  }
  const own = prefix.slice(0, prefix.findLastIndex((segment) => !isNoise(segment)) + 1);
  return own.length > 0 ? `/${own.join('/')}` : undefined;
}
