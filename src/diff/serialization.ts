// How a value is written on the wire: styles, media types and encodings.

import { essenceOf } from '../api-platform/formats.js';
import { asDict, equal, textOf } from '../value/value.js';
import { effectOf } from './classify.js';
import type { Cursor } from './cursor.js';
import type { ValueKind } from './schemas/alternative.js';
import { meetsBound } from './schemas/bounds.js';
import { NormalForm } from './schemas/normal-form.js';
import type { Scope } from './scope.js';

const kindsOf = (schema: Cursor): ValueKind[] =>
  new NormalForm([schema]).cases.map(({ kind }) => kind).filter((kind) => kind !== 'null');
export const isScalar = (schema: Cursor): boolean =>
  kindsOf(schema).every((kind) => kind !== 'array' && kind !== 'object');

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

export const contentTypeOf = (carrier: Cursor): string | undefined => carrier.at('content').keys[0];

export function encodedValueOf(carrier: Cursor): { form: string[]; schema: Cursor } {
  const type = contentTypeOf(carrier);
  return type
    ? { form: [type], schema: carrier.at('content').at(type).resolved().at('schema', carrier.subject) }
    : { form: serializationOf(carrier), schema: carrier.at('schema') };
}

/** The schemas of the items, if a query parameter that took one value now takes a list: `?isbn=1` is both. */
export function itemsReplacingScalar(base: Cursor, next: Cursor): Cursor[] | undefined {
  const { common } = new NormalForm([next.at('schema')]);
  const isList =
    kindsOf(next.at('schema')).join() === 'array' &&
    ['minItems', 'maxItems'].every((keyword) => meetsBound(common, keyword, 1));
  const isForm = next.at('in').value === 'query' && [base, next].every((side) => serializationOf(side)[0] === 'form');
  return isList && isForm && isScalar(base.at('schema')) ? [...common.all('items'), next.absent()] : undefined;
}

/** A media type is the same one in any charset. `compareCharsets` sees to those. */
export const mediaTypeId = (type: string): string =>
  type
    .toLowerCase()
    .replaceAll(' ', '')
    .replace(/;charset=[^;]*/, '');
export const rangesOf = (type: string): string[] => [essenceOf(type).replace(/\/.*/, '/*'), '*/*'];

/** A type that names no charset is taken to be UTF-8, as JSON is and as Symfony sends it. */
const charsetOf = (type: string): string =>
  (/;\s*charset\s*=\s*"?([^";\s]+)/.exec(type.toLowerCase())?.[1] ?? 'utf-8').replace(/^utf8$/, 'utf-8');

/** For a media type that both bodies have, perhaps in several charsets. */
export function compareCharsets(base: Cursor, next: Cursor, id: string, scope: Scope): void {
  const [olds, news] = [base, next].map(
    (body) =>
      new Map(body.at('content').keys.flatMap((type) => (mediaTypeId(type) === id ? [[charsetOf(type), type]] : []))),
  ) as [Map<string, string>, Map<string, string>];
  const before = [...olds.keys()].filter((charset) => !news.has(charset));
  const after = [...news.keys()].filter((charset) => !olds.has(charset));
  const at = next.at('content').at(news.get(after[0] ?? '') ?? id);
  const spelled = (charsets: readonly string[]): string[] => charsets.map((charset) => `${id};charset=${charset}`);
  if (before.length > 0 && after.length > 0)
    scope.report({ aspect: 'encoding', effect: 'changed', at, keyword: `${id} charset`, before, after });
  else if (before.length > 0) scope.report({ aspect: 'mediaType', effect: 'removed', at, before: spelled(before) });
  else if (after.length > 0) scope.report({ aspect: 'mediaType', effect: 'added', at, after: spelled(after) });
}

export function compareStyles(base: Cursor, next: Cursor, scope: Scope): void {
  if (['style', 'explode'].every((key) => equal(base.at(key).value, next.at(key).value))) return;
  const [before, after] = [serializationOf(base), serializationOf(next)];
  if (!equal(before, after)) scope.report({ aspect: 'style', effect: 'changed', at: next, before, after });
}

/** The parts of a form or an upload. */
export function compareEncodings(base: Cursor, next: Cursor, scope: Scope): void {
  for (const name of new Set([...base.keys, ...next.keys])) {
    const [before, after] = [base.at(name), next.at(name).stepped(`.${name}`)];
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

export const ALLOWANCES = ['allowEmptyValue', 'allowReserved'] as const;

export function compareAllowances(base: Cursor, next: Cursor, scope: Scope): void {
  const applies = next.at('in').value === 'query';
  for (const aspect of ALLOWANCES) {
    const [before, after] = [base.at(aspect).value === true, next.at(aspect).value === true];
    const effect = after ? 'widened' : 'narrowed';
    if (before !== after)
      scope.report({ aspect, effect: applies ? effect : 'edited', at: next.at(aspect), before, after });
  }
}
