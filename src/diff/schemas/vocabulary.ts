/** The keywords that constrain values of every kind by a schema of their own. */
export const CONDITIONS: readonly string[] = ['not', 'if', 'then', 'else'];

/** The keywords that constrain values of one kind, and let any other pass. */
export const KEYWORDS_BY_KIND: Readonly<Record<string, readonly string[]>> = {
  string: ['format', 'pattern', 'maxLength', 'minLength', 'contentEncoding', 'contentMediaType', 'contentSchema'],
  number: ['format', 'maximum', 'minimum', 'exclusiveMaximum', 'exclusiveMinimum', 'multipleOf'],
  array: [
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
  object: [
    'properties',
    'patternProperties',
    'additionalProperties',
    'unevaluatedProperties',
    'propertyNames',
    'required',
    'dependentRequired',
    'dependentSchemas',
    'maxProperties',
    'minProperties',
  ],
};

export const TYPED_KEYWORDS: ReadonlySet<string> = new Set(Object.values(KEYWORDS_BY_KIND).flat());

/** The keywords that rule out values, apart from `type` and those that only arrange schemas. */
export const CONSTRAINTS: ReadonlySet<string> = new Set([...CONDITIONS, 'enum', 'const', ...TYPED_KEYWORDS]);

const STRUCTURE = new Set(['type', 'nullable', '$ref', '$dynamicRef', 'allOf', 'anyOf', 'oneOf']);

/** A keyword that describes values and rules none out, such as `description`, or one that nobody knows. */
export const isAnnotation = (keyword: string): boolean => !CONSTRAINTS.has(keyword) && !STRUCTURE.has(keyword);
