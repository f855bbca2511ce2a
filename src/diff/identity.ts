// What makes an operation or a parameter the same one in both documents.
import { METHODS } from '../openapi/grammar/node-types.js';
import { parameterId } from '../openapi/operations/parameters.js';
import type { Cursor } from '../openapi/references/cursor.js';
import { asDict, textOf } from '../value/value.js';

export interface ComparedOperation {
  /** `GET /books/{id}`. */
  readonly label: string;
  readonly variables: readonly string[];
  readonly item: Cursor;
  readonly node: Cursor;
}

const VARIABLE = /\{[^}]*\}/g;

/** The operations of a map of path items, by a key in which the names of path variables do not count. */
export function operationsIn(items: Cursor): Map<string, ComparedOperation> {
  const operations = new Map<string, ComparedOperation>();
  const isPaths = items.path.join() === 'paths';
  for (const path of items.keys.filter((key) => !isPaths || !key.startsWith('x-'))) {
    for (const item of new Set([items.at(path), items.at(path).target()?.resolved()])) {
      const methods = item?.keys.filter((key) => METHODS.includes(key)).map((key) => item.at(key)) ?? [];
      for (const node of [...methods, ...(item?.at('additionalOperations').members() ?? [])]) {
        const label = `${String(node.path.at(-1)).toUpperCase()} ${path}`;
        const key = isPaths ? label.replace(VARIABLE, '{}') : label;
        const operation = {
          label,
          variables: path.match(VARIABLE) ?? [],
          item: (item as Cursor).named('path'),
          node: node.named('operation'),
        };
        operations.set(operations.has(key) ? label : key, operation);
      }
    }
  }
  return operations;
}

export function parametersOf({ item, node, variables }: ComparedOperation): Map<string, Cursor> {
  const written = [...item.at('parameters').members(), ...node.at('parameters').members()];
  return new Map(
    written.map((reference) => {
      const parameter = reference.resolved();
      const { name, in: location, $ref } = asDict(parameter.value);
      const position = location === 'path' ? variables.indexOf(`{${name}}`) : -1;
      const id = position < 0 ? (parameterId(asDict(parameter.value)) ?? textOf($ref)) : `variable ${position}`;
      return [id, parameter.named(`${textOf(location)} parameter ${textOf(name ?? $ref)}`.trim())];
    }),
  );
}
