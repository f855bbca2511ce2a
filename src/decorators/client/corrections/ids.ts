// A path variable takes the value that a client has read as the resource's id.

import { resourcesOf } from '../../../api-platform/resources.js';
import type { Document } from '../../../openapi/document.js';
import { editEndpoints, editOperationsAt } from '../../../openapi/operations/edit.js';
import { type Endpoint, endpointsOf } from '../../../openapi/operations/operations.js';
import { parametersOf, withParameters } from '../../../openapi/operations/parameters.js';
import { variablesIn, withoutVariableNames } from '../../../openapi/operations/path-templates.js';
import { inlinedCopy } from '../../../openapi/references/inline.js';
import { resolve } from '../../../openapi/references/resolve.js';
import { withoutNull } from '../../../openapi/schemas/nullability.js';
import { only, set } from '../../../value/edit.js';
import { asDict, type Dict, equal, textOf, type Value } from '../../../value/value.js';
import type { Server } from './server.js';

/** The type and the format of the field that the last variable of an item's path is named after. */
function idSchemaAt(
  document: Document,
  { path, operations }: Endpoint,
  field = variablesIn(path).at(-1) ?? '',
): Dict | undefined {
  const resources = resourcesOf(document);
  const [first] = operations.toSorted((a, b) => Number(b.method === 'get') - Number(a.method === 'get'));
  const variants = first ? (resources.classServedBy(first)?.variants ?? []) : [];
  const types = resources
    .placesOf(variants, field)
    .flatMap((place) => resolve(document, document.at(place)) ?? [])
    .map((schema) => only(asDict(withoutNull(schema)), ['type', 'format']));
  const [type] = types;
  const isPlain =
    type && ['string', 'integer', 'number'].includes(textOf(type.type)) && type.format !== 'iri-reference';
  return isPlain && types.every((other) => other.type === type.type) ? type : undefined;
}

export function withTypedIds(document: Document, { typedIds }: Server): Document {
  if (!typedIds) return document;
  const routeOf = (path: string): string => withoutVariableNames(path.replace(/\.\{_format\}$/, ''));
  const byRoute = new Map(endpointsOf(document).map((endpoint) => [routeOf(endpoint.path), endpoint]));

  /** In `/products/{productId}/reviews`, the route of the product's own item tells what the variable is. */
  function schemaFor(endpoint: Endpoint, variable: string): Dict | undefined {
    const item = byRoute.get(routeOf(`${endpoint.path.split(`{${variable}}`)[0]}{}`));
    return item && idSchemaAt(document, { ...item, path: item.path.replace(/\.\{_format\}$/, '') });
  }

  return editEndpoints(document, (endpoint) => {
    const typed = (written: Value): Value => {
      const parameter = inlinedCopy(document, written);
      const isUntyped = parameter.in === 'path' && equal(parameter.schema, { type: 'string' });
      const schema = isUntyped ? schemaFor(endpoint, textOf(parameter.name)) : undefined;
      return schema && !equal(schema, parameter.schema) ? set(parameter, 'schema', schema) : written;
    };
    const edited = (owner: Dict): Dict => withParameters(owner, parametersOf(owner).map(typed));
    if (endpoint.section !== 'paths' || !endpoint.path.includes('{')) return endpoint.item;
    return edited(editOperationsAt(endpoint, ({ node }) => edited(node)) ?? endpoint.item);
  });
}
