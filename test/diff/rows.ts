// For each id, an edit that gives it. A row has two sides, then what is found going forth and going back: the id, its
// level where the client sends the value, and its level where the client receives it.
import { api, ok, ref } from '../support/api.js';
import { number, object, request, response, text } from './documents.js';

const narrowing = (aspect) => [`${aspect}-narrowed breaking info`, `${aspect}-widened info breaking`];
const always = (id, level) => [`${id} ${level} ${level}`, `${id} ${level} ${level}`];
const changing = (aspect) => always(`${aspect}-changed`, 'breaking');
const adding = (aspect) => [`${aspect}-added info info`, `${aspect}-removed breaking breaking`];

const closed = (properties, rest) => object(properties, { additionalProperties: false, ...rest });
const pets = (mapping, propertyName = 'kind') => ({ discriminator: { propertyName, mapping } });
const unions = (maxLength) => ({
  allOf: Array.from({ length: 13 }, () => ({ anyOf: [{ maxLength }, { minLength: 9 }] })),
});

const SCHEMA_ROWS = [
  [number, { type: 'integer' }, ...narrowing('type')],
  [number, text, ...changing('type')],
  [{ enum: [1, 2] }, { enum: [1] }, ...narrowing('enum')],
  [text, { ...text, enum: ['a'] }, ...narrowing('enum')],
  [{ enum: [1] }, { enum: [2] }, ...changing('enum')],
  [true, false, ...narrowing('schema')],
  [unions(1), unions(2), ...always('schema-undecided', 'warning')],
  [{ anyOf: [text, number] }, { anyOf: [text] }, ...narrowing('any-of')],
  [{ oneOf: [text, ref('Cat')] }, { oneOf: [text] }, ...narrowing('one-of')],
  [
    { oneOf: [text, { ...text, maxLength: 1 }] },
    { oneOf: [text, { ...text, maxLength: 2 }] },
    ...always('one-of-undecided', 'warning'),
  ],
  [pets({ cat: 'Cat', puss: 'Cat' }), pets({ cat: 'Cat' }), ...narrowing('discriminator')],
  [pets({}), pets({}, 'type'), ...changing('discriminator')],
  [{}, { not: text }, ...narrowing('not')],
  [{}, { if: text }, ...narrowing('if')],
  [{}, { contains: text }, ...narrowing('contains')],
  [{ $ref: 'a.yaml' }, { $ref: 'b.yaml' }, ...always('ref-undecided', 'warning')],
  [object({}), object({ a: text }), 'property-added info info', 'property-dropped warning breaking'],
  [closed({}), closed({ a: text }), 'property-widened info breaking', 'property-removed breaking breaking'],
  [
    object({}),
    object({ a: text }, { required: ['a'] }),
    'property-narrowed breaking info',
    'property-dropped warning breaking',
  ],
  [
    closed({}),
    closed({ a: text }, { required: ['a'] }),
    'property-changed breaking breaking',
    'property-removed breaking breaking',
  ],
  [object({ a: text }), object({ a: text }, { required: ['a'] }), ...narrowing('required')],
  [{}, { dependentRequired: { a: ['b'] } }, ...narrowing('dependent-required')],
  [{ dependentRequired: { a: ['b'] } }, { dependentRequired: { a: ['c'] } }, ...changing('dependent-required')],
  [{ multipleOf: 2 }, { multipleOf: 4 }, ...narrowing('multiple-of')],
  [{ multipleOf: 2 }, { multipleOf: 3 }, ...changing('multiple-of')],
  [{}, { uniqueItems: true }, ...narrowing('unique-items')],
  [{ maximum: 5 }, { exclusiveMaximum: 5 }, ...narrowing('maximum')],
  [{}, { minimum: 5 }, ...narrowing('minimum')],
  ...['Length', 'Items', 'Contains', 'Properties'].flatMap((what) => [
    [{ [`max${what}`]: 5 }, { [`max${what}`]: 4 }, ...narrowing(`max-${what.toLowerCase()}`)],
    [{ [`min${what}`]: 4 }, { [`min${what}`]: 5 }, ...narrowing(`min-${what.toLowerCase()}`)],
  ]),
  ...Object.entries({
    pattern: 'pattern',
    format: 'format',
    contentEncoding: 'content-encoding',
    contentMediaType: 'content-media-type',
  }).flatMap(([keyword, aspect]) => [
    [{}, { [keyword]: 'a' }, ...narrowing(aspect)],
    [{ [keyword]: 'a' }, { [keyword]: 'b' }, ...changing(aspect)],
  ]),
  [{}, { title: 'A' }, ...always('detail-edited', 'info')],
];

