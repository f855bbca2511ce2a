// What makes an operation or a parameter the same one in both documents.

import { METHODS } from '../openapi/grammar/node-types.js';
import { type Operation, tagsOf } from '../openapi/operations/operations.js';
import { parameterId } from '../openapi/operations/parameters.js';
import { variablesIn, withoutVariableNames } from '../openapi/operations/path-templates.js';
import { asDict, textOf } from '../value/value.js';
import type { Cursor } from './cursor.js';
import { type Pair, pairUp } from './pairing.js';
import { subjectOf } from './subject.js';

export interface ComparedOperation {
  /** `GET /books/{id}`. */
  readonly label: string;
  readonly method: string;
  readonly path: string;
  readonly item: Cursor;
  readonly node: Cursor;
}

/** Without those that only say that it is an API, and which version. */
export const tellingSegmentsOf = (path: string): string[] =>
  path.split('/').filter((segment) => !/^(api|v\d+|)$/.test(segment));

export const resourceOfOperation = (operation: Operation): string =>
  tagsOf(operation)[0] ?? tellingSegmentsOf(operation.path)[0] ?? operation.path;

export const pathsIn = (items: Cursor): readonly string[] =>
  items.keys.filter((key) => items.path.join() !== 'paths' || !key.startsWith('x-'));

/** The operations at some paths of a map of path items. */
export function operationsIn(items: Cursor, paths: readonly string[]): ComparedOperation[] {
  return paths.flatMap((path) => {
    const item = items.at(path, subjectOf('pathItem')).inlined();
    const methods = item.keys.filter((key) => METHODS.includes(key)).map((key) => item.at(key));
    return [...methods, ...item.at('additionalOperations').members()].map((node) => {
      const method = String(node.path.at(-1)).toUpperCase();
      return { label: `${method} ${path}`, method, path, item, node: node.named(subjectOf('operation')) };
    });
  });
}

/** An operation's `security` or `servers`, which it may inherit. */
export const inherited = ({ node, item }: ComparedOperation, key: string): Cursor =>
  [node.at(key), item.at(key)].find(({ exists }) => exists) ?? node.root.at(key);

/** A server's URL with its variables at their defaults, and without a final slash. */
export const urlOf = (server: Cursor): string =>
  textOf(server.at('url').value)
    .replace(/\{([^}]*)\}/g, (variable, name: string) =>
      textOf(server.at('variables').at(name).at('default').value ?? variable),
    )
    .replace(/\/$/, '');

/** By URL first, so that a prefix may move between the paths and the servers. The names of path variables do not count. */
export function pairOperations(
  base: readonly ComparedOperation[],
  next: readonly ComparedOperation[],
): Pair<ComparedOperation>[] {
  const routeOf = (operation: ComparedOperation): string => {
    const prefix = urlOf(inherited(operation, 'servers').at('0')).replace(/^(\w+:)?\/\/[^/]*/, '');
    return `${operation.method} ${prefix}${operation.path}`;
  };
  const isPath = ({ item }: ComparedOperation): boolean => item.path[0] === 'paths' || item.path[1] === 'pathItems';
  const loosely = (operation: ComparedOperation, id: string): string =>
    isPath(operation) && operation.path.startsWith('/') ? withoutVariableNames(id) : operation.label;
  return pairUp(base, next, [
    routeOf,
    (one) => loosely(one, routeOf(one)),
    ({ label }) => label,
    (one) => loosely(one, one.label),
  ]);
}

export function effectiveParameters({ item, node, path }: ComparedOperation): Map<string, Cursor> {
  const written = [...item.at('parameters').members(), ...node.at('parameters').members()];
  const variables = variablesIn(path);
  return new Map(
    written.map((reference) => {
      const parameter = reference.resolved();
      const { name, in: location, $ref } = asDict(parameter.value);
      const position = location === 'path' ? variables.indexOf(textOf(name)) : -1;
      const id = position < 0 ? (parameterId(asDict(parameter.value)) ?? textOf($ref)) : `variable ${position}`;
      return [id, parameter.named(subjectOf('parameter', textOf(name ?? $ref), textOf(location)))];
    }),
  );
}
