// Merges a fragment into an object of the document. The fragment wins a conflict.

import { Document } from '../../openapi/document.js';
import {
  type Field,
  fieldBelow,
  type NodeField,
  type NodeType,
  one,
  typeAt,
} from '../../openapi/grammar/node-types.js';
import { operationsOfItem } from '../../openapi/operations/operations.js';
import { inlinedCopy } from '../../openapi/references/inline.js';
import { resolve } from '../../openapi/references/resolve.js';
import { fieldNamesIn, type Placed } from '../../openapi/schemas/parts.js';
import { mapDict, mapList, only, set, setAll, setIn, withEntries, withItems, without } from '../../value/edit.js';
import { type Path, pointerTo, valueAt } from '../../value/pointer.js';
import {
  asDict,
  asList,
  child,
  type Dict,
  type Entry,
  entriesOf,
  equal,
  isContainer,
  isDict,
  isEmpty,
  isList,
  keysOf,
  type List,
  textOf,
  type Value,
} from '../../value/value.js';
import type { Replacements } from '../replacements.js';
import { appended, losesItems } from './append.js';
import { isBlankText } from './blanks.js';
import { isWrittenInFull, saysOnlyItsType } from './completeness.js';
import { extensionGlobsIn, withoutExtensions } from './extensions.js';
import { hasGlobBelow, inOrderOfEffect, isGlob, standsFor } from './globs.js';
import { isAbout } from './named-items.js';
import { hasName, isComponent, objectionTo } from './new-parts.js';
import { type MergeRules, type Only, rulesFor } from './only.js';
import {
  contradictsItsEnum,
  fieldsKept,
  hasMisfitNullDefault,
  holdersOf,
  inheritedProperty,
  isRetyped,
  withEditInEffect,
  withNullableInEffect,
  withoutRequirement,
} from './properties.js';
import { type Merged, MergeLog } from './result.js';
import { inWrittenOrder, remarkOnOrder } from './tags.js';

interface MergeOptions {
  readonly only?: Only | undefined;
  readonly append?: boolean;
  readonly replacements: Replacements;
  /** The names that are no globs, though they have a `*`. */
  readonly literalNames?: ReadonlySet<string>;
  /** The schemas that are meant to exist, however little the fragment says of them. */
  readonly wantedSchemas?: ReadonlySet<string>;
  /** The texts that came from variables, and get their types only after the merge. */
  readonly untyped: ReadonlySet<Value>;
}

const SCHEMA = one('Schema');
const PROPERTIES = fieldBelow(SCHEMA, 'properties');

const typeOf = (field: Field): NodeType | undefined => (field.shape === 'one' ? field.type : undefined);

/** Where OpenAPI has a use for null. Anywhere else, it removes its key. */
export const admitsNull = (field: Field, key: string): boolean =>
  field.shape === 'data' ||
  typeOf(field) === 'Extension' ||
  (field.shape === 'one' &&
    /^(x-[^*]*|example|default|const|value|dataValue)$/.test(key) &&
    field.type !== 'Responses');

/** The lists that are merged by the names of their items. */
export const isKeyed = (field: Field): field is NodeField & { shape: 'list' } =>
  field.shape === 'list' && (field.type === 'Parameter' || field.type === 'Tag');

/** The containers whose members are judged one by one, also where the container itself is new. */
const holdsParts = (field: Field): boolean =>
  field.shape === 'map' ||
  isKeyed(field) ||
  (field.shape === 'one' && ['Paths', 'PathItem', 'Components', 'Responses'].includes(field.type));

class Merger {
  constructor(
    private readonly document: Document,
    private readonly fragment: Document,
    private readonly rootType: NodeType,
    private readonly log: MergeLog,
    private readonly rules: MergeRules,
    private readonly options: Omit<MergeOptions, 'only'>,
  ) {}

  private isGlob(field: Field, name: string): boolean {
    return isGlob(field, name) && !this.options.literalNames?.has(name);
  }

  /** A new value, without the nulls that would only remove. */
  private created(addition: Value, field: Field): Value {
    if (this.options.replacements.has(addition)) return addition;
    if (isList(addition)) return mapList(addition, (item) => this.created(item, fieldBelow(field, '0')));
    if (!isDict(addition)) return addition;
    const node = mapDict(addition, (value, key) =>
      value === null && !admitsNull(field, key) ? undefined : this.created(value, fieldBelow(field, key)),
    );
    return field === SCHEMA ? withNullableInEffect(this.document, node) : node;
  }

