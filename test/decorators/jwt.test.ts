import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, ok } from '../support/api.js';

const idsOf = ({ paths }) => Object.entries(paths).map(([path, { post }]) => `${path} ${post.operationId}`);
const staff = oas.jwt({ loginPath: '/staff/login', refreshPath: '/staff/refresh', usernameField: 'badge' });

test('a second step adds the routes of a second firewall, once', async () => {
  const steps = [oas.jwt({ loginPath: '/shop/login' }), staff];
  const { document, warnings } = await oas.decorate(api({}), steps);
  expect([idsOf(document), warnings]).toEqual([
    [
      '/shop/login jwt_token',
      '/jwt/token/refresh jwt_refresh',
      '/staff/login jwt_token_2',
      '/staff/refresh jwt_refresh_2',
    ],
    [],
  ]);
  expect(document.components.schemas.JWTAuth2.required).toEqual(['badge', 'password']);
  expect((await oas.decorate(document, steps)).document).toBe(document);
});

test("Lexik's login gets a second one only after its own step", async () => {
  const lexik = api({ '/auth': { post: { ...ok, operationId: 'login_check_post' } } });
  expect((await oas.decorate(lexik, [staff])).warnings).toEqual([
    expect.stringContaining('a jwt step for /auth first'),
  ]);
  const { document, warnings } = await oas.decorate(lexik, [oas.jwt(), staff]);
  expect([document.paths['/staff/login'].post.operationId, warnings]).toEqual(['jwt_token', []]);
});
