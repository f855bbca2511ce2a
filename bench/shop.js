// Writes an export as API Platform 4.3 would, for any number of resource classes.
export const MARKER = 'x-apiplatform-tag';

const AREAS = ['Garden', 'Kitchen', 'Office', 'Travel', 'Sport', 'Music', 'Winter', 'Studio', 'Harbour', 'Market'];
const THINGS = ['Article', 'Basket', 'Coupon', 'Invoice', 'Parcel', 'Rating', 'Refund', 'Ticket', 'Vendor', 'Voucher'];

function className(number) {
  const series = Math.floor(number / (AREAS.length * THINGS.length));
  const area = AREAS[Math.floor(number / THINGS.length) % AREAS.length];
  return `${area}${series || ''}${THINGS[number % THINGS.length]}`;
}

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, required) => ({ type: 'object', properties, ...(required && { required }) });
const listOf = (items) => ({ type: 'array', items });
const jsonLd = (schema) => ({ allOf: [ref('HydraItemBaseSchema'), schema] });
const content = (schemas) => Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));
const TEXT = { type: 'string' };
const IRI = { type: 'string', format: 'iri-reference', example: 'https://example.com/' };

const PROBLEM = { title: TEXT, detail: TEXT, status: { type: 'integer', default: 400 }, type: TEXT };
const VIOLATIONS = { ...PROBLEM, violations: listOf(object({ propertyPath: TEXT, message: TEXT }, ['message'])) };
const SHARED_SCHEMAS = {
  ConstraintViolation: object(VIOLATIONS),
  'ConstraintViolation.jsonld': jsonLd(object(VIOLATIONS)),
  Error: object(PROBLEM),
  'Error.jsonld': jsonLd(object(PROBLEM)),
  HydraCollectionBaseSchema: object({
    totalItems: { type: 'integer', minimum: 0 },
    view: object({ '@id': IRI, first: IRI, last: IRI, next: IRI }),
  }),
  HydraItemBaseSchema: object({ '@context': TEXT, '@id': TEXT, '@type': TEXT }, ['@id', '@type']),
};

/** Each class has the flagged field `margin`. Those that have an owner embed it when they are read. */
function schemasOf(name, group, owner) {
  const written = {
    title: { type: 'string', maxLength: 255 },
    state: { type: 'string', enum: ['draft', 'live'], default: 'draft' },
    [`${group}Code`]: { type: ['string', 'null'] },
    createdAt: { description: 'When it was first saved.', type: 'string', format: 'date-time' },
    price: { type: 'integer', minimum: 0 },
    margin: { description: 'What the shop earns, in cents.', type: 'integer', 'x-internal': true },
  };
  const id = { readOnly: true, type: 'integer' };
  const read = (format) => ({
    id,
    ...written,
    ...(owner && { owner: ref(`${owner.name}${format}-${owner.group}.read`) }),
  });
  const note = { description: 'A note for the staff.', type: ['string', 'null'] };
  const writable = { ...written, ...(owner && { owner: IRI }) };
  const required = ['title'];
  return {
    [name]: object({ id, ...writable, note }, required),
    [`${name}-${group}.read`]: object(read(''), required),
    [`${name}-${group}.read_${group}.admin`]: object({ ...read(''), note }, required),
    [`${name}-${group}.write`]: object(writable, required),
    [`${name}-${group}.write.jsonMergePatch`]: object(writable),
    [`${name}.jsonapi`]: object({ data: object({ id: TEXT, type: TEXT, attributes: object(written, required) }) }),
    [`${name}.jsonld`]: jsonLd(object({ id, ...writable, note }, required)),
    [`${name}.jsonld-${group}.read`]: jsonLd(object(read('.jsonld'), required)),
    [`${name}.jsonld-${group}.read_${group}.admin`]: jsonLd(object({ ...read('.jsonld'), note }, required)),
  };
}

const failure = (description, schema) => ({
  description,
  content: content({ 'application/ld+json': ref(`${schema}.jsonld`), 'application/problem+json': ref(schema) }),
});
const NOT_FOUND = { 404: failure('Not found', 'Error') };
const INVALID = { 400: failure('Invalid input', 'Error'), 422: failure('An error occurred', 'ConstraintViolation') };
const query = (name, schema) => ({ name, in: 'query', required: false, schema });

/** Three classes in four can be read in public, and one of those three can also be created there. */
function pathsOf(name, group, number) {
  const route = `${name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase()}s`;
  const [reader, creator] = [number % 4 < 3, number % 4 === 0].map((isPublic) => (isPublic ? 'public' : 'internal'));
  const operation = (suffix, audience, summary, rest) => ({
    operationId: `api_${route}_${suffix}`,
    tags: [name],
    summary,
    ...rest,
    [MARKER]: audience,
  });
  const item = (groups) => ({
    description: `${name} resource`,
    content: content({
      'application/ld+json': ref(`${name}.jsonld-${groups}`),
      'application/json': ref(`${name}-${groups}`),
      'application/vnd.api+json': ref(`${name}.jsonapi`),
    }),
  });
  const [read, admin] = [`${group}.read`, `${group}.read_${group}.admin`];
  const members = object({ member: listOf(ref(`${name}.jsonld-${read}`)) }, ['member']);
  const collection = content({
    'application/ld+json': { allOf: [ref('HydraCollectionBaseSchema'), members] },
    'application/json': listOf(ref(`${name}-${read}`)),
  });
  const written = ref(`${name}-${group}.write`);
  const patch = ref(`${name}-${group}.write.jsonMergePatch`);
  const parameters = [{ name: 'id', in: 'path', required: true, schema: TEXT }];
  return {
    [`/shop/${route}`]: {
      get: operation('get_collection', reader, `Lists the ${name} resources.`, {
        parameters: [
          query('page', { type: 'integer', default: 1 }),
          query('title', TEXT),
          query('margin[gte]', TEXT),
          query('order[margin]', { type: 'string', enum: ['asc', 'desc'] }),
        ],
        responses: { 200: { description: `${name} collection`, content: collection } },
      }),
      post: operation('post', creator, `Creates a ${name}.`, {
        requestBody: { content: content({ 'application/ld+json': written, 'application/json': written }) },
        responses: { 201: item(creator === 'public' ? read : admin), ...INVALID },
      }),
    },
    [`/shop/${route}/{id}`]: {
      get: operation('id_get', reader, `Retrieves a ${name}.`, {
        parameters,
        responses: { 200: item(read), ...NOT_FOUND },
      }),
      patch: operation('id_patch', 'internal', `Updates a ${name}.`, {
        parameters,
        requestBody: { content: content({ 'application/merge-patch+json': patch }) },
        responses: { 200: item(admin), 422: INVALID[422] },
      }),
    },
  };
}

/** An export with nine schemas and four operations for each class. */
export function shop(length) {
  const classes = Array.from({ length }, (_, number) => className(number)).map((name) => ({
    name,
    group: name.toLowerCase(),
  }));
  const ownerOf = (number) => (number % 4 === 1 ? classes[number - 1] : undefined);
  return {
    openapi: '3.1.0',
    info: { title: 'Shop', version: '1.0.0' },
    servers: [{ url: '/' }],
    paths: Object.assign({}, ...classes.map(({ name, group }, number) => pathsOf(name, group, number))),
    components: {
      schemas: Object.assign(
        { ...SHARED_SCHEMAS },
        ...classes.map(({ name, group }, number) => schemasOf(name, group, ownerOf(number))),
      ),
    },
    tags: classes.map(({ name }) => ({ name, description: `Resource '${name}' operations.` })),
  };
}
