// Habits from Swagger 2.0, which had no `schema` on a parameter, no `requestBody` and no `content`.

import type { Reference } from '../../openapi/grammar/reference-kinds.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { withMarksOf } from '../../openapi/marks/marks.js';
import { parametersOf, withParameters } from '../../openapi/operations/parameters.js';
import { someReference } from '../../openapi/references/references.js';
import { pathOf } from '../../openapi/references/resolve.js';
import { mapDict, only, set, setAll, without } from '../../value/edit.js';
import {
  asDict,
  child,
  type Dict,
  dictOf,
  equal,
  isDict,
  isEmpty,
  keysOf,
  textOf,
  type Value,
} from '../../value/value.js';
import type { RepairRule, RepairSite } from './rule.js';

const SCHEMA_KEYS =
  'type format items enum default pattern minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems uniqueItems multipleOf'.split(
    ' ',
  );

const STYLES: Readonly<Record<string, Dict>> = {
  csv: { style: 'form', explode: false },
  multi: { style: 'form', explode: true },
  ssv: { style: 'spaceDelimited', explode: false },
  pipes: { style: 'pipeDelimited', explode: false },
};

/** The parameter's own `type` and its like move into its schema, unless that says something else. */
export const parameterType: RepairRule = (node) => {
  if (node.$ref !== undefined || node.content !== undefined) return node;
  const schema = asDict(node.schema);
  const isFree = (key: string): boolean =>
    schema.$ref === undefined && (schema[key] === undefined || equal(schema[key], node[key]));
  const keys =
    isFree('type') || node.type === undefined
      ? keysOf(node).filter((key) => SCHEMA_KEYS.includes(key) && isFree(key))
      : [];
  if (keys.length === 0 && node.schema !== undefined) return node;
  const moved = setAll(schema, {
    ...only(node, keys),
    ...(node.type === 'file' && { type: 'string', format: 'binary' }),
  });
  const style =
    node.in === 'query' && node.style === undefined ? child(STYLES, textOf(node.collectionFormat)) : undefined;
  const typed = set(without(node, ...keys), 'schema', moved);
  return style ? setAll(without(typed, 'collectionFormat'), asDict(style)) : typed;
};

/** `consumes` or `produces` of the operation, else of the document. */
function contentFor(schema: Value, declared: Value | undefined, fallback: string, site: RepairSite): Dict {
  const types = textsIn(declared);
  if (types.length === 0) site.doubt('guess', `a body without a media type is taken for ${fallback}`);
  return dictOf((types.length > 0 ? types : [fallback]).map((type) => [type, { schema }]));
}

export const responseSchema: RepairRule = (node, site) => {
  const { document, path } = site;
  if (!isDict(node.schema) || node.$ref !== undefined || !isEmpty(asDict(node.content))) return node;
  const declared = document.at([...path.slice(0, -2), 'produces']) ?? document.root.produces;
  return set(without(node, 'schema'), 'content', contentFor(node.schema, declared, 'application/json', site));
};

function formBody(fields: readonly Dict[], consumes: Value | undefined, site: RepairSite): Dict {
  const required = fields.filter((field) => field.required === true).map(({ name }) => textOf(name));
  const properties = dictOf(
    fields.map((field) => [
      textOf(field.name),
      withMarksOf(setAll(asDict(field.schema), only(field, ['description', 'example', 'deprecated'])), field),
    ]),
  );
  const hasFile = fields.some(({ schema }) => child(schema, 'format') === 'binary');
  const schema = { type: 'object', properties, ...(required.length > 0 && { required }) };
  return {
    ...(required.length > 0 && { required: true }),
    content: contentFor(schema, consumes, hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded', site),
  };
}

export const bodyParameter: RepairRule = (node, site) => {
  const { document, leave } = site;
  const carried = parametersOf(node)
    .map(asDict)
    .filter((parameter) => parameter.in === 'body' || parameter.in === 'formData');
  const [first] = carried;
  if (!first) return node;
  const isForm = carried.every((parameter) => parameter.in === 'formData');
  const hasBody =
    child(node.requestBody, '$ref') !== undefined ||
    Object.values(asDict(child(node.requestBody, 'content'))).some(
      (mediaType) => !isEmpty(asDict(child(mediaType, 'schema'))),
    );
  if (hasBody || (!isForm && carried.length > 1)) {
    leave('it describes its body more than once, with `in: body` or `in: formData`');
    return node;
  }
  const written = asDict(child(node.requestBody, 'content'));
  const offered = keysOf(written);
  const consumes = node.consumes ?? (offered.length > 0 ? offered : document.root.consumes);
  const body = isForm
    ? formBody(carried, consumes, site)
    : withMarksOf(
        {
          ...only(first, ['description', 'required']),
          content: contentFor(first.schema ?? {}, consumes, 'application/json', site),
        },
        first,
      );
  const rest = withParameters(
    node,
    parametersOf(node).filter((parameter) => !carried.includes(parameter as Dict)),
  );
  // A media type that lacks a schema may still have an example.
  const content = mapDict(asDict(body.content), (added, type) => setAll(asDict(child(written, type)), asDict(added)));
  return set(without(rest, 'consumes'), 'requestBody', setAll(asDict(node.requestBody), { ...body, content }));
};

/** Under an `x-` key, their schemas would be published with every audience. */
export const unusedDefinitions: RepairRule = (node, { document, path }) => {
  if (node.definitions === undefined) return node;
  const place = [...path, 'definitions'];
  const isInside = ({ target }: Reference): boolean =>
    place.every((key, index) => pathOf(document, target)?.[index] === key);
  return someReference(document.setIn(place, undefined), isInside) ? node : without(node, 'definitions');
};
