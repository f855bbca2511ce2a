import type { Document } from '../../openapi/document.js';
import { editEndpoints, editOperationsAt } from '../../openapi/operations/edit.js';
import { type Endpoint, endpointsOf } from '../../openapi/operations/operations.js';
import { parametersOf, withParameters } from '../../openapi/operations/parameters.js';
import { undeclaredVariables, variablesIn } from '../../openapi/operations/path-templates.js';
import { renamePaths } from '../../openapi/operations/rename-paths.js';
import { editInIsolation, inlinedCopy } from '../../openapi/references/inline.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { resolve } from '../../openapi/references/resolve.js';
import { set, withEntries } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { asDict, type Dict, entriesOf, isContainer, isEmpty, keysOf, type Value } from '../../value/value.js';
import type { Doubt } from './doubts.js';
import type { DocumentRule, RepairLog } from './rule.js';

const holdsPaths = (item: Value | undefined): boolean => keysOf(asDict(item)).some((key) => key.startsWith('/'));

/** A normalizer that does not know API Platform's model writes the paths under `paths.paths`. */
export function withPathsLifted(document: Document): Document {
  const paths = asDict(document.root.paths);
  const isNested = holdsPaths(paths.paths) || (isContainer(paths.paths) && isEmpty(paths.paths));
  const inner = entriesOf(asDict(paths.paths));
  if (!isNested || inner.some(([path]) => Object.hasOwn(paths, path))) return document;
  const lifted = entriesOf(paths).flatMap((entry) => (entry[0] === 'paths' ? inner : [entry]));
  return document.set('paths', withEntries(paths, lifted));
}

export const nestedPaths: DocumentRule = (original) => {
  const document = withPathsLifted(original);
  return { document, fixed: document === original ? 0 : 1 };
};

/** What speaks against a slash in front of a key. Lexik's bundle lists its login under `check_path`, which may be a route's name. */
function doubtAbout(key: string, paths: readonly string[]): Doubt | undefined {
  const path = ['paths', `/${key}`];
  const invented = (what: string): Doubt => ({
    kind: 'invented-url',
    path,
    text: `which the server may not have: ${JSON.stringify(key)} looks like ${what}. Give the export the real path.`,
  });
  if (/^[^/{]*[:\s]|^[^/{]+\.[^/{]+\//.test(key)) return invented('more than a path');
  if (/[/{]/.test(key) || paths.some((other) => `/${other}`.includes(`/${key}/`))) return undefined;
  if (/[_.]/.test(key)) return invented("a route's name");
  return { kind: 'guess', path, text: `${JSON.stringify(key)} is taken for a path, though it may be a route's name` };
}

export const missingSlash: DocumentRule = (document, log) => {
  const items = asDict(document.root.paths);
  const paths = keysOf(items);
  const renames = new Map<string, string>();
  for (const key of paths.filter((path) => !/^(\/|x-)/.test(path) && !holdsPaths(items[path]))) {
    if (paths.includes(`/${key}`)) {
      log.warn(`the path "${key}" is left as it is: /${key} exists too.`);
      continue;
    }
    renames.set(key, `/${key}`);
    const doubt = doubtAbout(key, paths);
    if (doubt) log.doubt(doubt);
  }
  return { document: renamePaths(document, renames), fixed: renames.size };
};

/** Gives each variable of a path its parameter, and takes away the path parameters that have no variable. */
function withMatchingParameters(document: Document, endpoint: Endpoint, log: RepairLog): Dict {
  const variables = variablesIn(endpoint.path);
  const guess = (text: string): void => log.doubt({ kind: 'guess', path: ['paths', endpoint.path], text });
  const nameOf = (written: Value): string | undefined => {
    const parameter = resolve(document, written);
    return parameter?.in === 'path' && typeof parameter.name === 'string' ? parameter.name : undefined;
  };
  const isUnused = (written: Value): boolean =>
    nameOf(written) !== undefined && !variables.includes(nameOf(written) ?? '');
  const parameters = [endpoint.item, ...endpoint.operations.map(({ node }) => node)].flatMap(parametersOf);
  const misspelt = parameters
    .filter(isUnused)
    .map(nameOf)
    .find((name) => endpoint.path.includes(`:${name}`));
  if (misspelt !== undefined) {
    log.warn(`the path "${endpoint.path}" is left as it is: OpenAPI writes :${misspelt} as {${misspelt}}.`);
    return endpoint.item;
  }
  const withoutUnused = (listed: readonly Value[]): Value[] => {
    // API Platform gives `id` to every item operation, also to one such as `/me`.
    for (const name of listed.filter(isUnused).map(nameOf))
      if (name !== 'id') guess(`the path parameter "${name}" is removed, since the path has no {${name}}`);
    return listed.filter((written) => !isUnused(written));
  };
  const shared = parametersOf(endpoint.item);
  const item = editOperationsAt(endpoint, ({ node }) => {
    const own = parametersOf(node);
    const missing = undeclaredVariables(
      endpoint.path,
      [...shared, ...own].map((written) => resolve(document, written)),
    );
    const unused = own.filter(isUnused);
    const [name] = missing;
    if (name !== undefined && missing.length === 1 && unused.length === 1) {
      guess(`the path parameter "${unused.map(nameOf)}" is taken for {${name}}`);
      return withParameters(
        node,
        own.map((written) => (isUnused(written) ? set(inlinedCopy(document, written), 'name', name) : written)),
      );
    }
    const added = missing.map((variable) => ({
      name: variable,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    }));
    return withParameters(node, [...withoutUnused(own), ...added]);
  });
  return withParameters(item ?? endpoint.item, withoutUnused(shared));
}

export const pathParameter: DocumentRule = (document, log) => {
  const edit = cached((endpoint: Endpoint) =>
    endpoint.section === 'paths' ? withMatchingParameters(document, endpoint, log) : endpoint.item,
  );
  const fixed = endpointsOf(document).filter((endpoint) => edit(endpoint) !== endpoint.item).length;
  if (fixed === 0) return { document, fixed };
  const edited = editInIsolation(document, (apart) => editEndpoints(apart, edit));
  return { document: pruneOrphans(document, edited), fixed };
};
