import { expect, test } from 'vitest';
import { decorate, jwt, split } from '../../src/index.js';
import { api, decorated, ok, ref } from '../support/api.js';

const text = { type: 'string' };
const schemaOf = (body) => body.content['application/json'].schema;
const bearer = { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' };
const inline = (properties) => ({ content: { 'application/json': { schema: { type: 'object', properties } } } });
const lexik = {
  operationId: 'login_check_post',
  tags: ['Login Check'],
  responses: { 200: { description: 'Token', ...inline({ token: text }) } },
  requestBody: inline({ username: text, password: text }),
};

test('adds a login, a refresh and a scheme', async () => {
  const { paths, components, security } = await decorated(api({}), jwt());
  expect(Object.keys(paths)).toEqual(['/jwt/token', '/jwt/token/refresh']);
  for (const [{ post }, operationId, schema] of [
    [paths['/jwt/token'], 'jwt_token', 'JWTAuth'],
    [paths['/jwt/token/refresh'], 'jwt_refresh', 'JWTRefresh'],
  ]) {
    expect(post).toMatchObject({ operationId, tags: ['Authentication'], security: [] });
    expect(Object.keys(post.responses)).toEqual(['200', '400', '401']);
    expect([schemaOf(post.requestBody), schemaOf(post.responses[200])]).toEqual([ref(schema), ref('JWTResponse')]);
  }
  expect(components.schemas.JWTAuth.required).toEqual(['email', 'password']);
  expect(components.schemas.JWTRefresh.required).toEqual(['refresh_token']);
  expect(Object.keys(components.schemas.JWTResponse.properties)).toEqual(['token', 'refresh_token']);
  expect(components.securitySchemes).toEqual({ JWT: bearer });
  expect(security).toBeUndefined();
});

test('follows its options', async () => {
  const options = { loginPath: '/auth', noRefresh: true, logoutPath: '/bye', secure: true, tag: 'public' };
  const fields = { usernameField: 'user.name', passwordField: 'user.password' };
  const document = await decorated(
    api({ '/books': { get: ok } }),
    jwt({ ...options, ...fields }),
    split({ tag: 'public' }),
  );
  expect(Object.keys(document.paths)).toEqual(['/auth', '/bye']);
  expect(document.security).toEqual([{ JWT: [] }]);
  expect(document.components.schemas.JWTResponse.properties).toEqual({ token: text });
  expect(document.components.schemas.JWTAuth).toEqual({
    type: 'object',
    properties: {
      user: { type: 'object', properties: { name: text, password: text }, required: ['name', 'password'] },
    },
    required: ['user'],
  });
});

test.each([
  ["Lexik's login", lexik, {}],
  ['the operation at the given path', { ...lexik, operationId: 'mine' }, { loginPath: '/auth' }],
])('completes %s', async (_, post, options) => {
  const document = api({ '/auth': { post } }, { components: { securitySchemes: { Token: bearer } } });
  const { paths, components } = await decorated(document, jwt(options));
  expect(Object.keys(paths)).toEqual(['/auth', '/jwt/token/refresh']);
  expect(paths['/auth'].post).toMatchObject({ ...post, security: [] });
  expect(Object.keys(paths['/auth'].post.responses)).toEqual(['200', '400', '401']);
  expect(schemaOf(paths['/auth'].post.responses[200]).properties).toEqual({ token: text, refresh_token: text });
  expect(Object.keys(components.securitySchemes)).toEqual(['Token']);
  expect(components.schemas.JWTAuth).toBeUndefined();
});

test("completes gesdinet's refresh", async () => {
  const document = api({ '/renew': { post: { operationId: 'gesdinet_jwt_refresh_token_post', ...ok } } });
  expect(Object.keys((await decorated(document, jwt())).paths)).toEqual(['/renew', '/jwt/token']);
});

test('overwrites no schema and no scheme', async () => {
  const key = { type: 'apiKey', in: 'header', name: 'Authorization' };
  const taken = api({}, { components: { schemas: { JWTAuth: text }, securitySchemes: { JWT: key } } });
  const { document, warnings } = await decorate(taken, [jwt()]);
  expect(document.components.schemas.JWTAuth).toEqual(text);
  expect(schemaOf(document.paths['/jwt/token'].post.requestBody)).toEqual(ref('JWTAuth2'));
  expect(document.components.securitySchemes).toEqual({ JWT: key, JWTBearer: bearer });
  expect(warnings.join()).toContain('JWTAuth2');
  expect(await decorated(document, jwt())).toBe(document);
});

test.each([
  [{ loginPath: 'auth' }, 'starts with /'],
  [{ loginPath: '/a', refreshPath: '/a' }, 'cannot both stand at /a'],
])('refuses %j', async (options, message) => {
  await expect(decorated(api({}), jwt(options))).rejects.toThrow(message);
});
