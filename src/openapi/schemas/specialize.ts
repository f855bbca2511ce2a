// Edits schemas for some of their uses. A named schema that is also used elsewhere is copied, and stays as it is there.

import { freeName } from '../../text/wording.js';
import { mapDict, set, withEntries } from '../../value/edit.js';
import { lazy } from '../../value/memo.js';
import {
  asDict,
  child,
  type Dict,
  type Entry,
  entriesOf,
  equal,
  isDict,
  textOf,
  type Value,
} from '../../value/value.js';
import type { Document } from '../document.js';
import { inlinedCopy } from '../references/inline.js';
import { pathOf, referenceTo, schemaNameIn, sectionOf } from '../references/resolve.js';
import { usageOf } from '../references/usage.js';
import { discriminatedSchemas, hasDiscriminator } from './discriminators.js';
import { editSchemasUnder } from './parts.js';

export interface Specialization {
  /** The document with the schema of each chosen use replaced by what `edit` makes of it. */
  editUses(edit: (schema: Value) => Value): Document;
  /** Edits a schema's own keywords. `owner` is the named schema that it stands in, if any. */
  edit(schema: Dict, owner: string | undefined): Dict;
  /** The keywords under which the edit goes on. */
  readonly keywords: readonly string[];
  nameOfCopy(name: string): string;
  /** Whether a schema gets a copy although nothing else uses it. One that a use refers to directly then gets it unchanged too. */
  needsCopy?(name: string): boolean;
  /** Is told of a schema that would change, but that a discriminator knows by its name. */
  onSkipped(name: string): void;
}

type Repoint = (name: string) => string | undefined;

export function specialize(
  document: Document,
  { editUses, edit, keywords, nameOfCopy, needsCopy, onSkipped }: Specialization,
): Document {
  const edited = (schema: Value, owner: string | undefined, repoint: Repoint): Value => {
    if (!isDict(schema)) return schema;
    const below = (inner: Value): Value => edited(inner, owner, repoint);
    const descended = mapDict(schema, (value, key) => {
      if (key !== '$ref') return keywords.includes(key) ? editSchemasUnder('Schema', key, value, below) : value;
      const [top, section, name, ...inside] = pathOf(document, textOf(value)) ?? [];
      const copy = top === 'components' && section === 'schemas' && name !== undefined ? repoint(name) : undefined;
      return copy === undefined ? value : referenceTo(['components', 'schemas', copy, ...inside]);
    });
    return edit(descended, owner);
  };

  const schemas = sectionOf(document, 'schemas');
  const referrers = new Map<string, string[]>();
  const direct = new Set<string>();
  const collectFor =
    (owner?: string): Repoint =>
    (name) => {
      if (Object.hasOwn(schemas, name))
        referrers.set(name, [...(referrers.get(name) ?? []), ...(owner === undefined ? [] : [owner])]);
      return undefined;
    };
  const withoutUses = editUses((schema) => {
    direct.add(schemaNameIn(document, textOf(child(schema, '$ref'))) ?? '');
    edited(schema, undefined, collectFor());
    return {};
  });
  const changed = new Set<string>();
  for (const name of referrers.keys()) {
    const schema = schemas[name] as Value;
    if (edited(schema, name, collectFor(name)) !== schema || (direct.has(name) && needsCopy?.(name))) changed.add(name);
  }

  const { uses } = usageOf(withoutUses);
  const discriminated = lazy(() => discriminatedSchemas(document));
  const copies = new Map<string, string>();
  const inPlace = new Set<string>();
  for (const name of changed) {
    const isShared = uses({ section: 'schemas', name });
    if (!isShared && !needsCopy?.(name)) inPlace.add(name);
    else if (discriminated().has(name) || hasDiscriminator(schemas[name])) onSkipped(name);
    else {
      copies.set(name, nameOfCopy(name));
      for (const referrer of referrers.get(name) ?? []) changed.add(referrer);
    }
  }

  const repoint: Repoint = (name) => copies.get(name);
  const resultFor = (name: string): Value => edited(schemas[name] as Value, name, repoint);
  // An earlier run, for other operations, may have made the same copy.
  for (const [name, wanted] of copies) {
    const isTaken = (other: string): boolean =>
      Object.hasOwn(schemas, other) && (other === name || !equal(schemas[other], resultFor(name)));
    copies.set(name, freeName(wanted, '', isTaken));
  }
  const entries = entriesOf(schemas).flatMap(([name, schema]): Entry[] => {
    const copy = copies.get(name);
    if (copy !== undefined && !Object.hasOwn(schemas, copy))
      return [
        [name, schema],
        [copy, resultFor(name)],
      ];
    return [[name, inPlace.has(name) ? resultFor(name) : schema]];
  });
  const result = editUses((schema) => edited(schema, undefined, repoint));
  return changed.size === 0 ? result : result.setIn(['components', 'schemas'], withEntries(schemas, entries));
}

/** A request body or a response with the schemas of some media types edited. A shared one is copied only if it changes. */
export function editBodySchemas(
  document: Document,
  written: Value,
  edit: (schema: Value, mediaType: string) => Value,
): Value {
  const body = inlinedCopy(document, written);
  const content = asDict(body.content);
  const edited = mapDict(content, (entry, mediaType) => {
    const own = inlinedCopy(document, entry);
    const schema = own.schema === undefined ? undefined : edit(own.schema, mediaType);
    return schema === own.schema ? entry : set(own, 'schema', schema);
  });
  return edited === content ? written : set(body, 'content', edited);
}
