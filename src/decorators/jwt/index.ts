import { OasError } from '../../error.js';
import { loginsIn, refreshesIn } from '../../openapi/api-platform/login.js';
import { editOperations } from '../../openapi/operations/edit.js';
import { labelOf, type Operation, operationsOf } from '../../openapi/operations/operations.js';
import { renamePaths } from '../../openapi/operations/rename-paths.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { textsIn } from '../../openapi/references/references.js';
import { type Context, defineDecorator, pipelineOf } from '../../pipeline/decorator.js';
import type { OptionSpecs, Options } from '../../pipeline/options.js';
import { someOf } from '../../text/wording.js';
import { set, setIn, withItems } from '../../value/edit.js';
import { asList, child, type Dict } from '../../value/value.js';
import { answersWithoutToken, completed, type Route, withMarkers, withOpenApiTag } from './endpoints.js';
import { SchemaRegistry } from './schemas.js';
import { withBearerScheme } from './security.js';

const OPTIONS = {
  loginPath: {
    type: 'text',
    placeholder: 'path',
    description: "the login's path: by default that of the documented login, else /jwt/token",
  },
  refreshPath: {
    type: 'text',
    placeholder: 'path',
    description: "the refresh's path: by default that of the documented one, else /jwt/token/refresh",
  },
  noRefresh: { type: 'flag', description: 'add no refresh route and no refresh token' },
  logoutPath: { type: 'text', placeholder: 'path', description: 'also add a logout that revokes the refresh token' },
  usernameField: {
    type: 'text',
    placeholder: 'name',
    default: 'email',
    description: "the login's field for the user; user.name means a nested object",
  },
  passwordField: {
    type: 'text',
    placeholder: 'name',
    default: 'password',
    description: "the login's field for the password",
  },
  tokenField: {
    type: 'text',
    placeholder: 'name',
    default: 'token',
    description: 'the field that holds the access token',
  },
  refreshTokenField: {
    type: 'text',
    placeholder: 'name',
    default: 'refresh_token',
    description: 'the field that holds the refresh token',
  },
  openapiTag: {
    type: 'text',
    placeholder: 'tag',
    description: 'the OpenAPI tag of the routes; without it, new ones get Authentication',
  },
  tag: {
    type: 'list',
    placeholder: 'tag',
    description: 'an x-apiplatform-tag to add, so that a later split keeps them',
  },
  secure: { type: 'flag', description: 'require the token for every operation' },
} as const satisfies OptionSpecs;

type JwtOptions = Options<typeof OPTIONS>;

function routesFor(options: JwtOptions): Route[] {
  const { noRefresh, logoutPath, tokenField, refreshTokenField } = options;
  const returns = noRefresh ? [tokenField] : [tokenField, refreshTokenField];
  const refreshBody = { name: 'JWTRefresh', fields: [refreshTokenField] };
  const routes: Route[] = [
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
      responses: { 200: 'Token created', 400: 'Malformed request', 401: 'Invalid credentials' },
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
      responses: { 200: 'Token refreshed', 400: 'Malformed request', 401: 'Invalid or expired refresh token' },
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
      responses: { 200: 'Refresh token revoked', 400: 'No refresh token given' },
    });
  }
  return routes;
}

function lookalike(document: Dict, { givenPath, lookalikesIn, flag }: Route): Operation | undefined {
  const candidates = givenPath === undefined ? (lookalikesIn?.(document) ?? []) : [];
  if (candidates.length > 1)
    throw new OasError(
      `cannot tell which is the route for ${flag}: ${someOf(candidates.map(labelOf))}. Name its path.`,
    );
  return candidates[0];
}

/** Lexik documents its login under `check_path`, which may be the name of a route and so no path at all. */
function withRouteNameReplaced(document: Dict, { givenPath, lookalikesIn }: Route): Dict {
  const named = lookalikesIn?.(document).find(
    ({ path }) => /^\/?[a-z]+(_[a-z]+)*$/.test(path) && (!path.startsWith('/') || /^\/(api|app)_/.test(path)),
  );
  if (!named || givenPath === undefined || child(document.paths, givenPath) !== undefined) return document;
  return renamePaths(document, new Map([[named.path, givenPath]]));
}

