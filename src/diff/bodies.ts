// Parameters, headers, bodies and responses: the parts of an operation that carry values.

import { essenceOf, formatOf } from '../openapi/api-platform/formats.js';
import { asDict, equal, textOf } from '../value/value.js';
import { effectOf } from './classify.js';
import type { Cursor } from './cursor.js';
import { eachPair } from './pairing.js';
import type { Kind } from './schemas/alternative.js';
import { meetsBound } from './schemas/bounds.js';
import { NormalForm } from './schemas/normal-form.js';
import type { CompareSchemas, Scope } from './scope.js';
import { fromTo, transition } from './wording.js';

type CarrierAspect = 'parameter' | 'header' | 'requestBody';

const keyed = (map: Cursor, idOf: (key: string) => string, labelOf: (key: string) => string): Map<string, Cursor> =>
  new Map(map.keys.map((key) => [idOf(key), map.at(key).resolved().named(labelOf(key))]));

const isRequired = (node: Cursor): boolean => node.at('required').value === true || node.at('in').value === 'path';

const kindsOf = (schema: Cursor): Kind[] =>
  new NormalForm([schema]).cases.map(({ kind }) => kind).filter((kind) => kind !== 'null');
const isScalar = (schema: Cursor): boolean => kindsOf(schema).every((kind) => kind !== 'array' && kind !== 'object');

function serializationOf(carrier: Cursor): string {
  const {
    in: location,
    style = location === 'header' || location === 'path' || carrier.path.at(-2) === 'headers' ? 'simple' : 'form',
    explode,
  } = asDict(carrier.value);
  return `${style}${(explode ?? style === 'form') && !isScalar(carrier.at('schema')) ? ', exploded' : ''}`;
}

const contentTypeOf = (carrier: Cursor): string | undefined => carrier.at('content').keys[0];

function encodedValueOf(carrier: Cursor): { form: string; schema: Cursor } {
  const type = contentTypeOf(carrier);
  return type
    ? { form: type, schema: carrier.at('content').at(type).resolved().at('schema', carrier.label) }
    : { form: serializationOf(carrier), schema: carrier.at('schema') };
}

/** The schemas of the items, if a query parameter that took one value now takes a list: `?isbn=1` is both. */
function itemsReplacingScalar(base: Cursor, next: Cursor): Cursor[] | undefined {
  const { common } = new NormalForm([next.at('schema')]);
  const isList =
    kindsOf(next.at('schema')).join() === 'array' &&
    ['minItems', 'maxItems'].every((keyword) => meetsBound(common, keyword, 1));
  const isForm =
    next.at('in').value === 'query' && [base, next].every((side) => serializationOf(side).startsWith('form'));
  return isList && isForm && isScalar(base.at('schema')) ? [...common.all('items'), next.absent()] : undefined;
}

/** The charset changes the bytes, but not what a client reads from them. */
const mediaTypeId = (type: string): string =>
  type
    .toLowerCase()
    .replaceAll(' ', '')
    .replace(/;charset=[^;]*/, '');
const rangesOf = (type: string): string[] => [essenceOf(type).replace(/\/.*/, '/*'), '*/*'];

function compareStyles(base: Cursor, next: Cursor, scope: Scope): void {
  if (['style', 'explode'].every((key) => equal(base.at(key).value, next.at(key).value))) return;
  const [before, after] = [serializationOf(base), serializationOf(next)];
  if (before !== after) scope.report('style', 'changed', next, transition('style', before, after));
}

/** The parts of a form or an upload. */
function compareEncodings(base: Cursor, next: Cursor, scope: Scope): void {
  for (const name of new Set([...base.keys, ...next.keys])) {
    const [before, after] = [base.at(name), next.at(name, `${next.label}.${name}`)];
    const [olds, news] = [before, after].map((part) =>
      textOf(part.at('contentType').value ?? '*/*')
        .split(',')
        .map(mediaTypeId),
    ) as [string[], string[]];
    const admits = (wide: string[], narrow: string[]): boolean =>
      narrow.every((type) => [type, ...rangesOf(type)].some((range) => wide.includes(range)));
    const effect = effectOf(admits(news, olds), admits(olds, news));
    if (effect) scope.report('encoding', effect, after.at('contentType'), `contentType ${fromTo(olds, news)}`);
    compareStyles(before, after, scope);
    scope.reportRest(before, after, ['contentType', 'style', 'explode']);
  }
}

export class BodyComparison {
  constructor(
    private readonly compareSchemas: CompareSchemas,
    /** The operation's resource, which names what JSON:API writes inline. */
    private readonly resource: string | undefined,
  ) {}

