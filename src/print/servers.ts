import type { Document } from '../openapi/document.js';
import type { Operation } from '../openapi/operations/operations.js';
import { asDict, child, type Dict, itemsOf, textOf } from '../value/value.js';

/** A server's URL with the defaults of its variables, and without a slash at its end. */
export const urlOf = ({ url, variables }: Dict): string =>
  textOf(url)
    .replace(/\{([^}]+)\}/g, (whole, name: string) => textOf(child(child(variables, name), 'default') ?? whole))
    .replace(/^\/\/(?=.)/, 'https://')
    .replace(/\/+$/, '');

export const hasHost = (url: string): boolean => /^https?:\/\//i.test(url);

/** What stands before an operation's path: the first of its servers that has a host, or else a path that starts at the host. */
export function baseUrlOf(document: Document, { node, item }: Operation): string {
  const servers = [node, item, document.root].map(({ servers }) => itemsOf(servers)).find(({ length }) => length > 0);
  const urls = (servers ?? []).map((server) => urlOf(asDict(server)));
  return urls.find(hasHost) ?? (urls[0] ?? '').replace(/^\.?\/?(?=.)|^\.$/, '/').replace(/^\/$/, '');
}
