// What an operation asks of a caller, and where that goes in a request.

import { hasJwtBundle, loginsIn, refreshesIn } from '../api-platform/login.js';
import { type Document, perDocument } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { type Operation, operationsOf } from '../openapi/operations/operations.js';
import { resolve, sectionOf } from '../openapi/references/resolve.js';
import { asDict, type Dict, entriesOf, isEmpty, itemsOf, keysOf, textOf } from '../value/value.js';

export interface Scheme {
  readonly name: string;
  readonly node: Dict;
  readonly location: 'header' | 'query' | 'cookie' | 'basic' | 'digest' | 'certificate';
  /** The name of the header, the parameter or the cookie. */
  readonly key: string;
  /** What stands before the secret, such as `Bearer `. */
  readonly prefix: string;
  /** The shell variable that holds the secret. */
  readonly variable: string;
}

/** The schemes that a call needs together, each with its scopes. An empty one lets anybody call. */
export type Requirement = readonly { readonly scheme: Scheme; readonly scopes: readonly string[] }[];

const BEARER = { location: 'header', key: 'Authorization', prefix: 'Bearer ', variable: 'TOKEN' } as const;

function placeOf(document: Document, name: string, node: Dict): Omit<Scheme, 'name' | 'node'> {
  const [key, kind] = [textOf(node.name), textOf(node.scheme).toLowerCase()];
  if (node.type === 'mutualTLS') return { location: 'certificate', key, prefix: '', variable: 'CERTIFICATE_FILE' };
  if (node.type === 'http' && (kind === 'basic' || kind === 'digest'))
    return { location: kind, key, prefix: '', variable: 'USER_AND_PASSWORD' };
  if (node.type === 'http' && kind !== 'bearer') return { ...BEARER, prefix: `${textOf(node.scheme)} ` };
  if (node.type !== 'apiKey') return BEARER;
  // API Platform's manual has a JWT declared as an API key, before which the reader must type the word.
  const isToken = /jwt|bearer/i.test(name + textOf(node.description)) || hasJwtBundle(document);
  if (/^authorization$/i.test(key) && isToken) return BEARER;
  const keys = Object.values(sectionOf(document, 'securitySchemes')).filter((other) => asDict(other).type === 'apiKey');
  const variable = keys.length > 1 ? `KEY_${name.replace(/\W/g, '_').toUpperCase()}` : 'API_KEY';
  return { location: node.in === 'query' || node.in === 'cookie' ? node.in : 'header', key, prefix: '', variable };
}

export const schemesOf = perDocument((document): readonly Scheme[] =>
  entriesOf(sectionOf(document, 'securitySchemes')).flatMap(([name, written]) => {
    const node = resolve(document, written);
    return node ? [{ name, node, ...placeOf(document, name, node) }] : [];
  }),
);

/** The operations that give a token, and so need none. */
export const tokenSourcesOf = perDocument((document) => ({
  logins: loginsIn(document),
  refreshes: refreshesIn(document),
}));

export const givesToken = (document: Document, operation: Operation): boolean =>
  Object.values(tokenSourcesOf(document)).some((sources) => sources.includes(operation));

/** Lexik's bundle declares its scheme, and no requirement that names it. */
const generalSecurityOf = perDocument((document) => {
  const stated = itemsOf(document.root.security);
  const isStated = stated.length > 0 || operationsOf(document).some(({ node }) => itemsOf(node.security).length > 0);
  const bearer = schemesOf(document).find(({ prefix }) => prefix === BEARER.prefix);
  return !isStated && bearer && hasJwtBundle(document) ? [{ [bearer.name]: [] }] : stated;
});

/** The alternatives. */
export function requirementsOf(document: Document, operation: Operation): Requirement[] {
  const security = operation.node.security ?? (givesToken(document, operation) ? [] : generalSecurityOf(document));
  const alternatives = itemsOf(security).map(asDict);
  if (alternatives.every(isEmpty)) return [];
  return alternatives.map((requirement) =>
    keysOf(requirement).flatMap((name) => {
      const scheme = schemesOf(document).find((other) => other.name === name);
      return scheme ? [{ scheme, scopes: textsIn(requirement[name]) }] : [];
    }),
  );
}