function findExisting(document: Dict, route: Route): Operation | undefined {
  const posts = operationsOf(document).filter(({ section, method }) => section === 'paths' && method === 'post');
  const ids: unknown[] = [route.operationId, route.bundleOperationId ?? route.operationId];
  const at = (wanted: string | undefined): Operation | undefined => posts.find(({ path }) => path === wanted);
  return (
    at(route.givenPath) ??
    posts.find(({ node }) => ids.includes(node.operationId)) ??
    at(route.givenPath ?? route.defaultPath) ??
    lookalike(document, route)
  );
}

function withRoute(document: Dict, route: Route, options: JwtOptions, context: Context): Dict {
  const { openapiTag = 'Authentication', tag } = options;
  const existing = findExisting(document, route);
  if (existing && route.givenPath !== undefined && existing.path !== route.givenPath)
    context.warn(`${labelOf(existing)} is there already, so nothing is added at ${route.givenPath}.`);
  const path = existing?.path ?? route.givenPath ?? route.defaultPath;
  const idIsTaken = operationsOf(document).some(({ node }) => node.operationId === route.operationId);
  if (idIsTaken && existing?.node.operationId === undefined) {
    throw new OasError(`another operation has the operationId ${route.operationId}. Rename or remove it first.`);
  }

  const schemas = new SchemaRegistry(document, context.warn);
  const whole = completed(document, existing?.node ?? {}, route, openapiTag, schemas);
  const node = withMarkers(withOpenApiTag(whole, options.openapiTag), tag);
  if (node === existing?.node) return document;
  context.note(`${existing ? 'completed' : 'added'} POST ${path}`);

  let result = existing
    ? editOperations(document, (other) => (labelOf(other) === labelOf(existing) ? node : other.node))
    : setIn(document, ['paths', path, 'post'], node);
  for (const [name, schema] of schemas.added) result = setIn(result, ['components', 'schemas', name], schema);

  const tags = asList(result.tags);
  const isDeclared = tags.length === 0 || tags.some((declared) => child(declared, 'name') === openapiTag);
  const isNew = !textsIn(existing?.node.tags).includes(openapiTag) && textsIn(node.tags).includes(openapiTag);
  return isNew && !isDeclared ? set(result, 'tags', withItems(tags, [...tags, { name: openapiTag }])) : result;
}

function checkPaths(routes: readonly Route[]): void {
  const paths = routes.map(({ givenPath, defaultPath }) => givenPath ?? defaultPath);
  for (const [index, path] of paths.entries()) {
    if (!/^\/[^{}]*$/.test(path))
      throw new OasError(`"${path}" is not a path for a JWT route. It must start with / and have no variables.`);
    if (paths.indexOf(path) < index)
      throw new OasError(`two JWT routes cannot both stand at ${path}. Give each its own path.`);
  }
}

export const jwt = defineDecorator({
  name: 'jwt',
  summary: 'Add or complete the login and refresh operations of the JWT bundles',
  example: '--login-path /auth --username-field username --tag public',
  options: OPTIONS,
  apply(document, options, context) {
    const routes = routesFor(options);
    checkPaths(routes);
    if (options.tag.length > 0) pipelineOf(context, document).editsMarkers('added');
    const [loginRoute] = routes as [Route];
    const login = findExisting(document, loginRoute);
    const isSession = login !== undefined && answersWithoutToken(document, login.node, loginRoute);
    if (isSession) context.note(`${labelOf(login)} answers without a token, so none is documented for it.`);
    // Nobody has a refresh token to send, unless the project says that there is such a route.
    const isReal = (route: Route): boolean =>
      !isSession || route.givenPath !== undefined || findExisting(document, route) !== undefined;
    const routed = routes
      .filter(isReal)
      .reduce((result, route) => withRoute(withRouteNameReplaced(result, route), route, options, context), document);
    const pruned = pruneOrphans(document, routed);
    return isSession && !options.secure ? pruned : withBearerScheme(pruned, options.secure);
  },
});
