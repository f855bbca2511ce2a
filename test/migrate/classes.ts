// What published PHP classes do to an export, as functions that edit its JSON in place. They fit any export.

const METHODS = ['get', 'put', 'post', 'delete', 'patch'];

export const operationsIn = ({ paths }) =>
  Object.entries(paths).flatMap(([path, item]) =>
    METHODS.filter((method) => item[method]).map((method) => ({ path, method, item, operation: item[method] })),
  );

const loop = (edit) => (document) => {
  for (const entry of operationsIn(document)) edit(entry, document);
};

function eachProperty(value, visit) {
  if (typeof value !== 'object' || value === null) return;
  for (const [name, property] of Object.entries(value.properties ?? {})) visit(name, property, value);
  for (const member of Object.values(value)) eachProperty(member, visit);
}

const text = { type: 'string' };
const json = (schema) => ({ 'application/json': { schema } });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const parameter = (name, location, description) => ({
  name,
  in: location,
  description,
  required: false,
  deprecated: false,
  allowEmptyValue: false,
  schema: text,
});
const addScheme = ({ components }) => {
  components.securitySchemes = { ...components.securitySchemes, bearerAuth: { type: 'http', scheme: 'bearer' } };
};
const firstOf = (document, method) => operationsIn(document).find((entry) => entry.method === method);
const isItemGet = ({ path, method }) => method === 'get' && path.endsWith('}');

