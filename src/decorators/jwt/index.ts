import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { editOperations } from '../../openapi/operations/edit.js';
import { labelOf, operationsOf } from '../../openapi/operations/operations.js';
import { withComponents } from '../../openapi/references/resolve.js';
import type { StepContext } from '../../pipeline/context.js';
import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { detachOrphans } from '../../pipeline/detached.js';
import { freeName } from '../../text/wording.js';
import { withItems } from '../../value/edit.js';
import { asList, child } from '../../value/value.js';
import { type AuthRoute, answersWithoutToken, completed, withAudiences, withOpenApiTag } from './endpoints.js';
import { type JwtOptions, OPTIONS } from './options.js';
import { findExisting, isSecondRoute, routesFor, withRouteNameReplaced } from './routes.js';
import { SchemaRegistry } from './schemas.js';
import { withBearerScheme } from './security.js';

function withRoute(document: Document, route: AuthRoute, options: JwtOptions, context: StepContext): Document {
  const { openapiTag = 'Authentication', tag } = options;
  const existing = findExisting(document, route);
  if (existing && route.givenPath !== undefined && existing.path !== route.givenPath)
    context.warn(
      `${labelOf(existing)} is there already, so nothing is added at ${route.givenPath}. For two such routes, put a jwt step for ${existing.path} first.`,
    );
  const path = existing?.path ?? route.givenPath ?? route.defaultPath;
  const isTaken = (id: string): boolean => operationsOf(document).some(({ node }) => node.operationId === id);
  const isSecond = isSecondRoute(document, route);
  const operationId = isSecond ? freeName(route.operationId, '_', isTaken) : route.operationId;
  if (isTaken(operationId) && existing?.node.operationId === undefined) {
    throw new OasError(`another operation has the operationId ${route.operationId}. Rename or remove it first.`);
  }

  // A second firewall's fields may well differ from the first one's.
  const schemas = new SchemaRegistry(document, isSecond ? context.note : context.warn);
  const whole = completed(document, existing?.node ?? {}, { ...route, operationId }, openapiTag, schemas);
  const node = withAudiences(withOpenApiTag(whole, options.openapiTag), tag);
  if (node === existing?.node) return document;
  noteChange(context, `${existing ? 'completed' : 'added'} POST ${path}`);

  const routed = existing
    ? editOperations(document, (other) => (labelOf(other) === labelOf(existing) ? node : other.node))
    : document.setIn(['paths', path, 'post'], node);
  const result = withComponents(routed, 'schemas', [...schemas.added]);

  const tags = asList(result.root.tags);
  const isDeclared = tags.length === 0 || tags.some((declared) => child(declared, 'name') === openapiTag);
  const isNew = !textsIn(existing?.node.tags).includes(openapiTag) && textsIn(node.tags).includes(openapiTag);
  return isNew && !isDeclared ? result.set('tags', withItems(tags, [...tags, { name: openapiTag }])) : result;
}

function checkPaths(routes: readonly AuthRoute[]): void {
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
    if (options.tag.length > 0) context.next.markEdit = 'added';
    const [loginRoute] = routes as [AuthRoute];
    const login = findExisting(document, loginRoute);
    const isSession = login !== undefined && answersWithoutToken(document, login.node, loginRoute);
    if (isSession) context.note(`${labelOf(login)} answers without a token, so none is documented for it.`);
    // Nobody has a refresh token to send, unless the project says that there is such a route.
    const isReal = (route: AuthRoute): boolean =>
      !isSession || route.givenPath !== undefined || findExisting(document, route) !== undefined;
    const routed = routes
      .filter(isReal)
      .reduce((result, route) => withRoute(withRouteNameReplaced(result, route), route, options, context), document);
    const pruned = detachOrphans(document, routed, context);
    return isSession && !options.secure ? pruned : withBearerScheme(pruned, options.secure);
  },
});
