// An API in which every internal part has a word that starts with `zzz`, and every bystander one that starts with `kept`.
import fc from 'fast-check';
import { api, body, ref } from './api.js';

const MARKER = 'x-apiplatform-tag';
const PUBLIC = { [MARKER]: 'public' };
const [PLAIN, JSON_LD, JSON_API] = ['application/json', 'application/ld+json', 'application/vnd.api+json'];
const text = { type: 'string' };

export const shapes = fc.record({
  resources: fc.array(
    fc.record({
      isInternal: fc.boolean(),
      // An internal resource may have a name that sounds like an error's.
      suffix: fc.constantFrom('Res', 'Violation'),
      fields: fc.array(fc.boolean(), { maxLength: 3 }),
      related: fc.nat(3),
      hasWebhook: fc.boolean(),
      marksItem: fc.boolean(),
    }),
    { minLength: 1, maxLength: 3 },
  ),
  hasPublicErrors: fc.boolean(),
});

/**
 * The first resource, `Itema`, is always public. Only a step can tell that two optional fields are internal:
 * `named` is in `Itema` and in the errors, and `late` is in `Itema` alone.
 */
export function plantedShop({ resources, hasPublicErrors }, { mark, named, late }) {
  const document = api({}, { tags: [], webhooks: {}, components: { schemas: errorSchemas(mark, named) } });
  const { schemas } = document.components;
  const scopes = {};
  const nameOf = (index) =>
    resources[index].isInternal && index > 0 ? `Zzz${index}${resources[index].suffix}` : `Item${'abc'[index]}`;
  resources.forEach(({ fields, related, hasWebhook, marksItem }, index) => {
    const name = nameOf(index);
    const isInternal = name.startsWith('Zzz');
    const names = fields.map((isSecret, i) => (isSecret || isInternal ? `zzz${index}f${i}` : `field${i}`));
    if (index === 0) names.push(...[named, late].filter(Boolean));
    const properties = (isMarked) =>
      Object.fromEntries(
        names.map((field, i) => [field, { ...text, default: field, ...(isMarked && fields[i] && mark) }]),
      );
    const sample = () => Object.fromEntries(names.map((field) => [field, field]));
    const size = () => ({ properties: { width: text, zzzDepth: { ...text, ...mark } }, default: { zzzDepth: 'zzz' } });
    schemas[`${name}-read`] = {
      properties: { id: {}, ...properties(true), size: size() },
      required: ['id', ...names],
      example: sample(),
      default: { ...sample(), size: { width: '1', zzzDepth: 'zzz' } },
    };
    schemas[`${name}.jsonld-read`] = { allOf: [{ properties: properties(true) }], default: sample() };
    schemas[`${name}.jsonapi`] = {
      properties: {
        data: { properties: { relationships: { properties: properties(false) } } },
        included: { items: { anyOf: [ref(`${nameOf(related % resources.length)}.jsonapi`)] } },
      },
    };
    const operation = (id, audience) => ({
      operationId: id,
      tags: [name],
      ...audience,
      security: [{ oauth: [`${id}.scope`] }],
      parameters: [...names.map((field) => `order[${field}]`), `zzz${index}p`].map((parameter) => ({
        name: parameter,
        in: 'query',
        schema: { ...text, ...(parameter.endsWith('p') && mark) },
      })),
      responses: {
        200: body({ [PLAIN]: `${name}-read`, [JSON_LD]: `${name}.jsonld-read`, [JSON_API]: `${name}.jsonapi` }),
        ...((hasPublicErrors || /zzz/i.test(id)) && {
          404: body({ [JSON_LD]: 'Error.jsonld', 'application/problem+json': 'Error' }),
        }),
        418: { description: `zzz${index}r`, ...mark },
      },
    });
    const own = isInternal ? mark : PUBLIC;
    document.paths[`/api/${name}`] = {
      ...(isInternal && marksItem && mark),
      get: operation(`get${name}`, isInternal && marksItem ? {} : own),
      delete: operation(`zzz${index}delete`, mark),
    };
    if (hasWebhook) document.webhooks[`zzz${index}hook`] = { post: operation(`zzz${index}post`, mark) };
    if (!isInternal) plantBystanders(document, name, mark);
    document.tags.push({ name, description: `About ${name}` });
    for (const id of [`get${name}`, `zzz${index}delete`]) scopes[`${id}.scope`] = id;
  });
  document.components.securitySchemes = {
    oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/token', scopes } } },
  };
  return document;
}

/** Only one variant has the mark, so the other looks harmless to a step that copies it. */
function errorSchemas(mark, named) {
  const fields = (own) => ({
    properties: {
      detail: text,
      zzzTrace: { ...text, ...own },
      ...(named && { [named]: text }),
    },
  });
  return { Error: fields({}), 'Error.jsonld': { allOf: [fields(mark)] } };
}

/** Parts that only share a name with a marked field. */
function plantBystanders({ paths, components: { schemas } }, name, mark) {
  const kept = (word) => ({ ...text, title: `kept${name}${word}` });
  const names = ['order', 'page', 'password'];
  const namesakes = (owner) => Object.fromEntries(names.map((field) => [field, kept(owner + field)]));
  for (const field of names) schemas[`${name}-read`].properties[field] = { ...text, ...mark };
  schemas[`${name}.SignUp`] = { properties: namesakes('Dto'), default: { password: `kept${name}Default` } };
  // Once it is renamed, this DTO looks like the resource's own PATCH body.
  schemas[`${name}.${name}Patch`] = { properties: namesakes('Patch') };
  schemas[`${name}Line`] = { properties: { ...namesakes('Line'), quantity: {} } };
  const open = { ...PUBLIC, tags: [name] };
  const parameters = (...list) =>
    list.map((one, i) => ({ name: one, in: 'query', schema: kept(`Query${one[0]}${i}`) }));
  const taking = (mediaType, dto) => ({
    ...open,
    requestBody: body({ [mediaType]: `${name}.${dto}` }),
    responses: { 200: body({ [PLAIN]: `${name}-read` }) },
  });
  paths[`/api/${name}`].get.parameters.push(...parameters('page', 'order[id]'));
  paths[`/api/${name}`].post = taking(PLAIN, 'SignUp');
  paths[`/api/${name}`].patch = taking('application/merge-patch+json', `${name}Patch`);
  paths[`/api/${name}/lines`] = {
    get: {
      ...open,
      parameters: parameters('a', 'b', 'password'),
      responses: { 200: body({ [PLAIN]: `${name}Line` }) },
    },
  };
}
