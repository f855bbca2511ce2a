// `/books/{id}` and `/books/{slug}` are one path to a server, and OpenAPI allows only one of them.

import type { Document } from '../../openapi/document.js';
import { METHODS } from '../../openapi/grammar/node-types.js';
import { INTERNAL_KEY, saysYes } from '../../openapi/marks/marks.js';
import { editEndpoints, editOperationsAt } from '../../openapi/operations/edit.js';
import { audiencesOf, type Endpoint, endpointsOf, type Operation } from '../../openapi/operations/operations.js';
import { parameterIdAt, parametersOf, withParameters } from '../../openapi/operations/parameters.js';
import { variablesIn, withoutVariableNames } from '../../openapi/operations/path-templates.js';
import { editInIsolation, inlinedCopy } from '../../openapi/references/inline.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { pathOf, referenceTo, resolve } from '../../openapi/references/resolve.js';
import { renameKeys, set, setIn, without } from '../../value/edit.js';
import { groupBy } from '../../value/group-by.js';
import { valueAt } from '../../value/pointer.js';
import { asDict, type Dict, equal, isDict, keysOf, textOf } from '../../value/value.js';
import type { DocumentRule } from './rule.js';

/** `moved` goes into `kept`. */
interface Join {
  readonly kept: Endpoint;
  readonly moved: Endpoint;
}

/** The name that a variable of the moved path has in the kept one. */
const newNameOf = ({ kept, moved }: Join, name: string): string =>
  variablesIn(kept.path)[variablesIn(moved.path).indexOf(name)] ?? name;

/** The keys of a path item that speak for all its operations. */
const sharedKeysOf = ({ item }: Endpoint): string[] =>
  keysOf(item).filter((key) => !METHODS.includes(key) && key !== 'additionalOperations');

function canJoin({ kept, moved }: Join): boolean {
  const methods = [kept, moved].flatMap(({ operations }) => operations.map(({ method }) => method));
  // Only the project knows whether its key on a path item wins over that on an operation.
  const overridesExtension = ({ item, node }: Operation): boolean =>
    keysOf(item).some((key) => key.startsWith('x-') && node[key] !== undefined && !equal(node[key], item[key]));
  return (
    new Set(methods).size === methods.length &&
    [kept, moved].every(({ item, operations }) => item.$ref === undefined && !operations.some(overridesExtension)) &&
    !JSON.stringify(moved.item).includes('$request.path.')
  );
}

/** The spelling that most readers see stays, so that a public document shows no name from an internal operation. */
function opennessOf({ operations }: Endpoint): number {
  const open = operations.filter(({ node, item }) => !saysYes(node[INTERNAL_KEY]) && !saysYes(item[INTERNAL_KEY]));
  if (open.some((operation) => audiencesOf(operation).includes('public'))) return 2;
  return open.some((operation) => !audiencesOf(operation).includes('internal')) ? 1 : 0;
}

function nextJoin(document: Document): Join | undefined {
  const endpoints = endpointsOf(document).filter(({ section }) => section === 'paths');
  return [...groupBy(endpoints, ({ path }) => withoutVariableNames(path)).values()]
    .map((alike) => alike.toSorted((a, b) => opennessOf(b) - opennessOf(a)))
    .flatMap((alike) => alike.flatMap((kept, index) => alike.slice(index + 1).map((moved) => ({ kept, moved }))))
    .find(canJoin);
}

/** Gives some keys of a path item to each of its operations, whose own values win. */
function withKeysInOperations(document: Document, endpoint: Endpoint, keys: readonly string[]): Dict {
  const { item } = endpoint;
  const inheriting = (node: Dict, key: string): Dict => {
    if (key !== 'parameters') return set(node, key, node[key] ?? item[key]);
    const own = parametersOf(node).map((written) => parameterIdAt(document, written) ?? written);
    const inherited = parametersOf(item).filter(
      (written) => !own.includes(parameterIdAt(document, written) ?? written),
    );
    return withParameters(node, [...inherited, ...parametersOf(node)]);
  };
  return without(editOperationsAt(endpoint, ({ node }) => keys.reduce(inheriting, node)) ?? item, ...keys);
}

function joinedItem(document: Document, join: Join): Dict {
  const { kept, moved } = join;
  const renamed = (node: Dict): Dict =>
    withParameters(
      node,
      parametersOf(node).map((written) => {
        const parameter = resolve(document, written);
        const name = textOf(parameter?.name);
        const isRenamed = parameter?.in === 'path' && newNameOf(join, name) !== name;
        return isRenamed ? set(inlinedCopy(document, written), 'name', newNameOf(join, name)) : written;
      }),
    );
  const differingIn = (endpoint: Endpoint): string[] =>
    sharedKeysOf(endpoint).filter((key) => key === 'parameters' || !equal(kept.item[key], moved.item[key]));
  const source = withKeysInOperations(document, moved, differingIn(moved));
  // A text binds no operation, so the kept path keeps its own.
  const binding = differingIn(kept).filter((key) => key !== 'summary' && key !== 'description');
  return moved.operations.reduce(
    (item, { keys }) => setIn(item, keys, renamed(asDict(valueAt(source, keys)))),
    withKeysInOperations(document, kept, binding),
  );
}

/** A link names its operation by id or by place, and that operation's parameters by name. */
function withLinksFollowing(document: Document, join: Join): Document {
  const { kept, moved } = join;
  const ids = moved.operations.flatMap(({ node }) => node.operationId ?? []);
  const renamed = (key: string): string =>
    key.replace(/^(path\.)?(.*)$/, (_, at = '', name) => at + newNameOf(join, name));
  return document.rewrite((node, type) => {
    if (type !== 'Link') return node;
    const [section, path, ...keys] = pathOf(document, textOf(node.operationRef)) ?? [];
    const isByPlace = section === 'paths' && path === moved.path;
    if (!isByPlace && !ids.some((id) => id === node.operationId)) return node;
    const link = isByPlace ? set(node, 'operationRef', referenceTo(['paths', kept.path, ...keys])) : node;
    return isDict(link.parameters) ? set(link, 'parameters', renameKeys(link.parameters, renamed)) : link;
  });
}

function joined(document: Document, { kept, moved }: Join): Document {
  const current = ({ path }: Endpoint): Endpoint =>
    endpointsOf(document).find((other) => other.section === 'paths' && other.path === path) as Endpoint;
  const join = { kept: current(kept), moved: current(moved) };
  return editEndpoints(document, (endpoint) => {
    if (endpoint === join.moved) return undefined;
    return endpoint === join.kept ? joinedItem(document, join) : endpoint.item;
  });
}

export const duplicatePath: DocumentRule = (original, log) => {
  let [document, fixed] = [original, 0];
  for (; ; fixed++) {
    const join = nextJoin(document);
    if (!join) return { document: fixed > 0 ? pruneOrphans(original, document) : original, fixed };
    document = editInIsolation(withLinksFollowing(document, join), (apart) => joined(apart, join));
    const text = `${join.moved.path} is now part of ${join.kept.path}, and later steps know it only by that name`;
    log.doubt({ kind: 'guess', path: ['paths', join.kept.path], text });
  }
};