  private written(addition: Value, field: Field): Value {
    this.log.recordMatch();
    return this.created(addition, field);
  }

  /** `siblings` are the names beside it, for a suggestion. */
  private added(addition: Value, field: Field, path: Path, siblings: readonly string[]): Value | undefined {
    const type = typeOf(field);
    const isNamed = type !== undefined && hasName(type, path);
    const hasGlob = this.isGlob(field, String(path.at(-1)));
    const isPart = isNamed || (type === 'MediaType' && (siblings.length > 0 || hasGlob));
    const mayAdd =
      !hasGlob && this.rules.mayAdd(type, path, { part: isPart, keyOfTarget: this.log.placeOf(path).length === 1 });
    const wanted = this.rules.isUnconditional ? this.options.wantedSchemas : undefined;
    const isWanted = type === 'Schema' && isComponent(path) && wanted?.has(String(path[2]));
    const isWhole = this.options.replacements.has(addition);
    const objection =
      mayAdd && type && isPart && !isWanted ? objectionTo(this.document, type, addition, path, isWhole) : undefined;
    if (!mayAdd || objection !== undefined) {
      this.log.reportMissing(path, siblings, this.created(addition, field), objection);
      return undefined;
    }
    if (isNamed)
      this.log.report('created', path, 'was not there, and is added. To edit only what is there, use `only: present`.');
    if (isWhole) return this.written(addition, field);
    if (isDict(addition) && !holdsParts(field) && hasGlobBelow(addition, field))
      return this.mergedDicts({}, addition, field, path);
    if (!holdsParts(field) || !isContainer(addition) || isEmpty(addition)) return this.written(addition, field);
    const members = this.merged(isList(addition) ? [] : {}, addition, field, path);
    return isContainer(members) && isEmpty(members) ? undefined : members;
  }

  private mergedLists(base: List, addition: List, type: NodeType, path: Path): List {
    const field = one(type);
    const items = [...base];
    const resolved = (item: Value): Dict =>
      resolve(this.document, item) ?? resolve(this.fragment, item) ?? asDict(item);
    const matchesOf = (edit: Value): number[] =>
      items.flatMap((item, index) => (isAbout(type, resolved(edit), resolved(item), hasGlob(edit)) ? [index] : []));
    const hasGlob = (edit: Value): boolean => this.isGlob(field, textOf(child(edit, 'name')));
    const nameFor = (glob: Value, item: Value): Value | undefined =>
      this.options.replacements.has(glob) ? resolved(item).name : undefined;
    for (const edit of inOrderOfEffect(addition, hasGlob, (other) => matchesOf(other).length === 0)) {
      const place = [...path, textOf(child(edit, 'name')) || items.length];
      const matches = matchesOf(edit);
      for (const index of matches) {
        const item = items[index] as Value;
        const changes = hasGlob(edit) ? set(asDict(edit), 'name', nameFor(edit, item)) : edit;
        items[index] = this.merged(item, changes, field, place) ?? null;
      }
      if (matches.length > 0 || (type === 'Tag' && hasGlob(edit))) continue;
      const names = items.map((item) => textOf(resolved(item).name));
      const created = this.added(edit, field, place, names);
      if (created !== undefined) items.push(created);
    }
    if (type !== 'Tag') return withItems(base, items);
    const remark = remarkOnOrder(this.document, base, items, addition);
    if (remark) this.log.report('advice', path, remark);
    return withItems(base, inWrittenOrder(items, addition));
  }

  private stripped(base: Dict, type: NodeType, glob: string, path: Path): Dict {
    const result = withoutExtensions(base, type, glob);
    if (result === base) this.log.reportMissing([...path, glob], keysOf(base));
    else {
      this.log.recordFound([...path, glob]);
      this.log.recordMatch();
    }
    return this.rules.mayEdit(base) ? result : base;
  }

