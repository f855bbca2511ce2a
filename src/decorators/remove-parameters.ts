import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { editEndpoints, editOperationsAt } from '../openapi/operations/edit.js';
import { type Endpoint, labelOf, type Operation } from '../openapi/operations/operations.js';
import { parameterIdAt, parametersOf, withParameters } from '../openapi/operations/parameters.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { resolve } from '../openapi/references/resolve.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';
import { matchesAny, matchesGlob } from '../text/glob.js';
import { suggestion } from '../text/spelling.js';
import type { Dict, Value } from '../value/value.js';

/** A parameter of the path item moves down to the operations that are not selected, so that they keep it. */
function removeAt(
  document: Document,
  endpoint: Endpoint,
  isSelected: (operation: Operation) => boolean,
  isUnwanted: (written: Value, operation: Operation) => boolean,
): Dict {
  const selected = endpoint.operations.find(isSelected);
  if (!selected) return endpoint.item;
  const shared = parametersOf(endpoint.item);
  const lost = shared.filter((written) => isUnwanted(written, selected));
  const item = editOperationsAt(endpoint, (operation) => {
    const own = parametersOf(operation.node);
    if (isSelected(operation))
      return withParameters(
        operation.node,
        own.filter((written) => !isUnwanted(written, operation)),
      );
    const overridden = own.map((written) => parameterIdAt(document, written));
    const inherited = lost.filter((written) => !overridden.includes(parameterIdAt(document, written)));
    return withParameters(operation.node, [...own, ...inherited]);
  });
  return withParameters(
    item ?? endpoint.item,
    shared.filter((written) => !lost.includes(written)),
  );
}

export const removeParameters = defineDecorator({
  name: 'remove-parameters',
  summary: 'Remove parameters from the selected operations',
  example: "--name 'order[*]' --in query",
  withholds: true,
  options: {
    name: {
      type: 'list',
      required: true,
      placeholder: 'glob',
      description: "the parameter's name; brackets are literal",
    },
    in: {
      type: 'list',
      placeholder: 'location',
      choices: ['query', 'header', 'path', 'cookie', 'querystring'],
      description: 'only in this location',
    },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { name: globs, in: locations, ...selector }, context) {
    const isSelected = selection(document, selector, context);
    const seen = new Set<string>();
    const matched = new Set<string>();
    const isUnwanted = (written: Value, operation: Operation): boolean => {
      const { name, in: location } = resolve(document, written) ?? {};
      if (typeof name !== 'string' || (locations.length > 0 && !locations.some((text) => text === location)))
        return false;
      seen.add(name);
      const fold = (text: string): string => (location === 'header' ? text.toLowerCase() : text);
      const matching = globs.filter((glob) => matchesGlob(fold(glob), fold(name)));
      for (const glob of matching) matched.add(glob);
      if (matching.length > 0 && location === 'path' && operation.path.includes(`{${name}}`)) {
        throw new OasError(
          `${labelOf(operation)} needs the path parameter "${name}". Narrow --name, or add --in query.`,
        );
      }
      return matching.length > 0;
    };
    const edited = editInIsolation(document, (apart) =>
      editEndpoints(apart, (endpoint) => removeAt(apart, endpoint, isSelected, isUnwanted)),
    );
    for (const glob of globs) {
      if (!matched.has(glob))
        context.warn(`no selected operation has the parameter "${glob}".${suggestion(glob, seen)}`);
    }
    for (const name of seen) {
      const twin = name.endsWith('[]') ? name.slice(0, -2) : `${name}[]`;
      if (seen.has(twin) && matchesAny(globs, twin) && !matchesAny(globs, name))
        context.note(`${name} stays, and is the same filter as ${twin}. To remove it too, name it.`);
    }
    return pruneOrphans(document, edited);
  },
});
