import { fieldsOf } from '../../api-platform/login.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { AUDIENCE_KEY } from '../../openapi/marks/audiences.js';
import type { Operation } from '../../openapi/operations/operations.js';
import { inlinedCopy } from '../../openapi/references/inline.js';
import { mapDict, set, setIn, withItems } from '../../value/edit.js';
import { asDict, asList, child, type Dict, isDict, isEmpty, keysOf, type Value } from '../../value/value.js';
import { type BundleResponse, json, withBundleBody } from './responses.js';
import { type SchemaRegistry, schemaWith, withField } from './schemas.js';

/** What one of the JWT bundles' routes takes and answers. */
export interface AuthRoute {
  readonly operationId: string;
  /** The operationId under which a bundle documents this route itself. */
  readonly bundleOperationId?: string;
  /** The operations that look like this route, where a project has written it by hand. */
  readonly lookalikesIn?: (document: Document) => Operation[];
  /** The option that names its path. */
  readonly flag: string;
  readonly givenPath: string | undefined;
  readonly defaultPath: string;
  readonly summary: string;
  readonly body: { readonly name: string; readonly fields: readonly string[] };
  /** The fields of the successful response; none if it has no documented body. */
  readonly returns: readonly string[];
  readonly responses: Readonly<Record<string, BundleResponse>>;
}

const successOf = ({ responses }: Dict): string | undefined =>
  keysOf(asDict(responses))
    .filter((status) => status.startsWith('2'))
    .sort()[0];

/** A login that starts a session answers with no body, or with the user. A bare 200 or 201 is only undocumented. */
export function answersWithoutToken(document: Document, operation: Dict, { returns }: AuthRoute): boolean {
  const status = successOf(operation);
  const response = inlinedCopy(document, child(operation.responses, status ?? ''));
  if (isEmpty(asDict(response.content)))
    return status === '204' || keysOf(asDict(response.headers)).some((name) => name.toLowerCase() === 'set-cookie');
  const fields = fieldsOf(document, response);
  const isToken = (field: string): boolean =>
    /token|jwt/i.test(field) || returns.some((name) => name.split('.')[0] === field);
  return fields.length > 0 && !fields.some(isToken);
}

function withReturnedFields(document: Document, written: Value, route: AuthRoute, schemas: SchemaRegistry): Value {
  if (route.returns.length === 0) return written;
  const response = inlinedCopy(document, written);
  const content = asDict(response.content);
  const completed = isEmpty(content)
    ? json(schemas.refer('JWTResponse', schemaWith(route.returns)))
    : mapDict(content, (mediaType) => {
        const schema = child(mediaType, 'schema');
        // Only a plain list of properties shows what is missing from it.
        if (!isDict(mediaType) || !isDict(inlinedCopy(document, schema).properties)) return mediaType;
        return set(
          mediaType,
          'schema',
          route.returns.reduce((old, field) => withField(document, old, field, false), schema),
        );
      });
  return completed === content ? written : set(response, 'content', completed);
}

/** Adds to an operation what it lacks. What it already says stays, since its project knows best. */
export function completed(
  document: Document,
  existing: Dict,
  route: AuthRoute,
  openapiTag: string,
  schemas: SchemaRegistry,
): Dict {
  let operation = existing;
  const supply = (key: string, value: () => Value): void => {
    operation = set(operation, key, operation[key] ?? value());
  };
  supply('operationId', () => route.operationId);
  supply('tags', () => [openapiTag]);
  supply('summary', () => route.summary);
  supply('requestBody', () => ({
    required: true,
    content: json(schemas.refer(route.body.name, schemaWith(route.body.fields))),
  }));
  const success = successOf(existing) ?? '200';
  const returnsFields = !answersWithoutToken(document, existing, route);
  for (const [usual, [description, body]] of Object.entries(route.responses)) {
    const status = usual === '200' ? success : usual;
    const written = child(operation.responses, status) ?? { description };
    // A login that starts a session is not the bundle's.
    const response =
      body && returnsFields && status !== '204' ? withBundleBody(document, written, body, schemas) : written;
    const whole =
      status === success && returnsFields ? withReturnedFields(document, response, route, schemas) : response;
    operation = setIn(operation, ['responses', status], whole);
  }
  supply('security', () => []);
  return operation;
}

export function withAudiences(operation: Dict, audiences: readonly string[]): Dict {
  const present = textsIn(operation[AUDIENCE_KEY]);
  const missing = [...new Set(audiences)].filter((audience) => !present.includes(audience));
  return missing.length === 0
    ? operation
    : set(operation, AUDIENCE_KEY, withItems(asList(operation[AUDIENCE_KEY]), [...present, ...missing]));
}

/** The tags under which the bundles file their routes. */
const BUNDLE_TAGS = ['Login Check', 'Refresh Token', 'JWT Refresh Token'];

export function withOpenApiTag(operation: Dict, tag: string | undefined): Dict {
  const tags = textsIn(operation.tags);
  if (tag === undefined || tags.includes(tag)) return operation;
  return set(
    operation,
    'tags',
    withItems(asList(operation.tags), [tag, ...tags.filter((other) => !BUNDLE_TAGS.includes(other))]),
  );
}
