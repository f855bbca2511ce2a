// The routes of the JWT bundles, and where a document has them already.

import { loginsIn, refreshesIn } from '../../api-platform/login.js';
import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { labelOf, type Operation, operationsOf } from '../../openapi/operations/operations.js';
import { renamePaths } from '../../openapi/operations/rename-paths.js';
import { someOf } from '../../text/wording.js';
import { child } from '../../value/value.js';
import type { AuthRoute } from './endpoints.js';
import type { JwtOptions } from './options.js';
import { BUNDLE_RESPONSES } from './responses.js';

export function routesFor(options: JwtOptions): AuthRoute[] {
  const { noRefresh, logoutPath, tokenField, refreshTokenField } = options;
  const returns = noRefresh ? [tokenField] : [tokenField, refreshTokenField];
  const refreshBody = { name: 'JWTRefresh', fields: [refreshTokenField] };
  const routes: AuthRoute[] = [
    {
      operationId: 'jwt_token',
      bundleOperationId: 'login_check_post',
      lookalikesIn: loginsIn,
      flag: '--login-path',
      givenPath: options.loginPath,
      defaultPath: '/jwt/token',
      summary: 'Exchanges credentials for a token.',
      body: { name: 'JWTAuth', fields: [options.usernameField, options.passwordField] },
      returns,
      responses: BUNDLE_RESPONSES.login,
    },
  ];
  if (!noRefresh) {
    routes.push({
      operationId: 'jwt_refresh',
      bundleOperationId: 'gesdinet_jwt_refresh_token_post',
      lookalikesIn: refreshesIn,
      flag: '--refresh-path',
      givenPath: options.refreshPath,
      defaultPath: '/jwt/token/refresh',
      summary: 'Exchanges a refresh token for a new token.',
      body: refreshBody,
      returns,
      responses: BUNDLE_RESPONSES.refreshToken,
    });
  }
  if (logoutPath !== undefined) {
    routes.push({
      operationId: 'jwt_logout',
      flag: '--logout-path',
      givenPath: logoutPath,
      defaultPath: logoutPath,
      summary: 'Revokes a refresh token.',
      body: refreshBody,
      returns: [],
      responses: BUNDLE_RESPONSES.logout,
    });
  }
  return routes;
}

function lookalike(document: Document, { givenPath, lookalikesIn, flag }: AuthRoute): Operation | undefined {
  const candidates = givenPath === undefined ? (lookalikesIn?.(document) ?? []) : [];
  if (candidates.length > 1)
    throw new OasError(
      `cannot tell which is the route for ${flag}: ${someOf(candidates.map(labelOf))}. Name its path.`,
    );
  return candidates[0];
}

/** Lexik documents its login under `check_path`, which may be the name of a route and so no path at all. */
export function withRouteNameReplaced(document: Document, { givenPath, lookalikesIn }: AuthRoute): Document {
  const named = lookalikesIn?.(document).find(
    ({ path }) => /^\/?[a-z]+(_[a-z]+)*$/.test(path) && (!path.startsWith('/') || /^\/(api|app)_/.test(path)),
  );
  if (!named || givenPath === undefined || child(document.root.paths, givenPath) !== undefined) return document;
  return renamePaths(document, new Map([[named.path, givenPath]]));
}

const postsIn = (document: Document): Operation[] =>
  operationsOf(document).filter(({ section, method }) => section === 'paths' && method === 'post');

const namesakeOf = (
  document: Document,
  { operationId, bundleOperationId = operationId }: AuthRoute,
): Operation | undefined =>
  postsIn(document).find(({ node }) => node.operationId === operationId || node.operationId === bundleOperationId);

/** Whether an earlier step has documented this route at another path, so that this one is for another firewall. */
export function isSecondRoute(document: Document, route: AuthRoute): boolean {
  const first = namesakeOf(document, route);
  if (!first || route.givenPath === undefined || first.path === route.givenPath) return false;
  return Object.keys(route.responses).every((status) => status === '200' || child(first.node.responses, status));
}

export function findExisting(document: Document, route: AuthRoute): Operation | undefined {
  const at = (wanted: string | undefined): Operation | undefined =>
    postsIn(document).find(({ path }) => path === wanted);
  return (
    at(route.givenPath) ??
    (isSecondRoute(document, route) ? undefined : namesakeOf(document, route)) ??
    at(route.givenPath ?? route.defaultPath) ??
    lookalike(document, route)
  );
}
