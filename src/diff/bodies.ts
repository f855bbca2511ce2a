// Parameters, headers, bodies and responses: the parts of an operation that carry values.

import { essenceOf } from '../openapi/api-platform/formats.js';
import { asDict, equal, textOf } from '../value/value.js';
import { effectOf } from './classify.js';
import type { Cursor } from './cursor.js';
import { deprecationIn } from './deprecation.js';
import { necessity, PRESENT } from './difference.js';
import { eachPair } from './pairing.js';
import type { Kind } from './schemas/alternative.js';
import { meetsBound } from './schemas/bounds.js';
import { NormalForm } from './schemas/normal-form.js';
import type { CompareSchemas, Scope } from './scope.js';
import { below, type Subject, subjectOf } from './subject.js';

type CarrierAspect = 'parameter' | 'header' | 'requestBody';

const keyed = (map: Cursor, idOf: (key: string) => string, subjectFor: (key: string) => Subject): Map<string, Cursor> =>
  new Map(map.keys.map((key) => [idOf(key), map.at(key).resolved().named(subjectFor(key))]));

const isRequired = (node: Cursor): boolean => node.at('required').value === true || node.at('in').value === 'path';

const kindsOf = (schema: Cursor): Kind[] =>
  new NormalForm([schema]).cases.map(({ kind }) => kind).filter((kind) => kind !== 'null');
const isScalar = (schema: Cursor): boolean => kindsOf(schema).every((kind) => kind !== 'array' && kind !== 'object');

/** The style, and `exploded` where that makes a difference. */
function serializationOf(carrier: Cursor): string[] {
  const {
    in: location,
    style = location === 'header' || location === 'path' || carrier.path.at(-2) === 'headers' ? 'simple' : 'form',
    explode,
  } = asDict(carrier.value);
  const isExploded = (explode ?? style === 'form') && !isScalar(carrier.at('schema'));
  return isExploded ? [textOf(style), 'exploded'] : [textOf(style)];
}

const contentTypeOf = (carrier: Cursor): string | undefined => carrier.at('content').keys[0];

function encodedValueOf(carrier: Cursor): { form: string[]; schema: Cursor } {
  const type = contentTypeOf(carrier);
  return type
    ? { form: [type], schema: carrier.at('content').at(type).resolved().at('schema', carrier.subject) }
    : { form: serializationOf(carrier), schema: carrier.at('schema') };
}

/** The schemas of the items, if a query parameter that took one value now takes a list: `?isbn=1` is both. */
function itemsReplacingScalar(base: Cursor, next: Cursor): Cursor[] | undefined {
  const { common } = new NormalForm([next.at('schema')]);
  const isList =
    kindsOf(next.at('schema')).join() === 'array' &&
    ['minItems', 'maxItems'].every((keyword) => meetsBound(common, keyword, 1));
  const isForm = next.at('in').value === 'query' && [base, next].every((side) => serializationOf(side)[0] === 'form');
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
  if (!equal(before, after)) scope.report({ aspect: 'style', effect: 'changed', at: next, before, after });
}

/** The parts of a form or an upload. */
function compareEncodings(base: Cursor, next: Cursor, scope: Scope): void {
  for (const name of new Set([...base.keys, ...next.keys])) {
    const [before, after] = [base.at(name), next.at(name, below(next.subject, `.${name}`))];
    const [olds, news] = [before, after].map((part) =>
      textOf(part.at('contentType').value ?? '*/*')
        .split(',')
        .map(mediaTypeId),
    ) as [string[], string[]];
    const admits = (wide: string[], narrow: string[]): boolean =>
      narrow.every((type) => [type, ...rangesOf(type)].some((range) => wide.includes(range)));
    const effect = effectOf(admits(news, olds), admits(olds, news));
    if (effect)
      scope.report({
        aspect: 'encoding',
        effect,
        at: after.at('contentType'),
        keyword: 'contentType',
        before: olds,
        after: news,
      });
    compareStyles(before, after, scope);
    scope.reportRest(before, after, ['contentType', 'style', 'explode']);
  }
}

/** For a parameter, a header or a request body that is in one document only. */
function reportLoneCarrier(
  aspect: CarrierAspect,
  base: Cursor | undefined,
  next: Cursor | undefined,
  scope: Scope,
): void {
  if (base) {
    const deprecation = deprecationIn([base, ...new NormalForm([base.at('schema')]).common.parts]);
    scope.report({ aspect, effect: 'removed', at: base, before: PRESENT, deprecation });
  } else if (next) {
    scope.report({
      aspect,
      effect: isRequired(next) ? 'narrowed' : 'added',
      at: next,
      after: necessity(isRequired(next)),
    });
  }
}

const ALLOWANCES = ['allowEmptyValue', 'allowReserved'] as const;

function compareAllowances(base: Cursor, next: Cursor, scope: Scope): void {
  const applies = next.at('in').value === 'query';
  for (const aspect of ALLOWANCES) {
    const [before, after] = [base.at(aspect).value === true, next.at(aspect).value === true];
    const effect = after ? 'widened' : 'narrowed';
    if (before !== after)
      scope.report({ aspect, effect: applies ? effect : 'edited', at: next.at(aspect), before, after });
  }
}

