/** The keywords that constrain values of every kind by a schema of their own. */
export const CONDITIONS: readonly string[] = ['not', 'if', 'then', 'else'];

/** The keywords that rule out values, apart from `type` and those that only arrange schemas. */
export const CONSTRAINTS: ReadonlySet<string> = new Set([
  ...CONDITIONS,
  ...[
    'enum',
    'const',
    'format',
    'pattern',
    'maxLength',
    'minLength',
    'contentEncoding',
    'contentMediaType',
    'contentSchema',
  ],
  ...['maximum', 'minimum', 'exclusiveMaximum', 'exclusiveMinimum', 'multipleOf'],
  ...[
    'items',
    'prefixItems',
    'unevaluatedItems',
    'maxItems',
    'minItems',
    'uniqueItems',
    'contains',
    'maxContains',
    'minContains',
  ],
  ...['properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties', 'propertyNames'],
  ...['required', 'dependentRequired', 'dependentSchemas', 'maxProperties', 'minProperties'],
]);

const STRUCTURE = new Set(['type', 'nullable', '$ref', '$dynamicRef', 'allOf', 'anyOf', 'oneOf']);

/** A keyword that describes values and rules none out, such as `description`, or one that nobody knows. */
export const isAnnotation = (keyword: string): boolean => !CONSTRAINTS.has(keyword) && !STRUCTURE.has(keyword);
