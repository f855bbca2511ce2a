// Finds the operations of the JWT bundles, under whatever path and name a project has given them.

import type { Document } from '../openapi/document.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { resolve } from '../openapi/references/resolve.js';
import { schemaParts } from '../openapi/schemas/parts.js';
import { asDict, child, entriesOf, textOf, type Value } from '../value/value.js';

const LOGIN_ID = /^(jwt_token(_\d+)?|(api_)?login_check(_post)?)$/;
const LOGIN_PATH =
  /(^|\/)(api_|app_)?(log_?-?in([_-]check)?|sign_?-?in|auth|authenticate|authentication([_-]token)?|token)\/?$/i;
const REFRESH_ID = /^(jwt_refresh(_\d+)?|gesdinet_jwt_refresh_token(_post)?)$/;
const LOGOUT_ID = /^(jwt_logout(_\d+)?|gesdinet_jwt_(\w+_)?(logout|invalidate)\w*)$/;
const REFRESH_PATH = /\/((token|auth|jwt)s?[/_-]refresh|refresh[_-]?token)\/?$/i;

/** The names of a JSON body's properties, those of nested objects too. */
export function fieldsOf(document: Document, body: Value | undefined): string[] {
  const namesIn = (schema: Value | undefined, depth: number): string[] =>
    schemaParts(document, { value: schema, path: [] }).flatMap(({ value }) =>
      entriesOf(asDict(value.properties)).flatMap(([name, inner]) => [
        name,
        ...(depth > 0 ? namesIn(inner, depth - 1) : []),
      ]),
    );
  const mediaTypes = Object.values(asDict(resolve(document, body)?.content));
  return mediaTypes.flatMap((mediaType) => namesIn(child(mediaType, 'schema'), 1));
}

const hasField = (document: Document, body: Value | undefined, pattern: RegExp): boolean =>
  fieldsOf(document, body).some((name) => pattern.test(name));

export type BundleRoute = 'login' | 'refreshToken' | 'logout';

/** The name that `jwt` gives the schema of the bundles' errors. */
export const JWT_MESSAGE = 'JWTMessage';

/** What a client calls an operation that has one of the bundles' ids, or of those that `jwt` gives. */
export function bundleOperationName(id: string): BundleRoute | undefined {
  if (LOGIN_ID.test(id)) return 'login';
  if (REFRESH_ID.test(id)) return 'refreshToken';
  return LOGOUT_ID.test(id) ? 'logout' : undefined;
}

const postsIn = (document: Document): Operation[] =>
  operationsOf(document).filter(
    ({ section, method, path }) => section === 'paths' && method === 'post' && !path.includes('{'),
  );

/** The operations that pass the first of the tests that any passes. */
const likeliest = (posts: readonly Operation[], tests: readonly ((post: Operation) => boolean)[]): Operation[] =>
  tests.reduce<Operation[]>((found, test) => (found.length > 0 ? found : posts.filter(test)), []);

/** The operations that may be the login. More than one means that the document does not tell. */
export function loginsIn(document: Document): Operation[] {
  const takesPassword = ({ node }: Operation): boolean => hasField(document, node.requestBody, /passw/i);
  const givesToken = ({ node }: Operation): boolean =>
    ['200', '201'].some((status) => hasField(document, child(node.responses, status), /token|jwt/i));
  // An OAuth server's token route takes a password too.
  const posts = postsIn(document).filter(({ path }) => !/oauth|regist|sign_?-?up|reset/i.test(path));
  return likeliest(posts, [
    ({ node }) => LOGIN_ID.test(textOf(node.operationId)),
    (post) => LOGIN_PATH.test(post.path) && takesPassword(post),
    ({ path }) => LOGIN_PATH.test(path) && /log_?-?in|sign_?-?in|\/auth$/i.test(path),
    (post) =>
      /log_?-?in|sign_?-?in|auth|session|token/i.test(post.path + textOf(post.node.operationId)) &&
      takesPassword(post) &&
      givesToken(post),
  ]);
}

export const refreshesIn = (document: Document): Operation[] =>
  likeliest(postsIn(document), [
    ({ node }) => REFRESH_ID.test(textOf(node.operationId)),
    ({ path }) => REFRESH_PATH.test(path),
    ({ path, node }) => /refresh|renew/i.test(path) && hasField(document, node.requestBody, /refresh_?token/i),
  ]);

/** Whether Lexik's bundle guards the API. It documents its login under a known id, and its scheme under the name `JWT`. */
export const hasJwtBundle = (document: Document): boolean =>
  postsIn(document).some(({ node }) => LOGIN_ID.test(textOf(node.operationId))) ||
  document.at(['components', 'securitySchemes', 'JWT']) !== undefined ||
  document.at(['components', 'schemas', JWT_MESSAGE]) !== undefined;
