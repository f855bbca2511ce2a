import { Document } from '../../openapi/document.js';
import { inlinedCopy } from '../../openapi/references/inline.js';
import { referenceTo, sectionOf } from '../../openapi/references/resolve.js';
import { withRequired } from '../../openapi/schemas/parts.js';
import { freeName } from '../../text/wording.js';
import { setIn } from '../../value/edit.js';
import { child, type Dict, equal, type Value } from '../../value/value.js';

/** The schema with a required string field. A dotted name, as in Lexik's config, means nested objects. */
export function withField(document: Document, written: Value | undefined, field: string, required = true): Value {
  const [name = '', ...deeper] = field.split('.');
  const schema = written === undefined ? { type: 'object' } : inlinedCopy(document, written);
  const old = child(schema.properties, name);
  const property =
    deeper.length > 0 ? withField(document, old, deeper.join('.'), required) : (old ?? { type: 'string' });
  if (written !== undefined && property === old) return written;
  const extended = setIn(schema, ['properties', name], property);
  return required ? withRequired(extended, [name]) : extended;
}

export const schemaWith = (fields: readonly string[]): Value =>
  fields.reduce<Value>((schema, field) => withField(Document.of({}), schema, field), { type: 'object' });

/** Collects the schemas that new operations refer to, under names that overwrite nothing. */
export class SchemaRegistry {
  readonly added = new Map<string, Value>();

  constructor(
    private readonly document: Document,
    private readonly warn: (message: string) => void,
  ) {}

  refer(wanted: string, schema: Value): Dict {
    const schemas = sectionOf(this.document, 'schemas');
    const name = freeName(wanted, '', (other) => Object.hasOwn(schemas, other) && !equal(schemas[other], schema));
    if (!Object.hasOwn(schemas, name) && !this.added.has(name)) {
      if (name !== wanted) this.warn(`a different schema is named ${wanted}, so the new one is ${name}.`);
      this.added.set(name, schema);
    }
    return { $ref: referenceTo(['components', 'schemas', name]) };
  }
}
