import type { Document } from '../../openapi/document.js';
import { editEndpoints, editOperationsAt } from '../../openapi/operations/edit.js';
import { type Endpoint, endpointsOf } from '../../openapi/operations/operations.js';
import { parametersOf, withParameters } from '../../openapi/operations/parameters.js';
import { undeclaredVariables, variablesIn } from '../../openapi/operations/path-templates.js';
import { renamePaths } from '../../openapi/operations/rename-paths.js';
import { editInIsolation, inlinedCopy } from '../../openapi/references/inline.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { resolve } from '../../openapi/references/resolve.js';
import { set } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { asDict, type Dict, keysOf, type Value } from '../../value/value.js';
import type { DocumentRule } from './rule.js';

export const missingSlash: DocumentRule = (document, warn) => {
  const paths = keysOf(asDict(document.root.paths));
  const renames = new Map<string, string>();
  for (const path of paths.filter((key) => !key.startsWith('/') && !key.startsWith('x-'))) {
    if (paths.includes(`/${path}`)) warn(`the path "${path}" is left as it is: /${path} exists too.`);
    else renames.set(path, `/${path}`);
  }
  return { document: renamePaths(document, renames), fixed: renames.size };
};

/** Gives each variable of a path its parameter, and takes away the path parameters that have no variable. */
function withMatchingParameters(document: Document, endpoint: Endpoint): Dict {
  const variables = variablesIn(endpoint.path);
  const nameOf = (written: Value): string | undefined => {
    const parameter = resolve(document, written);
    return parameter?.in === 'path' && typeof parameter.name === 'string' ? parameter.name : undefined;
  };
  const isUnused = (written: Value): boolean =>
    nameOf(written) !== undefined && !variables.includes(nameOf(written) ?? '');
  const shared = parametersOf(endpoint.item);
  const item = editOperationsAt(endpoint, ({ node }) => {
    const own = parametersOf(node);
    const missing = undeclaredVariables(
      endpoint.path,
      [...shared, ...own].map((written) => resolve(document, written)),
    );
    const unused = own.filter(isUnused);
    const [name] = missing;
    if (name !== undefined && missing.length === 1 && unused.length === 1)
      return withParameters(
        node,
        own.map((written) => (isUnused(written) ? set(inlinedCopy(document, written), 'name', name) : written)),
      );
    const added = missing.map((variable) => ({
      name: variable,
      in: 'path',
      required: true,
      schema: { type: 'string' },
    }));
    return withParameters(node, [...own.filter((written) => !isUnused(written)), ...added]);
  });
  return withParameters(
    item ?? endpoint.item,
    shared.filter((written) => !isUnused(written)),
  );
}

export const pathParameter: DocumentRule = (document) => {
  const edit = cached((endpoint: Endpoint) =>
    endpoint.section === 'paths' ? withMatchingParameters(document, endpoint) : endpoint.item,
  );
  const fixed = endpointsOf(document).filter((endpoint) => edit(endpoint) !== endpoint.item).length;
  if (fixed === 0) return { document, fixed };
  const edited = editInIsolation(document, (apart) => editEndpoints(apart, edit));
  return { document: pruneOrphans(document, edited), fixed };
};
