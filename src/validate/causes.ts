// A validator reports every alternative that a value fails. This keeps the one error that is the cause.

import type { ErrorObject } from 'ajv';
import { fieldAt, typeAt } from '../openapi/grammar/node-types.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { allowsKey } from '../openapi/grammar/versions.js';
import { groupBy } from '../value/group-by.js';
import { type Path, pathIn } from '../value/pointer.js';
import { child, type Value } from '../value/value.js';
import type { Finding } from './finding.js';

const COMBINATORS = ['oneOf', 'anyOf', 'if'];
const parentOf = (pointer: string): string => pointer.slice(0, pointer.lastIndexOf('/'));
const extraKeyOf = ({ params }: ErrorObject): string | undefined =>
  params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName;

/** Ajv compiles the OAuth2 kind of scheme apart, and so leaves its name out of the paths of its errors. */
function withOAuthNamed(error: ErrorObject): ErrorObject {
  const isInScheme = /^\/components\/securitySchemes\/[^/]+(\/type)?$/.test(error.instancePath);
  const isUnnamed = /^#\/(required|additionalProperties|properties\/type\/)/.test(error.schemaPath);
  return isInScheme && isUnnamed
    ? { ...error, schemaPath: error.schemaPath.replace('#', '#/OAuth2SecurityScheme') }
    : error;
}

/** Parameters and security schemes come in kinds. The errors of the kinds that a value does not claim to be are noise. */
function withoutOtherKinds(errors: readonly ErrorObject[]): ErrorObject[] {
  const disclaimed = errors.flatMap(({ instancePath, schemaPath }) => {
    const kind = /^(.*(?:oneOf\/\d|SecurityScheme))\/properties\/(?:in|type)\/enum$/.exec(schemaPath)?.[1];
    const isKindKey = schemaPath.includes('SecurityScheme') === instancePath.endsWith('/type');
    return kind && isKindKey ? [{ parent: parentOf(instancePath), kind }] : [];
  });
  const otherKinds = groupBy(disclaimed, ({ parent }) => parent);
  return errors.filter(
    ({ instancePath, schemaPath, params }) =>
      params.missingProperty !== '$ref' &&
      ![instancePath, parentOf(instancePath)].some((parent) =>
        otherKinds.get(parent)?.some(({ kind }) => schemaPath.startsWith(`${kind}/`)),
      ),
  );
}

function nameOf(path: Path): string {
  if (path.length === 0) return 'the document';
  const parent = path.slice(0, -1);
  // The grammar knows no `type` or `enum`, and a number below such a key is an index.
  const isUnknown = fieldAt(parent).shape === 'data' || typeAt(parent) === 'Extension';
  const isItem = fieldAt(parent).shape === 'list' || (isUnknown && /^\d+$/.test(String(path.at(-1))));
  return isItem ? `item ${Number(path.at(-1)) + 1} of "${path.at(-2)}"` : `"${path.at(-1)}"`;
}

function describe(error: ErrorObject): string {
  const { keyword, params, message } = error;
  if (keyword === 'propertyNames') return 'is not a valid name here';
  if (keyword === 'false schema') return 'is not allowed beside the other keys here';
  if (extraKeyOf(error) !== undefined) return 'is not allowed here';
  const exclusive = keyword === 'not' ? textsIn(child(error.schema as Value, 'required')) : [];
  if (exclusive.length > 1) return `has "${exclusive.join('" and "')}", which exclude each other`;
  if (keyword === 'required') return `is missing "${params.missingProperty}"`;
  if (keyword === 'enum') return `must be one of ${params.allowedValues.join(', ')}`;
  if (keyword === 'const') return `must be ${params.allowedValue}`;
  return [...COMBINATORS, 'not'].includes(keyword)
    ? 'fits none of the forms that OpenAPI allows here'
    : (message ?? 'is invalid');
}

/** `root` is the place of the value that was checked, and `minor` the 1 of 3.1. */
export function causesIn(all: readonly ErrorObject[], root: Path, minor: number): Finding[] {
  if (all.length === 0) return [];
  const pathOf = (pointer: string): Path => [...root, ...pathIn(pointer)];
  const errors = withoutOtherKinds(all.map(withOAuthNamed)).filter(({ propertyName }) => propertyName === undefined);
  const isVague = ({ keyword }: ErrorObject): boolean =>
    COMBINATORS.includes(keyword) || keyword === 'type' || keyword === 'enum';
  const hasErrorBelow = new Set<string>();
  const hasOwnError = new Set<string>();
  for (const error of errors) {
    if (!COMBINATORS.includes(error.keyword) && error.keyword !== 'unevaluatedProperties')
      hasOwnError.add(error.instancePath);
    for (let pointer = error.instancePath; pointer !== ''; pointer = parentOf(pointer))
      hasErrorBelow.add(parentOf(pointer));
  }
  const hasPreciseError = new Set(errors.filter((error) => !isVague(error)).map(({ instancePath }) => instancePath));
  const hasMissingKey = new Set(
    errors.filter(({ keyword }) => keyword === 'required').map(({ instancePath }) => instancePath),
  );

  const findings = new Map<string, Finding>();
  for (const error of errors) {
    const { instancePath, keyword, params } = error;
    const key = extraKeyOf(error);
    const isExplained = hasErrorBelow.has(instancePath) || hasOwnError.has(instancePath);
    if (isVague(error) && (hasErrorBelow.has(instancePath) || hasPreciseError.has(instancePath))) continue;
    if (COMBINATORS.includes(keyword) && isExplained) continue;
    // A validator also calls a known key unevaluated when something else in its object is wrong.
    if (
      keyword === 'unevaluatedProperties' &&
      isExplained &&
      allowsKey(typeAt(pathOf(instancePath)) ?? 'Extension', key ?? '', minor)
    )
      continue;
    // A missing key also fails the rules about which keys go together.
    if (keyword === 'not' && hasMissingKey.has(instancePath)) continue;
    const path = key === undefined ? pathOf(instancePath) : [...pathOf(instancePath), key];
    // Any one of several missing keys would do, such as a parameter's `schema` or `content`.
    const isAlternative = /(?:one|any)Of\/\d+\/required$/.test(error.schemaPath);
    const cause = JSON.stringify([path, isAlternative || params.missingProperty]);
    const known = findings.get(cause);
    if (known && isAlternative)
      findings.set(cause, { ...known, message: `${known.message} or "${params.missingProperty}"` });
    if (!known) findings.set(cause, { id: 'structure', path, message: `${nameOf(path)} ${describe(error)}` });
  }
  return [...findings.values()];
}