export class BodyComparison {
  constructor(private readonly compareSchemas: CompareSchemas) {}

  /** A parameter, a header or a request body: something that may be required, and carries a value. */
  compareCarrier(aspect: CarrierAspect, base: Cursor | undefined, next: Cursor | undefined, scope: Scope): void {
    if (scope.reportUnfollowed(base, next)) return;
    if (!base || !next) {
      reportLoneCarrier(aspect, base, next, scope);
      return;
    }
    if (isRequired(base) !== isRequired(next)) scope.reportRequired(aspect, next, isRequired(next));
    compareAllowances(base, next, scope);
    if (aspect !== 'requestBody' && !contentTypeOf(base) !== !contentTypeOf(next))
      this.compareRecoded(base, next, scope);
    else this.compareValues(aspect, base, next, scope);
    scope.reportRest(base, next, ['name', 'in', 'required', 'style', 'explode', 'schema', 'content', ...ALLOWANCES]);
  }

  private compareValues(aspect: CarrierAspect, base: Cursor, next: Cursor, scope: Scope): void {
    const items = equal(base.at('schema').value, next.at('schema').value)
      ? undefined
      : itemsReplacingScalar(base, next);
    if (items) scope.report({ aspect, effect: 'widened', at: next, before: 'scalar', after: 'list' });
    else compareStyles(base, next, scope);
    this.compareSchemas([base.at('schema')], items ?? [next.at('schema')], scope);
    this.compareContent(base, next, scope);
  }

  /** One side has a `schema` and the other a `content`, so the same value is sent as other text. */
  private compareRecoded(base: Cursor, next: Cursor, scope: Scope): void {
    const [before, after] = [encodedValueOf(base), encodedValueOf(next)];
    const isPlain = [before, after].some(
      ({ form, schema }) => essenceOf(form.join()) === 'text/plain' && isScalar(schema),
    );
    if (!isPlain)
      scope.report({ aspect: 'style', effect: 'changed', at: next, before: before.form, after: after.form });
    this.compareSchemas([before.schema], [after.schema], scope);
  }

  private compareContent(base: Cursor, next: Cursor, scope: Scope): void {
    const typesOf = (body: Cursor): Map<string, Cursor> => keyed(body.at('content'), mediaTypeId, () => body.subject);
    const [olds, news] = [typesOf(base), typesOf(next)];
    // A request of a type that is not listed falls under a range, such as `image/*`.
    const rangeIn = (bodies: Map<string, Cursor>, type: string): Cursor | undefined =>
      scope.direction === 'request'
        ? rangesOf(type)
            .map((range) => bodies.get(range))
            .find(Boolean)
        : undefined;
    const gained = [...news.keys()].filter((type) => !olds.has(type));
    const lost = [...olds.keys()].filter((type) => !news.has(type) && !rangeIn(news, type));
    const [firstGained, firstLost] = [news.get(gained[0] ?? ''), olds.get(lost[0] ?? '')];
    if (firstLost) scope.report({ aspect: 'mediaType', effect: 'removed', at: firstLost, before: lost });
    if (firstGained) scope.report({ aspect: 'mediaType', effect: 'added', at: firstGained, after: gained });
    eachPair(olds, news, (old, current, type) => {
      const [before, after] = [old ?? rangeIn(olds, type), current ?? rangeIn(news, type)];
      if (!before || !after || scope.reportUnfollowed(before, after)) return;
      const schemas = ['schema', 'itemSchema'];
      for (const key of schemas) this.compareSchemas([before.at(key)], [after.at(key)], scope);
      compareEncodings(before.at('encoding'), after.at('encoding'), scope);
      scope.reportRest(before, after, [...schemas, 'encoding']);
    });
  }

  compareResponses(base: Cursor, next: Cursor, scope: Scope): void {
    const byStatus = (responses: Cursor): Map<string, Cursor> =>
      keyed(
        responses,
        (status) => status.toUpperCase(),
        (status) => subjectOf('response', status),
      );
    eachPair(byStatus(base), byStatus(next), (before, after, status) => {
      if (status.startsWith('X-')) return scope.reportPlain(before ?? base.absent(), after ?? next.absent(), status);
      const isSuccess = /^[123]/.test(status);
      if (!after)
        scope.report({
          aspect: 'status',
          effect: isSuccess ? 'removed' : 'narrowed',
          at: before as Cursor,
          before: PRESENT,
        });
      else if (!before)
        scope.report({ aspect: 'status', effect: isSuccess ? 'widened' : 'announced', at: after, after: PRESENT });
      else if (!scope.reportUnfollowed(before, after)) {
        const headersOf = (response: Cursor): Map<string, Cursor> =>
          keyed(
            response.at('headers'),
            (name) => name.toLowerCase(),
            (name) => subjectOf('header', name, response.subject.name),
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
