// What a request has to hold and what the project gave examples for, with values that the server takes.

import { isJsonLdKeyword } from '../../api-platform/envelopes.js';
import {
  identifierSchemas,
  isIri,
  isStockExample,
  itemReaderOf,
  relatedRoute,
  withoutFormatSuffix,
} from '../../api-platform/iris.js';
import { isFile, type Linkage } from '../../api-platform/requests.js';
import type { Document } from '../../openapi/document.js';
import type { Operation } from '../../openapi/operations/operations.js';
import { resolve } from '../../openapi/references/resolve.js';
import { type Placed, placedIn } from '../../openapi/schemas/parts.js';
import { fitsTypeOf } from '../../openapi/schemas/value-types.js';
import type { Path } from '../../value/pointer.js';
import {
  asDict,
  asList,
  type Dict,
  dictOf,
  entriesOf,
  isContainer,
  isDict,
  isEmpty,
  isList,
  isNumber,
  textOf,
  type Value,
} from '../../value/value.js';
import { type Parameter, parametersFor } from '../parameters.js';
import { type Field, type Shape, shapeOf } from '../shape.js';
import { sampleNumber, sampleText } from './scalars.js';

/** Stands for a file to upload. */
export const FILE = '@file.bin';

const MAX_ITEMS = 20;

/** Exports have examples that are left empty. */
export const isTelling = (value: Value | undefined): value is Value =>
  value !== undefined &&
  value !== null &&
  value !== '' &&
  !isStockExample(value) &&
  !(isContainer(value) && isEmpty(value));

const isScalar = ({ keywords, types }: Shape): boolean =>
  !isIri(keywords) && /^(string|integer|number|boolean)$/.test(types[0] ?? '');

/** The detour through UTF-8 replaces half a surrogate pair, which cannot be encoded. */
export const percentEncoded = (text: string): string => encodeURIComponent(Buffer.from(text).toString());

/** The example that the project gave to a parameter or a media type. */
export function exampleOn(document: Document, { example, examples }: Dict): Value | undefined {
  const named = Object.values(asDict(examples)).map((entry) => resolve(document, entry));
  return [example, ...named.map((entry) => entry?.dataValue ?? entry?.value)].find(isTelling);
}

const hasExample = ({ keywords }: Shape): boolean => [keywords.example, ...asList(keywords.examples)].some(isTelling);

function statedValueOf({ keywords, types }: Shape): Value | undefined {
  const { example, examples, enum: choices } = keywords;
  // PHP's array is exported as a list, even where its example shows that it has keys.
  const fitsType = (value: Value): boolean => fitsTypeOf(keywords, value) || (isDict(value) && types[0] === 'array');
  const isAdmitted = (value: Value): boolean =>
    fitsType(value) && (!isList(choices) || choices.some((choice) => textOf(choice) === textOf(value)));
  // A number's default is mostly the 0 that PHP starts it with, which validators refuse.
  const stated = [
    example,
    ...asList(examples),
    isNumber(keywords.default) ? undefined : keywords.default,
    ...asList(choices),
  ];
  return keywords.const ?? stated.filter(isTelling).find(isAdmitted);
}

/** Makes the values for the samples of one document. */
export class SampleValues {
  /** The fields for which the reader has to find a value, and for which a sample holds a text in angle brackets. */
  readonly unknown = new Set<string>();
  private readonly linkages = new Map<Value, Linkage>();

  constructor(private readonly document: Document) {}

  /** What a value refers to, if it is one of the IRIs that were made here. */
  readonly linkageOf = (value: Value): Linkage | undefined => this.linkages.get(value);

