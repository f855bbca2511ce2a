import { OasError } from '../../error.js';
import { markAsOwn } from '../../openapi/filter/reappeared.js';
import { resolve, sectionOf } from '../../openapi/references/resolve.js';
import { set, setIn, withItems } from '../../value/edit.js';
import { asList, child, type Dict, entriesOf, isDict, isEmpty } from '../../value/value.js';

/** Adds a bearer scheme unless there is one, and requires it at the root if asked to. */
export function withBearerScheme(document: Dict, secure: boolean): Dict {
  const schemes = sectionOf(document, 'securitySchemes');
  const [existing] =
    entriesOf(schemes).find(([, scheme]) => String(resolve(document, scheme)?.scheme).toLowerCase() === 'bearer') ?? [];
  // API Platform's `api_keys` setting is often used for an Authorization header named JWT.
  let name = existing ?? 'JWT';
  while (existing === undefined && Object.hasOwn(schemes, name)) name += 'Bearer';
  const declared = existing
    ? document
    : setIn(
        document,
        ['components', 'securitySchemes', name],
        markAsOwn({ type: 'http', scheme: 'bearer', bearerFormat: 'JWT' }),
      );

  const requirements = asList(document.security);
  if (!secure || requirements.some((requirement) => child(requirement, name) !== undefined)) return declared;
  if (isDict(document.security) && !isEmpty(document.security)) {
    throw new OasError(
      '#/security is an object where a list belongs, so --secure cannot add to it. Make it a list first.',
    );
  }
  return set(declared, 'security', withItems(requirements, [...requirements, { [name]: [] }]));
}