  private mergedDicts(base: Dict, addition: Dict, field: Field, path: Path): Dict {
    const type = typeOf(field);
    const [unwanted] = type ? extensionGlobsIn(addition, type) : [];
    if (type && unwanted)
      return this.mergedDicts(this.stripped(base, type, unwanted, path), without(addition, unwanted), field, path);
    const entries = new Map(entriesOf(base));
    const entryFor = (key: string, value: Value, old: Value | undefined): Value | undefined => {
      const [below, place, mayEdit] = [fieldBelow(field, key), [...path, key], this.rules.mayEdit(old)];
      const [removes, appends] = [
        value === null && !admitsNull(field, key),
        this.options.append && mayEdit && !this.options.replacements.has(value),
      ];
      if (removes && old === undefined) {
        this.log.reportMissing(place, keysOf(base));
        return undefined;
      }
      const longer = appends && type ? appended(this.document, base, type, this.rootType, key, value) : undefined;
      if (removes || longer !== undefined) {
        this.log.recordFound(place);
        this.log.recordMatch();
        return mayEdit ? longer : old;
      }
      if (appends && below.shape === 'data' && losesItems(old, value))
        this.log.report('advice', place, 'is replaced, since `append` does not add to this list. Write it in full.');
      if (!mayEdit && type && isBlankText(key, old)) {
        this.log.recordMatch();
        return value;
      }
      return old === undefined ? this.added(value, below, place, keysOf(base)) : this.merged(old, value, below, place);
    };
    const hasGlob = ([key]: Entry): boolean => this.isGlob(fieldBelow(field, key), key);
    const isNew = ([key, value]: Entry): boolean => value !== null && !entries.has(key);
    const matchesOf = (glob: string): string[] =>
      [...entries.keys()].filter(
        (key) => fieldBelow(field, key) === fieldBelow(field, glob) && standsFor(fieldBelow(field, key), glob, key),
      );
    for (const edit of inOrderOfEffect(entriesOf(addition), hasGlob, isNew)) {
      const [written, value] = edit;
      const matches = hasGlob(edit) ? matchesOf(written) : [];
      for (const key of matches.length > 0 ? matches : [written]) {
        const result = entryFor(written, value, entries.get(key));
        if (result === undefined) entries.delete(key);
        else entries.set(key, result);
      }
    }
    return withEntries(base, [...entries]);
  }

  private mergedContent(base: Dict, addition: Dict, field: Field, path: Path): Dict {
    const content = this.mergedDicts(base, addition, field, path);
    const remark = this.rules.formatsLeftBehind?.(base, addition, content);
    if (remark) this.log.report('advice', path, remark);
    return content;
  }

  private mergedSchemas(base: Dict, addition: Dict, path: Path): Dict {
    const isBody = typeAt(path.slice(0, -1)) === 'MediaType';
    const isTypeEnough = isBody && (saysOnlyItsType(addition) || isRetyped(this.document, base, addition));
    // A named schema is extended, since API Platform writes its JSON-LD variant as nothing but references.
    const isInFull = !isComponent(path) && isWrittenInFull(addition, isTypeEnough);
    const kept = this.rules.readyForEdit(this.document, base, addition, isInFull);
    const remark = isBody ? fieldsKept(this.document, kept, addition) : undefined;
    if (typeof addition.required === 'boolean') {
      const problem = 'is a list in the object that has the property. Edit that list, or use require-properties.';
      this.log.report('advice', [...path, 'required'], problem);
    }
    if (remark) this.log.report(remark.kind, path, remark.problem);
    const schema = this.mergedKeywords(kept, addition, path);
    const isTyped = !asList(schema.enum).some((value) => this.options.untyped.has(value));
    if (isTyped && contradictsItsEnum(schema) && !contradictsItsEnum(base)) {
      const problem = 'has no value of the type of its schema. Give both together, or remove it with `enum: null`.';
      this.log.report('conflict', [...path, 'enum'], problem);
    }
    if (addition.default === null && hasMisfitNullDefault(schema) && !hasMisfitNullDefault(base)) {
      const problem =
        'is now null, which its type does not admit. To remove it, use `$replace` on its schema, or an overlay.';
      this.log.report('advice', [...path, 'default'], problem);
    }
    const result = addition.nullable === undefined ? schema : withNullableInEffect(this.document, schema);
    return equal(result, base) ? base : withEditInEffect(this.document, base, result);
  }

