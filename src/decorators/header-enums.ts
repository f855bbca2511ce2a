import { resourceOperationsOf, responseTypesOf, usualTypesOf } from '../api-platform/negotiation.js';
import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { withMarksOf } from '../openapi/marks/marks.js';
import { type Operation, tagsOf } from '../openapi/operations/operations.js';
import { parameterId, parameterIdAt, parametersOf } from '../openapi/operations/parameters.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { resolve } from '../openapi/references/resolve.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { set, withItems } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { cached, lazy } from '../value/memo.js';
import { asDict, asList, child, type Dict, equal, keysOf, type Value } from '../value/value.js';

interface Header {
  readonly name: string;
  /** The first is the default. */
  readonly values: readonly string[];
}

function parseHeader(text: string): Header {
  const [, name, list = ''] = /^([\w!#$%&'*+.^`|~-]+)=(.*)$/s.exec(text) ?? [];
  const values = list.split(',').map((value) => value.trim());
  if (!name || values.includes(''))
    throw new OasError(`"${text}" is not a header with values. Write it as X-Locale=en,fr.`);
  return { name, values: [...new Set(values)] };
}

const resourceOf = (operation: Operation): string => tagsOf(operation)[0] ?? operation.path;

/** The server judges `Accept` by the resource's formats even where it sends no body. Errors are documented in more. */
function acceptedTypes(document: Document): (operation: Operation) => readonly string[] {
  const operations = lazy(() => resourceOperationsOf(document));
  const byResource = lazy(() => groupBy(operations(), resourceOf));
  const ofApi = lazy(() => usualTypesOf(document, operations()));
  const ofResource = cached((resource: string) => usualTypesOf(document, byResource().get(resource) ?? []));
  return (operation) => {
    const successes = responseTypesOf(document, operation);
    const errors = responseTypesOf(document, operation, /^(\d|default$)/);
    if (successes.length > 0 || errors.length === 0) return successes;
    const formats = [ofResource(resourceOf(operation)), ofApi()].find(({ length }) => length > 0) ?? errors;
    const documented = formats.filter((mediaType) => errors.includes(mediaType));
    return documented.length > 0 ? documented : formats;
  };
}

/** A header shared with other operations, as a component or on the path item, is overridden and not changed. */
function withHeader(document: Document, { node, item }: Operation, { name, values }: Header): Dict {
  const blank = { name, in: 'header', required: false };
  const isThisHeader = (written: Value): boolean => parameterIdAt(document, written) === parameterId(blank);
  const own = parametersOf(node);
  const existing = own.find(isThisHeader) ?? parametersOf(item).find(isThisHeader);
  const parameter = existing ? inlinedCopy(document, existing) : blank;

  const old = inlinedCopy(document, asDict(parameter).schema);
  const fallback = values.find((value) => value === old.default) ?? values[0];
  const schema = set(set(set(old, 'type', 'string'), 'enum', values), 'default', fallback);
  if (equal(schema, old)) return node;

  const replaced = Object.values(asDict(asDict(parameter).content)).flatMap((body) => [body, child(body, 'schema')]);
  const updated = withMarksOf(set(set(parameter, 'content', undefined), 'schema', schema), ...replaced);
  const parameters = own.some(isThisHeader)
    ? own.map((written) => (written === existing ? updated : written))
    : [...own, updated];
  return set(node, 'parameters', withItems(asList(node.parameters), parameters));
}

export const headerEnums = defineDecorator({
  name: 'header-enums',
  summary: 'List the values of Accept, Content-Type and other headers as parameters',
  example: '--header X-Locale=en,fr',
  options: {
    header: {
      type: 'list',
      pairs: true,
      placeholder: 'name=values',
      description: 'another header and its values, the default first',
    },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { header, ...selector }, context) {
    const given = header.map(parseHeader);
    const acceptedBy = acceptedTypes(document);
    return editSelected(document, selector, context, (operation) => {
      const negotiated = [
        { name: 'Accept', values: acceptedBy(operation) },
        { name: 'Content-Type', values: keysOf(asDict(resolve(document, operation.node.requestBody)?.content)) },
      ].filter(({ values }) => values.length > 0);
      const headers = new Map([...negotiated, ...given].map((one) => [one.name.toLowerCase(), one]));
      return [...headers.values()].reduce(
        (node, next) => withHeader(document, { ...operation, node }, next),
        operation.node,
      );
    });
  },
});
