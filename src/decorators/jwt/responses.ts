// What the JWT bundles answer, apart from the tokens.

import { type BundleRoute, JWT_MESSAGE } from '../../api-platform/login.js';
import type { Document } from '../../openapi/document.js';
import { inlinedCopy } from '../../openapi/references/inline.js';
import { set } from '../../value/edit.js';
import { asDict, type Dict, isEmpty, type Value } from '../../value/value.js';
import type { SchemaRegistry } from './schemas.js';

export const json = (schema: Value): Dict => ({ 'application/json': { schema } });

const [TEXT, INTEGER] = [{ type: 'string' }, { type: 'integer' }];
const MESSAGE = { type: 'object', properties: { code: INTEGER, message: TEXT }, required: ['code', 'message'] };
const PROBLEM = { type: 'object', properties: { type: TEXT, title: TEXT, status: INTEGER, detail: TEXT } };

/** The bundles answer with a `message` of their own, and Symfony with a `problem`. Both come as plain JSON. */
type BundleBody = 'message' | 'problem';

export type BundleResponse = readonly [description: string, body?: BundleBody];

export const BUNDLE_RESPONSES: Readonly<Record<BundleRoute, Readonly<Record<string, BundleResponse>>>> = {
  login: { 200: ['Token created'], 400: ['Malformed request', 'problem'], 401: ['Invalid credentials', 'message'] },
  refreshToken: {
    200: ['Token refreshed'],
    400: ['Malformed request', 'problem'],
    401: ['Invalid or expired refresh token', 'message'],
  },
  logout: { 200: ['Refresh token revoked', 'message'], 400: ['No refresh token given', 'message'] },
};

/** The response with that body, unless it describes one already. */
export function withBundleBody(document: Document, written: Value, body: BundleBody, schemas: SchemaRegistry): Value {
  const response = inlinedCopy(document, written);
  const isDescribed = Object.values(asDict(response.content)).some((entry) => !isEmpty(inlinedCopy(document, entry)));
  if (isDescribed || response.$ref !== undefined) return written;
  return set(response, 'content', json(body === 'message' ? schemas.refer(JWT_MESSAGE, MESSAGE) : PROBLEM));
}
