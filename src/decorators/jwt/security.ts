import { OasError } from '../../error.js';
import { resolve, sectionOf } from '../../openapi/references/resolve.js';
import { set, setIn, withItems } from '../../value/edit.js';
import { asList, child, type Dict, entriesOf, isDict, isEmpty, textOf } from '../../value/value.js';

/** The scheme that sends the token: a bearer scheme, or the Authorization header that API Platform's `api_keys` gives. */
function tokenSchemeIn(document: Dict): string | undefined {
  const find = (test: (scheme: Dict) => boolean): string | undefined =>
    entriesOf(sectionOf(document, 'securitySchemes')).find(([, scheme]) => test(resolve(document, scheme) ?? {}))?.[0];
  return (
    find(({ scheme }) => /^bearer$/i.test(textOf(scheme))) ??
    find(({ type, name }) => type === 'apiKey' && /^authorization$/i.test(textOf(name)))
  );
}

/** Adds a bearer scheme unless the token has a scheme already, and requires it at the root if asked to. */
export function withBearerScheme(document: Dict, secure: boolean): Dict {
  const schemes = sectionOf(document, 'securitySchemes');
  const existing = tokenSchemeIn(document);
  let name = existing ?? 'JWT';
  while (existing === undefined && Object.hasOwn(schemes, name)) name += 'Bearer';
  const declared = existing
    ? document
    : setIn(document, ['components', 'securitySchemes', name], { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' });

  const requirements = asList(document.security);
  if (!secure || requirements.some((requirement) => child(requirement, name) !== undefined)) return declared;
  if (isDict(document.security) && !isEmpty(document.security)) {
    throw new OasError(
      '#/security is an object where a list belongs, so --secure cannot add to it. Make it a list first.',
    );
  }
  return set(declared, 'security', withItems(requirements, [...requirements, { [name]: [] }]));
}
