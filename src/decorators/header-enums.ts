import { OasError } from '../error.js';
import { withMarksOf } from '../openapi/marks/marks.js';
import type { Operation } from '../openapi/operations/operations.js';
import { parameterId, parameterIdAt, parametersOf } from '../openapi/operations/parameters.js';
import { inlinedCopy } from '../openapi/references/inline.js';
import { resolve } from '../openapi/references/resolve.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { editSelected, SELECTOR_OPTIONS } from '../pipeline/selection.js';
import { set, withItems } from '../value/edit.js';
import { asDict, asList, child, type Dict, entriesOf, equal, keysOf, type Value } from '../value/value.js';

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

function negotiationHeaders(document: Dict, { node }: Operation): Header[] {
  const typesOf = (body: Value | undefined): readonly string[] => keysOf(asDict(resolve(document, body)?.content));
  const returned = (statuses: RegExp): string[] => [
    ...new Set(
      entriesOf(asDict(node.responses)).flatMap(([status, body]) => (statuses.test(status) ? typesOf(body) : [])),
    ),
  ];
  const successes = returned(/^2/);
  return [
    { name: 'Accept', values: successes.length > 0 ? successes : returned(/^(\d|default$)/) },
    { name: 'Content-Type', values: typesOf(node.requestBody) },
  ].filter(({ values }) => values.length > 0);
}

/** A header shared with other operations, as a component or on the path item, is overridden and not changed. */
function withHeader(document: Dict, { node, item }: Operation, { name, values }: Header): Dict {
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
      placeholder: 'name=values',
      description: 'another header and its values, the default first',
    },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { header, ...selector }, context) {
    const given = header.map(parseHeader);
    return editSelected(document, selector, context, (operation) => {
      const headers = new Map(
        [...negotiationHeaders(document, operation), ...given].map((h) => [h.name.toLowerCase(), h]),
      );
      return [...headers.values()].reduce(
        (node, next) => withHeader(document, { ...operation, node }, next),
        operation.node,
      );
    });
  },
});