  /** A property is edited where it stands. Declared a second time, it would have to fit both schemas. */
  private mergedKeywords(base: Dict, addition: Dict, path: Path): Dict {
    let schema = base;
    const others = mapDict(asDict(addition.properties), (edit, name) => {
      const parentSchemas = holdersOf(this.document, schema, name);
      if (parentSchemas.length === 0) return this.newProperty(schema, edit, [...path, 'properties', name]);
      for (const holder of parentSchemas.map((keys) => [...keys, 'properties'])) {
        const properties = asDict(valueAt(schema, holder));
        schema = setIn(
          schema,
          holder,
          this.mergedDicts(properties, set({}, name, edit), PROPERTIES, [...path, ...holder]),
        );
      }
      if (holdersOf(this.document, schema, name).length === 0) schema = withoutRequirement(schema, parentSchemas, name);
      return undefined;
    });
    if (!isDict(addition.properties) || isEmpty(addition.properties))
      return this.mergedDicts(schema, addition, SCHEMA, path);
    // `properties` keeps its place among the fragment's keys.
    const whole = isEmpty(others) ? undefined : setAll(asDict(schema.properties), others);
    return keysOf(addition).reduce(
      (result, key) =>
        key === 'properties'
          ? set(result, key, whole ?? result.properties)
          : this.mergedDicts(result, only(addition, [key]), SCHEMA, path),
      schema,
    );
  }

  /** One that the schema has through a `$ref` can be described further here, but not contradicted. */
  private newProperty(schema: Dict, edit: Value, path: Path): Value | undefined {
    const inherited = inheritedProperty(this.document, schema, String(path.at(-1)));
    if (!inherited) return this.added(edit, SCHEMA, path, fieldNamesIn(this.document, schema));
    const problem = `comes from ${pointerTo(inherited.path)}, so it is not edited. Edit it there, or use merge-properties.`;
    if (!this.rules.mayEdit(inherited.value)) this.log.recordMatch();
    else if (edit === null || isRetyped(this.document, inherited.value, edit))
      this.log.report('conflict', path, problem);
    else return this.written(edit, SCHEMA);
    return undefined;
  }

  private replaced<Part extends Value>(base: Part, addition: Part): Part {
    this.log.recordMatch();
    return this.rules.mayEdit(base) && !equal(base, addition) ? addition : base;
  }

  private merged(base: Value, addition: Value, field: Field, path: Path): Value | undefined {
    const [type, isSame] = [typeOf(field), equal(base, addition)];
    this.log.recordFound(path);
    if (this.options.replacements.has(addition)) return this.replaced(base, addition);
    if (!isSame && isKeyed(field) && isList(base) && isList(addition))
      return this.mergedLists(base, addition, field.type, path);
    const kept = isSame ? base : this.rules.kept?.(this.document, base, addition, field, path);
    if (kept !== undefined) {
      this.log.recordMatch();
      return kept;
    }
    // PHP writes an empty object as an empty list.
    if (isDict(addition) && isList(base) && base.length === 0) return this.mergedDicts({}, addition, field, path);
    if (!isDict(base) || !isDict(addition)) return this.written(addition, field);
    if (field.shape === 'map' && field.type === 'MediaType') return this.mergedContent(base, addition, field, path);
    if (!type || type === 'Extension') return this.mergedDicts(base, addition, field, path);
    // Keys beside a `$ref` are mostly ignored: a new one replaces the object, and an old one is copied in to be edited.
    if (typeof addition.$ref === 'string' && base.$ref === undefined) return this.written(addition, field);
    if (type === 'Schema') return this.mergedSchemas(base, addition, path);
    const own = addition.$ref === undefined ? inlinedCopy(this.document, base) : base;
    const merged = this.mergedDicts(own, addition, field, path);
    if (type === 'PathItem' && operationsOfItem(merged).length === 0 && operationsOfItem(own).length > 0)
      return undefined;
    return merged === own ? base : merged;
  }

  mergedInto(target: Dict, path: Path): Dict {
    const { root } = this.fragment;
    if (this.options.replacements.has(root)) return this.replaced(target, root);
    if (this.rootType !== 'Schema') return this.mergedDicts(target, root, one(this.rootType), path);
    const isReplaced = typeof root.$ref === 'string' && target.$ref === undefined && this.rules.isUnconditional;
    return this.mergedSchemas(isReplaced ? {} : target, root, path);
  }
}

/** Merges the fragments in order, each in one pass. */
export function mergeFragments(
  document: Document,
  { value, path }: Placed<Dict>,
  type: NodeType,
  fragments: readonly Dict[],
  options: MergeOptions,
): Merged {
  const rules = rulesFor(options.only);
  const log = new MergeLog(path, !rules.isUnconditional);
  const merged = fragments.reduce((target, fragment) => {
    const state = type === 'Document' ? document.with(target) : document;
    return new Merger(state, Document.of(fragment), type, log, rules, options).mergedInto(target, path);
  }, value);
  return { ...log, value: merged };
}
