import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { resolve, sectionOf } from '../../openapi/references/resolve.js';
import { withItems } from '../../value/edit.js';
import { asList, child, type Dict, entriesOf, isDict, isEmpty, textOf } from '../../value/value.js';

/** The scheme that sends the token: a bearer scheme, or the Authorization header that API Platform's `api_keys` gives. */
function tokenSchemeIn(document: Document): string | undefined {
  const find = (test: (scheme: Dict) => boolean): string | undefined =>
    entriesOf(sectionOf(document, 'securitySchemes')).find(([, scheme]) => test(resolve(document, scheme) ?? {}))?.[0];
  return (
    find(({ scheme }) => /^bearer$/i.test(textOf(scheme))) ??
    find(({ type, name }) => type === 'apiKey' && /^authorization$/i.test(textOf(name)))
  );
}

/** Adds a bearer scheme unless the token has a scheme already, and requires it at the root if asked to. */
export function withBearerScheme(document: Document, secure: boolean): Document {
  const schemes = sectionOf(document, 'securitySchemes');
  const existing = tokenSchemeIn(document);
  let name = existing ?? 'JWT';
  while (existing === undefined && Object.hasOwn(schemes, name)) name += 'Bearer';
  const declared = existing
    ? document
    : document.setIn(['components', 'securitySchemes', name], { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' });

  const requirements = asList(document.root.security);
  if (!secure || requirements.some((requirement) => child(requirement, name) !== undefined)) return declared;
  if (isDict(document.root.security) && !isEmpty(document.root.security)) {
    throw new OasError(
      '#/security is an object where a list belongs, so --secure cannot add to it. Make it a list first.',
    );
  }
  return declared.set('security', withItems(requirements, [...requirements, { [name]: [] }]));
}
