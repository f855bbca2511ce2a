// Parameters, headers, bodies and responses: the parts of an operation that carry values.

import { essenceOf } from '../api-platform/formats.js';
import { equal } from '../value/value.js';
import type { Cursor } from './cursor.js';
import { deprecationIn } from './deprecation.js';
import { necessity, PRESENT } from './difference.js';
import { eachPair } from './pairing.js';
import { NormalForm } from './schemas/normal-form.js';
import type { CompareSchemas, Scope } from './scope.js';
import {
  ALLOWANCES,
  compareAllowances,
  compareCharsets,
  compareEncodings,
  compareStyles,
  contentTypeOf,
  encodedValueOf,
  isScalar,
  itemsReplacingScalar,
  mediaTypeId,
  rangesOf,
} from './serialization.js';
import { type Subject, subjectOf } from './subject.js';

type CarrierAspect = 'parameter' | 'header' | 'requestBody';

const keyed = (map: Cursor, idOf: (key: string) => string, subjectFor: (key: string) => Subject): Map<string, Cursor> =>
  new Map(map.keys.map((key) => [idOf(key), map.at(key).resolved().named(subjectFor(key))]));

const isRequired = (node: Cursor): boolean => node.at('required').value === true || node.at('in').value === 'path';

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
    const hasContent = (carrier: Cursor): boolean => contentTypeOf(carrier) !== undefined;
    if (aspect !== 'requestBody' && hasContent(base) !== hasContent(next)) this.compareRecoded(base, next, scope);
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
      if (old && current) compareCharsets(base, next, type, scope);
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