  /** A path with a value for each of its variables. */
  pathOf(operation: Operation, template = operation.path): string {
    return withoutFormatSuffix(template).replace(/\{([^}]+)\}/g, (_, variable: string) => {
      const reader = itemReaderOf(this.document, template, variable) ?? operation;
      const value = this.ofVariable(operation, variable, reader === operation ? undefined : reader);
      return percentEncoded(textOf(value));
    });
  }

  /** An action may answer with another class than its item's, so the item's `reader` knows the identifier best. */
  private ofVariable(operation: Operation, variable: string, reader?: Operation): Value {
    const { document } = this;
    const parameter = parametersFor(document, operation).find(
      ({ name, location }) => name === variable && location === 'path',
    );
    const own = parameter ? [parameter.schema] : [];
    const shape = shapeOf(document, own);
    const stated = exampleOn(document, parameter?.node ?? {}) ?? statedValueOf(shape);
    if (stated !== undefined) return stated;
    if (reader && !shape.keywords.pattern && !shape.keywords.format) return this.ofVariable(reader, variable);
    // A path's variable is exported as a plain string, whatever its field is.
    const field = identifierSchemas(document, reader ?? operation, variable)
      .map((path) => placedIn(document, path))
      .find((schema) => isScalar(shapeOf(document, [schema])));
    return this.valueOf(field ? [field, ...own] : own, [variable]);
  }

  ofParameter({ node, schema }: Parameter): Value {
    return exampleOn(this.document, node) ?? this.valueOf([schema], [textOf(node.name)]);
  }

  /** A patch changes one field. */
  ofBody(schema: Placed, isPatch: boolean): Value {
    const shape = shapeOf(this.document, [schema]);
    const body = this.valueOf([schema], []);
    return isPatch && shape.fields.length > 0 && !statedValueOf(shape)
      ? dictOf(entriesOf(asDict(body)).slice(0, 1))
      : body;
  }

  /** The IRI for the property at this place, if the document tells which resource it refers to. */
  iriFor(property: Path): string | undefined {
    const route = relatedRoute(this.document, property);
    if (!route) return undefined;
    const iri = this.pathOf(route.operation, route.path);
    this.linkages.set(iri, { resource: route.resource, iri });
    return iri;
  }

  private placeholder(property: Path, what: string): string {
    const name = String(property.at(-1) ?? 'body');
    this.unknown.add(name);
    return `<${what} ${name}>`;
  }

  private relation(property: Path): string {
    const known = this.iriFor(property);
    if (known !== undefined) return known;
    const iri = this.placeholder(property, 'IRI of the');
    this.linkages.set(iri, { resource: '<its type>', iri });
    return iri;
  }

  /** `enclosing` holds the fields around the value, which ends a type that holds itself. */
  private valueOf(schemas: readonly Placed[], property: Path, enclosing: readonly (Value | undefined)[] = []): Value {
    const shape = shapeOf(this.document, schemas);
    const { keywords, types, branches } = shape;
    const stated = statedValueOf(shape);
    if (isFile(keywords)) return FILE;
    if (stated !== undefined) return stated;
    if (branches[0] && !enclosing.includes(branches[0].value)) {
      const value = this.valueOf([branches[0]], property, [...enclosing, branches[0].value]);
      return shape.fields.length > 0 ? { ...this.objectOf(shape, enclosing), ...asDict(value) } : value;
    }
    // Only a property can be a relation. The path of anything else is just its name.
    if (isIri(keywords) && property.length > 1) return this.relation(property);
    switch (types[0]) {
      case 'object':
        return this.objectOf(shape, enclosing);
      case 'array': {
        const items = shape.under('items');
        if (enclosing.includes(items[0]?.value)) return [];
        const item = this.valueOf(items, property, [...enclosing, items[0]?.value]);
        return Array(Math.min(Math.max(Number(keywords.minItems) || 1, 1), MAX_ITEMS)).fill(item);
      }
      case 'boolean':
        return true;
      case 'integer':
      case 'number':
        return sampleNumber(keywords, types[0] === 'integer');
      default:
        return sampleText(keywords, String(property.at(-1) ?? '')) ?? this.placeholder(property, 'a valid');
    }
  }

  /** `required` comes from validators. Without any, the fields that cannot be null have to do, or else the first. Those with an example follow. */
  private fieldsToSend({ fields }: Shape, enclosing: readonly (Value | undefined)[]): Field[] {
    const writable = fields
      .filter(({ name, schemas }) => !isJsonLdKeyword(name) && !enclosing.includes(schemas[0]?.value))
      .map((field) => ({ ...field, shape: shapeOf(this.document, field.schemas) }))
      .filter(({ shape }) => !shape.keywords.readOnly);
    const simple = writable.filter(({ name, shape }) => name !== 'id' && (isScalar(shape) || isIri(shape.keywords)));
    // Plain values come first, so that a patch changes one of them.
    simple.sort((a, b) => Number(isScalar(b.shape)) - Number(isScalar(a.shape)));
    const choices = [
      writable.filter(({ isRequired }) => isRequired),
      simple.filter(({ shape }) => !shape.admitsNull && (shape.keywords.default ?? '') === ''),
      simple.slice(0, 1),
    ];
    const needed = choices.find(({ length }) => length > 0) ?? writable.slice(0, 1);
    const shown = writable.filter(
      ({ name, shape }) => name !== 'id' && hasExample(shape) && statedValueOf(shape) !== undefined,
    );
    return [...new Set([...needed, ...shown])];
  }

  private objectOf(shape: Shape, enclosing: readonly (Value | undefined)[]): Dict {
    return dictOf(
      this.fieldsToSend(shape, enclosing).map(({ name, schemas }) => [
        name,
        this.valueOf(schemas, schemas[0]?.path ?? [name], [...enclosing, schemas[0]?.value]),
      ]),
    );
  }
}