/** `prepare` edits the export before the class sees it, as attributes on the resources do. */
export const CLASSES = {
  'sets the title and the servers, and adds one parameter': {
    apply(document) {
      document.info = { title: 'New title', version: 'v2', description: 'Ours.', 'x-audience': 'all' };
      document.servers = [{ url: 'https://api.example.com', description: '' }];
      const { operation } = firstOf(document, 'get');
      operation.parameters = [
        ...(operation.parameters ?? []),
        { ...parameter('fields', 'query', 'Fields'), schema: {} },
      ];
    },
  },
  'adds a login with its schemas and a scheme': {
    apply(document) {
      addScheme(document);
      document.components.schemas.OwnToken = { type: 'object', properties: { token: { ...text, readOnly: true } } };
      document.components.schemas.OwnCredentials = { type: 'object', properties: { email: text, password: text } };
      document.paths['/own_login'] = {
        ref: 'JWT Token',
        post: {
          operationId: 'postCredentialsItem',
          tags: ['Token'],
          summary: 'Get a token.',
          description: '',
          requestBody: { description: '', content: json(ref('OwnCredentials')), required: false },
          responses: { 200: { description: 'The token', content: json(ref('OwnToken')) } },
          security: [],
        },
        parameters: [],
      };
    },
  },
  'replaces a body and a response of one operation': {
    apply(document) {
      const { operation } = firstOf(document, 'post');
      const file = { type: 'object', properties: { file: { ...text, format: 'binary' } } };
      operation.requestBody = { content: { 'multipart/form-data': { schema: file } } };
      operation.responses = { 204: { description: 'Imported' } };
    },
  },
  'removes a list of paths': {
    apply({ paths }) {
      for (const path of [Object.keys(paths)[0], Object.keys(paths)[3]]) delete paths[path];
    },
  },
  'puts an introduction before the tags': {
    isLoop: true,
    apply(document) {
      document.tags = [{ name: 'Welcome', description: 'Start here.' }, ...(document.tags ?? [])];
    },
  },
  'hides each GET whose summary is hidden': {
    isLoop: true,
    prepare: loop((entry) => {
      if (isItemGet(entry)) entry.operation.summary = 'hidden';
    }),
    apply: loop(({ item, method, operation }) => {
      if (method === 'get' && operation.summary === 'hidden') delete item.get;
    }),
  },
  'hides whatever carries #hidden': {
    isLoop: true,
    prepare: loop(({ method, operation }) => {
      if (method === 'delete') operation.description = `${operation.description} #hidden`;
    }),
    apply: loop(({ item, method, operation }) => {
      if (operation.description?.includes('#hidden')) delete item[method];
    }),
  },
  'keeps what has x-public, and strips that key': {
    isLoop: true,
    prepare: loop((entry) => {
      if (isItemGet(entry)) entry.operation['x-public'] = true;
    }),
    apply: loop(({ item, method, operation }) => {
      if (!operation['x-public']) delete item[method];
      delete operation['x-public'];
    }),
  },
  'adds a header parameter and a 429 everywhere': {
    isLoop: true,
    apply: loop(({ operation }) => {
      operation.parameters = [...(operation.parameters ?? []), parameter('X-Tenant', 'header', 'The tenant')];
      operation.responses[429] = { description: 'Slow down' };
    }),
  },
  'adds a header to each response, then a 429': {
    isLoop: true,
    apply: loop(({ operation }) => {
      for (const response of Object.values(operation.responses))
        response.headers = { ...response.headers, 'X-Request-Id': { schema: text } };
      operation.responses[429] = { description: 'Slow down' };
    }),
  },
  'secures all operations but one': {
    isLoop: true,
    apply(document) {
      addScheme(document);
      for (const [index, { operation }] of operationsIn(document).entries())
        operation.security = index === 0 ? [] : [{ bearerAuth: [] }];
    },
  },
  'adds a 415 to the writes, and a 404 where there is none': {
    isLoop: true,
    apply: loop(({ method, operation }) => {
      if (['post', 'put', 'patch'].includes(method)) operation.responses[415] ??= { description: 'Unsupported' };
      operation.responses[404] ??= { description: `No such ${operation.tags[0]}` };
    }),
  },
  'drops 422 and the sort parameters, and replaces each 400': {
    isLoop: true,
    apply: loop(({ operation }) => {
      delete operation.responses[422];
      operation.parameters &&= operation.parameters.filter(({ name }) => !name?.startsWith('order['));
      operation.responses[400] &&= {
        description: 'Invalid',
        content: json({ type: 'object', properties: { why: text } }),
      };
    }),
  },
  'moves a prefix into the server': {
    isLoop: true,
    prepare(document) {
      document.paths = Object.fromEntries(Object.entries(document.paths).map(([path, item]) => [`/shop${path}`, item]));
    },
    apply(document) {
      document.paths = Object.fromEntries(Object.entries(document.paths).map(([path, item]) => [path.slice(5), item]));
      document.servers = [{ url: 'https://example.com/shop' }];
    },
  },
  'adds to each description and links each operation': {
    isLoop: true,
    apply: loop(({ operation }) => {
      operation.description = [operation.description, 'At most 100 calls a minute.'].filter(Boolean).join('\n\n');
      if (operation.operationId) operation.externalDocs = { url: `https://example.com/guide#${operation.operationId}` };
    }),
  },
  'types each id as a UUID': {
    isLoop: true,
    apply(document) {
      for (const { operation } of operationsIn(document))
        for (const { name, schema } of operation.parameters ?? []) if (name === 'id') schema.format = 'uuid';
      eachProperty(document.components.schemas, (name, property) => {
        if (name === 'id' && property.readOnly) Object.assign(property, { type: 'string', format: 'uuid' });
      });
    },
  },
  'rewords each success, and drops the HTML format': {
    isLoop: true,
    apply: loop(({ operation }) => {
      for (const [status, response] of Object.entries(operation.responses)) {
        if (status.startsWith('2')) response.description = 'Success';
        delete response.content?.['text/html'];
      }
    }),
  },
  'closes each schema': {
    isLoop: true,
    apply({ components }) {
      for (const schema of Object.values(components.schemas)) schema.additionalProperties = false;
    },
  },
};

/** The export as it was before it gained the resource with that tag. */
export function withoutResource(document, tag) {
  const smaller = structuredClone(document);
  for (const { path, operation } of operationsIn(smaller))
    if (operation.tags?.includes(tag)) delete smaller.paths[path];
  smaller.tags &&= smaller.tags.filter(({ name }) => name !== tag);
  return smaller;
}
