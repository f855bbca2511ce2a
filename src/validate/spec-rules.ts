// What no schema can check.

import type { Document } from '../openapi/document.js';
import { isLink } from '../openapi/grammar/reference-kinds.js';
import { isComponentName, minorVersionOf } from '../openapi/grammar/versions.js';
import { SKIP } from '../openapi/grammar/walk.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import { parameterId } from '../openapi/operations/parameters.js';
import { undeclaredVariables, variablesIn, withoutVariableNames } from '../openapi/operations/path-templates.js';
import { type UnresolvedReference, unresolvedReferences } from '../openapi/references/dangling.js';
import { resolve } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import { type Placed, placedAt, placedIn, placedMembers } from '../openapi/schemas/parts.js';
import { asDict, child, type Dict, keysOf, textOf } from '../value/value.js';
import type { Finding } from './finding.js';
import { misdirectedFindings } from './reference-kinds.js';

function danglingFindings(document: Document): Finding[] {
  // Only from 3.2 on can a requirement name a scheme in another file.
  const isLocal = ({ external, kind }: UnresolvedReference): boolean =>
    !external || (kind === 'security' && minorVersionOf(document) < 2);
  return unresolvedReferences(document)
    .filter(isLocal)
    .map((reference) => ({
      id: isLink(reference) ? 'dangling-link' : 'dangling-reference',
      path: [...reference.path, reference.kind],
      message: `${reference.kind} "${reference.target}" has no target in the document`,
    }));
}

/** The members that have the id of an earlier one. */
function repeats<Item>(items: readonly Item[], idOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => {
    const id = idOf(item);
    const isRepeat = id !== undefined && seen.has(id);
    seen.add(id);
    return isRepeat;
  });
}

function duplicateFindings(document: Document): Finding[] {
  const parents: Placed<Dict>[] = [];
  document.walk((value, type, path) => {
    if (type === 'Operation' || type === 'PathItem') parents.push({ value, path: [...path] });
    return type === 'Schema' || type === 'Responses' ? SKIP : undefined;
  });
  const paths = keysOf(asDict(document.root.paths)).filter((path) => path.startsWith('/'));
  return [
    ...repeats(parents, ({ value }) => (typeof value.operationId === 'string' ? value.operationId : undefined)).map(
      ({ value, path }) => ({
        id: 'duplicate-operation-id',
        path: [...path, 'operationId'],
        message: `operationId "${value.operationId}" is used twice`,
      }),
    ),
    ...parents
      .flatMap((parent) =>
        repeats(placedMembers(placedAt(parent, 'parameters')), ({ value }) => parameterId(resolve(document, value))),
      )
      .map(({ value, path }) => ({
        id: 'duplicate-parameter',
        path,
        message: `the parameter "${resolve(document, value)?.name}" is listed twice`,
      })),
    ...repeats(paths, withoutVariableNames).map((path) => ({
      id: 'duplicate-path',
      path: ['paths', path],
      message: `${path} differs from an earlier path only in the names of its variables`,
    })),
    ...repeats(placedMembers(placedIn(document, ['tags'])), ({ value }) => child(value, 'name')).map(
      ({ value, path }) => ({
        id: 'duplicate-tag',
        path,
        message: `the tag "${child(value, 'name')}" is declared twice`,
      }),
    ),
  ];
}

function pathVariableFindings(document: Document): Finding[] {
  return operationsOf(document).flatMap((operation) => {
    const { section, path, item, keys } = operation;
    if (section !== 'paths') return [];
    const placedItem = { value: item, path: [section, path] };
    const parameters = [placedItem, placedAt(placedItem, ...keys)]
      .flatMap((parent) => placedMembers(placedAt(parent, 'parameters')))
      .map((placed) => ({ path: placed.path, parameter: resolve(document, placed.value) }));
    const inPath = parameters.filter(({ parameter }) => parameter?.in === 'path' && typeof parameter.name === 'string');
    const variables = variablesIn(path);
    const missing = undeclaredVariables(
      path,
      parameters.map(({ parameter }) => parameter),
    );
    return [
      ...missing.map((name) => ({
        id: 'missing-path-parameter',
        path: [section, path, ...keys],
        message: `${labelOf(operation)} has no parameter for {${name}}`,
      })),
      ...inPath
        .filter(({ parameter }) => !variables.includes(textOf(parameter?.name)))
        .map((unused) => ({
          id: 'unused-path-parameter',
          path: unused.path,
          message: `${path} has no variable for the path parameter "${unused.parameter?.name}"`,
        })),
    ];
  });
}

const nameFindings = (document: Document): Finding[] =>
  componentsOf(document)
    .filter(({ name }) => !isComponentName(name))
    .map(({ section, name }) => ({
      id: 'structure',
      path: ['components', section, name],
      message: `"${name}" is not a valid name here`,
    }));

export const specRuleFindings = (document: Document): Finding[] =>
  [danglingFindings, misdirectedFindings, duplicateFindings, pathVariableFindings, nameFindings].flatMap((check) =>
    check(document),
  );
