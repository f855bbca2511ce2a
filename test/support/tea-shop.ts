// A small API as API Platform would export it, and a server that negotiates and reads queries as API Platform does.
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { api, ref } from './api.js';

export const [JSON_LD, PLAIN_JSON] = ['application/ld+json', 'application/json'];
const [PROBLEM, MERGE_PATCH, MULTIPART] = [
  'application/problem+json',
  'application/merge-patch+json',
  'multipart/form-data',
];

const text = { type: 'string' };
const object = (properties, required) => ({ type: 'object', properties, ...(required && { required }) });
const status = { type: 'string', enum: ['fresh', 'aged', 'sold'] };
const written = {
  name: text,
  status: { ...status, default: 'fresh' },
  packing: { type: ['string', 'null'], enum: ['bag', 'loose'] },
};
const problem = { title: text, detail: text, status: { type: 'integer' } };

const inBothFormats = (name, groups, schema) => ({
  [name + groups]: schema,
  [`${name}.jsonld${groups}`]: { allOf: [ref('HydraItemBaseSchema'), schema] },
});

const SCHEMAS = {
  HydraItemBaseSchema: object({ '@context': { oneOf: [text, { type: 'object' }] }, '@id': text, '@type': text }, [
    '@id',
    '@type',
  ]),
  HydraCollectionBaseSchema: object({ totalItems: { type: 'integer' }, view: object({ '@id': text, next: text }) }),
  ...inBothFormats('Tea', '-tea.read', object({ id: { type: ['integer', 'null'], readOnly: true }, ...written })),
  'Tea-tea.write': object({ ...written, photo: ref('Photo') }, ['name']),
  ...inBothFormats('Photo', '', object({ id: { type: 'integer' }, size: { type: 'integer' } })),
  ...inBothFormats('Error', '', object(problem)),
  ...inBothFormats(
    'ConstraintViolation',
    '',
    object({ ...problem, violations: { type: 'array', items: object({ propertyPath: text }) } }),
  ),
};

/** `formats` are in the server's order. */
export function teaExport(formats) {
  const body = (types, schemaFor) => ({
    description: 'A body',
    content: Object.fromEntries(types.map((type) => [type, { schema: schemaFor(type) }])),
  });
  const variant =
    (name, groups = '') =>
    (type) =>
      ref(name + (type === JSON_LD ? '.jsonld' : '') + groups);
  const tea = variant('Tea', '-tea.read');
  const teas = (type) => {
    const list = { type: 'array', items: tea(type) };
    return type === JSON_LD
      ? { allOf: [ref('HydraCollectionBaseSchema'), object({ member: list }, ['member'])] }
      : list;
  };
  const error = (name) => body([JSON_LD, PROBLEM, PLAIN_JSON], variant(name));
  const taking = (types, schema = ref('Tea-tea.write')) => ({ ...body(types, () => schema), required: true });
  const operation = (operationId, responses, fields, tags = ['Tea']) => ({ operationId, tags, responses, ...fields });
  const byId = [{ name: 'id', in: 'path', required: true, schema: text }];
  const byStatus = [
    { name: 'status', in: 'query', style: 'form', explode: true, schema: { type: 'array', items: status } },
    { name: 'id[gte]', in: 'query', style: 'form', explode: true, schema: object({ gte: text, lt: text }) },
  ];
  const paths = {
    '/api/teas': {
      get: operation('api_teas_get_collection', { 200: body(formats, teas) }, { parameters: byStatus }),
      post: operation(
        'api_teas_post',
        { 201: body(formats, tea), 422: error('ConstraintViolation') },
        { requestBody: taking(formats) },
      ),
    },
    '/api/teas/{id}': {
      get: operation('api_teas_id_get', { 200: body(formats, tea), 404: error('Error') }, { parameters: byId }),
      patch: operation(
        'api_teas_id_patch',
        { 200: body(formats, tea) },
        { parameters: byId, requestBody: taking([MERGE_PATCH]) },
      ),
      delete: operation(
        'api_teas_id_delete',
        { 204: { description: 'Gone' }, 404: error('Error') },
        { parameters: byId },
      ),
    },
    '/api/photos': {
      post: operation(
        'api_photos_post',
        { 201: body(formats, variant('Photo')) },
        { requestBody: taking([MULTIPART], object({ file: { ...text, format: 'binary' } }, ['file'])) },
        ['Photo'],
      ),
    },
    '/api/login_check': {
      post: operation(
        'login_check_post',
        { 200: body([PLAIN_JSON], () => object({ token: text }, ['token'])) },
        { requestBody: taking([PLAIN_JSON], object({ email: text, password: text })) },
        ['Login Check'],
      ),
    },
  };
  const securitySchemes = { JWT: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' } };
  return api(paths, { security: [{ JWT: [] }], components: { schemas: SCHEMAS, securitySchemes } });
}

const TEAS = ['fresh', 'aged', 'sold'].map((status, index) => ({
  id: index + 1,
  name: `Tea ${index + 1}`,
  status,
  packing: null,
}));
const essenceOf = (type = '') => type.split(';')[0].trim();
const refusal = (code, detail) => [code, PROBLEM, { title: 'An error occurred', detail, status: code }];

async function answer(formats, request) {
  const { method, headers } = request;
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  const sent = new Response(await buffer(request), { headers: { 'content-type': headers['content-type'] ?? '' } });
  // The JWT bundle answers before API Platform does, and always in plain JSON.
  if (pathname === '/api/login_check') return [401, PLAIN_JSON, { code: 401, message: 'Invalid credentials.' }];
  const accepted = (headers.accept ?? '*/*').split(',').map(essenceOf);
  const format = formats.find((type) => accepted.includes(type) || accepted.includes('*/*'));
  if (!format) return refusal(406, 'Not Acceptable');
  const taken = method === 'PATCH' ? [MERGE_PATCH] : pathname === '/api/photos' ? [MULTIPART] : formats;
  if (method === 'DELETE') return [204];
  if (method !== 'GET' && !taken.includes(essenceOf(headers['content-type'])))
    return refusal(415, 'Unsupported Media Type');
  const item = (fields) =>
    format === JSON_LD ? { '@id': `${pathname}/${fields.id}`, '@type': 'Item', ...fields } : fields;

  if (pathname === '/api/photos') return [201, format, item({ id: 1, size: (await sent.formData()).get('file').size })];
  if (method === 'POST') return [201, format, item({ ...TEAS[0], id: 4, ...(await sent.json()) })];
  if (pathname === '/api/teas') {
    // To PHP, only `status[]=a` is a list.
    if (searchParams.has('status')) return refusal(422, 'This value should be of type array.');
    const wanted = searchParams.getAll('status[]');
    const lowest = Number(searchParams.get('id[gte]'));
    const member = TEAS.filter((tea) => tea.id >= lowest && (wanted.length === 0 || wanted.includes(tea.status))).map(
      item,
    );
    return [200, format, format === JSON_LD ? { totalItems: member.length, member } : member];
  }
  const tea = TEAS.find(({ id }) => pathname === `/api/teas/${id}`);
  return tea
    ? [200, format, item({ ...tea, ...(method === 'PATCH' && (await sent.json())) })]
    : refusal(404, 'Not Found');
}

export function serveTeas(formats) {
  const server = createServer(async (request, response) => {
    const [code, type, body] = await answer(formats, request).catch((error) => refusal(400, error.message));
    response.writeHead(code, type && { 'content-type': `${type}; charset=utf-8` }).end(JSON.stringify(body));
  });
  return new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server)));
}
