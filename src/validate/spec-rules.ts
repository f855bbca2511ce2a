// What no schema can check.

import { isComponentName, minorVersionOf } from '../openapi/grammar/versions.js';
import { walk } from '../openapi/grammar/walk.js';
import { labelOf, operationsOf } from '../openapi/operations/operations.js';
import { parametersOf } from '../openapi/operations/parameters.js';
import { unresolvedReferences } from '../openapi/references/dangling.js';
import { isLink } from '../openapi/references/references.js';
import { resolve } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import type { Dict } from '../value/value.js';
import type { Finding } from './finding.js';

function danglingFindings(document: Dict): Finding[] {
  return unresolvedReferences(document)
    .filter(({ external }) => !external)
    .map((reference) => ({
      id: isLink(reference) ? 'dangling-link' : 'dangling-reference',
      path: [...reference.path, reference.kind],
      message: `${reference.kind} "${reference.target}" leads to nothing`,
    }));
}

function nodeFindings(document: Dict): Finding[] {
  const findings: Finding[] = [];
  const ids = new Set<string>();
  const needsItems = minorVersionOf(document) === 0;
  walk(document, 'Document', ({ operationId, type: schemaType, items }, type, path) => {
    if (type === 'Operation' && typeof operationId === 'string' && ids.size === ids.add(operationId).size) {
      findings.push({
        id: 'duplicate-operation-id',
        path: [...path, 'operationId'],
        message: `operationId "${operationId}" is used twice`,
      });
    }
    if (needsItems && type === 'Schema' && schemaType === 'array' && items === undefined) {
      findings.push({ id: 'structure', path: [...path], message: 'an array lacks "items"' });
    }
  });
  return findings;
}

function pathVariableFindings(document: Dict): Finding[] {
  return operationsOf(document).flatMap((operation) => {
    const { section, path, item, node, keys } = operation;
    const parameters = [...parametersOf(item), ...parametersOf(node)].map((written) => resolve(document, written));
    // A parameter that cannot be read may be the one.
    if (section !== 'paths' || parameters.includes(undefined)) return [];
    return [...path.matchAll(/\{([^}]+)\}/g)]
      .filter(([, name]) => !parameters.some((parameter) => parameter?.in === 'path' && parameter.name === name))
      .map(([variable]) => ({
        id: 'missing-path-parameter',
        path: [section, path, ...keys],
        message: `${labelOf(operation)} has no parameter for ${variable}`,
      }));
  });
}

const nameFindings = (document: Dict): Finding[] =>
  componentsOf(document)
    .filter(({ name }) => !isComponentName(name))
    .map(({ section, name }) => ({
      id: 'structure',
      path: ['components', section, name],
      message: `"${name}" is no valid name here`,
    }));

export const specRuleFindings = (document: Dict): Finding[] =>
  [danglingFindings, nodeFindings, pathVariableFindings, nameFindings].flatMap((check) => check(document));