const query = (fields, location = 'query') => ({ parameters: [{ name: 'q', in: location, schema: text, ...fields }] });
const upload = (contentType) => ({
  requestBody: { content: { 'multipart/form-data': { encoding: { file: { contentType } } } } },
});
const answers = (status) => ({ responses: { ...ok.responses, [status]: {} } });
const header = (ETag) => ({ responses: { 200: { headers: ETag ? { ETag } : {} } } });

/** The levels are for an operation of `paths`, then for a webhook, where the roles are swapped. */
const OPERATION_ROWS = [
  [undefined, {}, ...adding('operation')],
  [{ operationId: 'a' }, { operationId: 'b' }, ...always('operation-id-renamed', 'warning')],
  [{}, { deprecated: true }, ...always('deprecation-edited', 'info')],
  [{}, query(), ...adding('parameter')],
  [query(), query({ required: true }), ...narrowing('parameter')],
  [{}, query({ required: true }), 'parameter-narrowed breaking info', 'parameter-removed breaking breaking'],
  [query(), query({ style: 'pipeDelimited' }), ...changing('style')],
  [query({ allowReserved: true }), query(), ...narrowing('allow-reserved')],
  [query({ allowReserved: true }, 'header'), query({}, 'header'), ...always('allow-reserved-edited', 'info')],
  [
    query({ allowEmptyValue: true }),
    query(),
    'allow-empty-value-narrowed warning info',
    'allow-empty-value-widened info breaking',
  ],
  [query({ allowEmptyValue: true }, 'header'), query({}, 'header'), ...always('allow-empty-value-edited', 'info')],
  [{}, { requestBody: {} }, ...adding('request-body')],
  [{ requestBody: {} }, { requestBody: { required: true } }, ...narrowing('request-body')],
  [{ requestBody: {} }, { requestBody: { content: { 'a/a': {} } } }, ...adding('media-type')],
  [upload('image/*'), upload('image/png'), ...narrowing('encoding')],
  [upload('image/gif'), upload('image/png'), ...changing('encoding')],
  [{}, answers(202), 'status-widened breaking info', 'status-removed breaking breaking'],
  [{}, answers(404), 'status-announced warning info', 'status-narrowed info breaking'],
  [header(), header({}), ...adding('header')],
  [header({}), header({ required: true }), 'header-narrowed info breaking', 'header-widened breaking info'],
  [{}, { security: [{ key: [] }] }, ...narrowing('security')],
  [{ security: [{ oauth: ['a'] }] }, { security: [{ oauth: ['a', 'b'] }] }, ...narrowing('security')],
  [{ security: [{ key: [] }] }, { security: [{ oauth: [] }] }, ...changing('security')],
  [{}, { servers: [{ url: '/' }, { url: '/v2' }] }, ...adding('server')],
];

const schemas = { Cat: object({}) };
const securitySchemes = {
  key: { type: 'apiKey', in: 'header', name: 'Key' },
  oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/token' } } },
};
const under = (section) => (post) =>
  api({}, { [section]: post ? { '/a': { post: { ...ok, ...post } } } : {}, components: { securitySchemes } });

function editsOf([before, after, forth, back], carriers) {
  return [
    [before, after, forth],
    [after, before, back],
  ].flatMap(([from, to, found]) => {
    const [id, ...levels] = found.split(' ');
    return carriers.map((carry, index) => ({
      base: carry(from),
      next: carry(to),
      expected: `${id} ${levels[index]}`,
      id,
      side: index,
    }));
  });
}

/** These ids have no second side: a default matters only to the sender, and the rest is not about a value. */
const ONE_SIDED_ROWS = [
  [
    under('paths')(query({ schema: { default: 1 } })),
    under('paths')(query({ schema: { default: 2 } })),
    'default-changed breaking',
    'default-changed breaking',
  ],
  [
    request({ default: 1 }),
    request({ default: 2 }),
    'property-default-changed warning',
    'property-default-changed warning',
  ],
  [api({ '/{a}': { get: ok } }), api({ '/{b}': { get: ok } }), 'path-edited info', 'path-edited info'],
  [api({}), api({}, { components: { schemas } }), 'component-added info', 'component-removed info'],
  [api({}), api({}, { tags: [{ name: 'A' }] }), 'tag-added info', 'tag-removed info'],
];

export const ONE_SIDED = ONE_SIDED_ROWS.flatMap((row) => editsOf(row, [(document) => document]));
export const TWO_SIDED = [
  ...SCHEMA_ROWS.flatMap((row) =>
    editsOf(row, [(schema) => request(schema, schemas), (schema) => response(schema, schemas)]),
  ),
  ...OPERATION_ROWS.flatMap((row) => editsOf(row, [under('paths'), under('webhooks')])),
];