  /** A parameter, a header or a request body: something that may be required, and carries a value. */
  compareCarrier(aspect: CarrierAspect, base: Cursor | undefined, next: Cursor | undefined, scope: Scope): void {
    if (scope.reportUnfollowed(base, next)) return;
    if (!next) {
      if (base) scope.report(aspect, 'removed', base, 'removed');
      return;
    }
    if (!base) {
      scope.report(
        aspect,
        isRequired(next) ? 'narrowed' : 'added',
        next,
        isRequired(next) ? 'added, required' : 'added',
      );
      return;
    }
    if (isRequired(base) !== isRequired(next)) scope.reportRequired(aspect, next, isRequired(next));
    const allowances = ['allowEmptyValue', 'allowReserved'] as const;
    for (const key of allowances) {
      const [was, is] = [base.at(key).value === true, next.at(key).value === true];
      const applies = next.at('in').value === 'query';
      if (was !== is)
        scope.report(key, !applies ? 'edited' : is ? 'widened' : 'narrowed', next.at(key), transition(key, was, is));
    }
    if (aspect !== 'requestBody' && !contentTypeOf(base) !== !contentTypeOf(next))
      this.compareRecoded(base, next, scope);
    else this.compareValues(aspect, base, next, scope);
    scope.reportRest(base, next, ['name', 'in', 'required', 'style', 'explode', 'schema', 'content', ...allowances]);
  }

  private compareValues(aspect: CarrierAspect, base: Cursor, next: Cursor, scope: Scope): void {
    const items = equal(base.at('schema').value, next.at('schema').value)
      ? undefined
      : itemsReplacingScalar(base, next);
    if (items) scope.report(aspect, 'widened', next, 'now takes several values');
    else compareStyles(base, next, scope);
    this.compareSchemas([base.at('schema')], items ?? [next.at('schema')], scope);
    this.compareContent(base, next, scope);
  }

  /** One side has a `schema` and the other a `content`, so the same value is sent as other text. */
  private compareRecoded(base: Cursor, next: Cursor, scope: Scope): void {
    const [before, after] = [encodedValueOf(base), encodedValueOf(next)];
    const isPlain = [before, after].some(({ form, schema }) => essenceOf(form) === 'text/plain' && isScalar(schema));
    if (!isPlain) scope.report('style', 'changed', next, transition('style', before.form, after.form));
    this.compareSchemas([before.schema], [after.schema], scope);
  }

  private compareContent(base: Cursor, next: Cursor, scope: Scope): void {
    const typesOf = (body: Cursor): Map<string, Cursor> => keyed(body.at('content'), mediaTypeId, () => body.label);
    const [olds, news] = [typesOf(base), typesOf(next)];
    // A request of a type that is not listed falls under a range, such as `image/*`.
    const rangeIn = (bodies: Map<string, Cursor>, type: string): Cursor | undefined =>
      scope.direction === 'request'
        ? rangesOf(type)
            .map((range) => bodies.get(range))
            .find(Boolean)
        : undefined;
    eachPair(olds, news, (old, current, type) => {
      const [before, after] = [old ?? rangeIn(olds, type), current ?? rangeIn(news, type)];
      if (!old) scope.report('mediaType', 'added', current as Cursor, `${type} added`);
      else if (!after) scope.report('mediaType', 'removed', old, `${type} removed`);
      if (!before || !after) return;
      if (scope.reportUnfollowed(before, after)) return;
      const isResource = formatOf(type) === 'jsonapi' && !/^response [^2]/.test(after.label);
      const label = (isResource && this.resource) || after.label;
      const schemas = ['schema', 'itemSchema'];
      for (const key of schemas) this.compareSchemas([before.at(key, label)], [after.at(key, label)], scope);
      compareEncodings(before.at('encoding'), after.at('encoding'), scope);
      scope.reportRest(before, after, [...schemas, 'encoding']);
    });
  }

  compareResponses(base: Cursor, next: Cursor, scope: Scope): void {
    const byStatus = (responses: Cursor): Map<string, Cursor> =>
      keyed(
        responses,
        (status) => status.toUpperCase(),
        (status) => `response ${status}`,
      );
    eachPair(byStatus(base), byStatus(next), (before, after, status) => {
      if (status.startsWith('X-')) return scope.reportPlain(before ?? base.absent(), after ?? next.absent(), status);
      const isSuccess = /^[123]/.test(status);
      if (!after) scope.report('status', isSuccess ? 'removed' : 'narrowed', before as Cursor, 'removed');
      else if (!before) scope.report('status', isSuccess ? 'widened' : 'announced', after, 'added');
      else if (!scope.reportUnfollowed(before, after)) {
        const headersOf = (response: Cursor): Map<string, Cursor> =>
          keyed(
            response.at('headers'),
            (name) => name.toLowerCase(),
            (name) => `${response.label} header ${name}`,
          );
        eachPair(headersOf(before), headersOf(after), (old, header) =>
          this.compareCarrier('header', old, header, scope),
        );
        this.compareContent(before, after, scope);
        scope.reportRest(before, after, ['headers', 'content']);
      }
    });
  }
}
