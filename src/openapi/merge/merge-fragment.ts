// Merges a fragment into an object of the document. The fragment wins a conflict.

import { isNearMiss, suggestion } from '../../text/spelling.js';
import {
  mapDict,
  mapList,
  only as pick,
  set,
  setAll,
  setIn,
  withEntries,
  withItems,
  without,
} from '../../value/edit.js';
import { type Path, pathKey, pointerTo, valueAt } from '../../value/pointer.js';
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
import { Document } from '../document.js';
import { type Field, fieldBelow, isProperty, type NodeType, one, typeAt } from '../grammar/node-types.js';
import { operationsOfItem } from '../operations/operations.js';
import { variablesIn } from '../operations/path-templates.js';
import { inlinedCopy } from '../references/inline.js';
import { resolve } from '../references/resolve.js';
import { fieldNamesIn, type Placed } from '../schemas/parts.js';
import { appended } from './append.js';
import { isBlankText, withBlanksFilled } from './blanks.js';
import { editsContent, howToComplete, isComplete, isNamedPart, isWrittenInFull } from './completeness.js';
import { hasGlobBelow, inOrderOfEffect, isGlob, standsFor } from './globs.js';
import { editsKnownParameter, isAbout, isInAnotherOrder } from './named-items.js';
import type { Merged, Miss } from './outcome.js';
import {
  contradictsItsEnum,
  fieldsKept,
  holdersOf,
  inheritedProperty,
  isRetyped,
  readyForEdit,
  withEditInEffect,
  withNullableInEffect,
  withoutRequirement,
} from './properties.js';

interface MergeOptions {
  /** `present` creates no part but a header, and no key of the target itself. `absent` changes nothing that is written. */
  readonly only?: 'present' | 'absent' | undefined;
  readonly append?: boolean;
  /** The schemas that are meant to exist, however little the fragment says of them. */
  readonly wantedSchemas?: ReadonlySet<string>;
  /** The texts that came from variables, and get their types only after the merge. */
  readonly untyped: ReadonlySet<Value>;
}

const SCHEMA = one('Schema');
const PROPERTIES = fieldBelow(SCHEMA, 'properties');

const isComponent = (path: Path): boolean => path[0] === 'components' && path.length === 3;

/** Says why no new part can have this name. `remove-responses` takes `4xx`, but as a key it is not OpenAPI. */
function objectionToName(field: Field, path: Path): string | undefined {
  const name = String(path.at(-1));
  if (isGlob(field, name)) return '';
  if (typeOf(field) === 'Schema' && name.includes('*'))
    return ' To edit a field in many schemas, use merge-properties.';
  if (typeAt(path.slice(0, -1)) !== 'Responses' || /^([1-5](\d\d|XX)|default)$/.test(name)) return undefined;
  return ' A status is a code such as 404, a range such as 4XX, or a glob such as 4* for each one that is there.';
}

const typeOf = (field: Field): NodeType | undefined => (field.shape === 'one' ? field.type : undefined);

/** Where OpenAPI has a use for null. Anywhere else, it removes its key. */
const admitsNull = (field: Field, key: string): boolean =>
  field.shape === 'data' ||
  typeOf(field) === 'Extension' ||
  (field.shape === 'one' && /^(x-.*|example|default|const|value|dataValue)$/.test(key) && field.type !== 'Responses');

/** The containers whose members are judged one by one, also where the container itself is new. */
const holdsParts = (field: Field): boolean =>
  field.shape === 'map' ||
  (field.shape === 'list' && field.type === 'Parameter') ||
  (field.shape === 'one' && ['Paths', 'PathItem', 'Components', 'Responses'].includes(field.type));

class Merger {
  readonly misses: Miss[] = [];
  readonly found = new Set<string>();
  hasMatched = false;

  constructor(
    private readonly document: Document,
    private readonly fragment: Document,
    private readonly rootType: NodeType,
    private readonly rootDepth: number,
    private readonly options: MergeOptions,
  ) {}

  private report(kind: Miss['kind'], path: Path, problem: string, details: Partial<Miss> = {}): undefined {
    this.misses.push({ kind, place: path.slice(this.rootDepth), problem, ...details });
  }

  private reportMissing(path: Path, siblings: readonly string[], part?: Value, advice = ''): undefined {
    const name = String(path.at(-1));
    const problem = `is not there, so it is not edited.${suggestion(
      name,
      siblings.filter((other) => other !== name),
    )}${advice}`;
    const isOptional = this.options.only !== undefined && !siblings.some((other) => isNearMiss(name, other));
    this.report('missing', path, problem, { isOptional, ...(part !== undefined && { part }) });
  }

  private recordFound(path: Path): void {
    this.found.add(pathKey(path.slice(this.rootDepth)));
  }

  private matched<Result>(result: Result): Result {
    this.hasMatched = true;
    return result;
  }

  /** A new value, without the nulls that would only remove. */
  private created(addition: Value, field: Field): Value {
    if (isList(addition)) return mapList(addition, (item) => this.created(item, fieldBelow(field, '0')));
    if (!isDict(addition)) return addition;
    const node = mapDict(addition, (value, key) =>
      value === null && !admitsNull(field, key) ? undefined : this.created(value, fieldBelow(field, key)),
    );
    return field === SCHEMA ? withNullableInEffect(this.document, node) : node;
  }

  /** Whether a part can stand by itself here, as opposed to editing one that is expected to be there. */
  private isWhole(type: NodeType, part: Value, path: Path): boolean {
    if (part === null || !isComplete(type, part)) return false;
    return (
      type !== 'Parameter' ||
      isComponent(path) ||
      !(this.hasNoPlace(part, path) || editsKnownParameter(this.document, part))
    );
  }

  private hasNoPlace(parameter: Value, path: Path): boolean {
    const isOfAPath = child(parameter, 'in') === 'path' && path[0] === 'paths';
    return isOfAPath && !variablesIn(String(path[1])).includes(textOf(child(parameter, 'name')));
  }

  /** `siblings` are the names beside it, for a suggestion. */
  private added(addition: Value, field: Field, path: Path, siblings: readonly string[]): Value | undefined {
    const type = typeOf(field);
    const isNamed =
      type !== undefined && isNamedPart(type) && (type !== 'Schema' || isProperty(path) || isComponent(path));
    const isAnotherFormat = type === 'MediaType' && siblings.length > 0;
    const isPart = (isNamed && (type !== 'Header' || isComponent(path))) || isAnotherFormat;
    if (this.options.only === 'present' && (isPart || path.length === this.rootDepth + 1))
      return this.reportMissing(path, siblings, this.created(addition, field));
    const objection = isNamed || type === 'MediaType' ? objectionToName(field, path) : undefined;
    const isEdit =
      objection !== undefined || (type && (isNamed || isAnotherFormat) && !this.isWhole(type, addition, path));
    if (type && isEdit) {
      const part = this.created(addition, field);
      const isWanted = isComponent(path) && type === 'Schema' && this.options.wantedSchemas?.has(String(path[2]));
      if (isWanted && !this.options.only) return part;
      return this.reportMissing(path, siblings, part, objection ?? howToComplete(type, addition));
    }
    if (isNamed)
      this.report('created', path, 'was not there, and is added. To edit only what is there, use `only: present`.', {
        isOptional: this.options.only !== undefined,
      });
    if (type && isDict(addition) && hasGlobBelow(addition, field) && !holdsParts(field))
      return this.mergedDicts({}, addition, field, path);
    if (!holdsParts(field) || !isContainer(addition) || isEmpty(addition))
      return this.matched(this.created(addition, field));
    const members = this.merged(isList(addition) ? [] : {}, addition, field, path);
    return isContainer(members) && isEmpty(members) ? undefined : members;
  }

  private mergedLists(base: List, addition: List, type: NodeType, path: Path): List {
    const field = one(type);
    const items = [...base];
    const resolved = (item: Value): Dict =>
      resolve(this.document, item) ?? resolve(this.fragment, item) ?? asDict(item);
    const matchesOf = (edit: Value): number[] =>
      items.flatMap((item, index) => (isAbout(type, resolved(edit), resolved(item)) ? [index] : []));
    const hasGlob = (edit: Value): boolean => isGlob(field, textOf(child(edit, 'name')));
    for (const edit of inOrderOfEffect(addition, hasGlob, (other) => matchesOf(other).length === 0)) {
      const place = [...path, textOf(child(edit, 'name')) || items.length];
      const matches = matchesOf(edit);
      const changes = hasGlob(edit) ? without(asDict(edit), 'name') : edit;
      for (const index of matches) items[index] = this.merged(items[index] as Value, changes, field, place) ?? null;
      if (matches.length > 0) continue;
      const names = items.map((item) => textOf(resolved(item).name));
      const created = this.added(edit, field, place, names);
      if (created !== undefined) items.push(created);
    }
    if (type === 'Tag' && isInAnotherOrder(items, addition)) {
      const remedy = 'To change it, merge `tags: null` in an earlier step, and write each tag in full here.';
      this.report('advice', path, `keeps the order that it had. ${remedy}`);
    }
    return withItems(base, items);
  }

  private mergedDicts(base: Dict, addition: Dict, field: Field, path: Path): Dict {
    const { only, append } = this.options;
    const type = typeOf(field);
    const entries = new Map(entriesOf(base));
    const entryFor = (key: string, value: Value, old: Value | undefined): Value | undefined => {
      const [below, place] = [fieldBelow(field, key), [...path, key]];
      if (value === null && !admitsNull(field, key)) {
        if (old === undefined) return this.reportMissing(place, keysOf(base));
        this.recordFound(place);
        return this.matched(only === 'absent' ? old : undefined);
      }
      const mayWrite = old === undefined ? only !== 'present' : only !== 'absent';
      const longer =
        append && type && mayWrite ? appended(this.document, base, type, this.rootType, key, value) : undefined;
      if (longer !== undefined) {
        this.recordFound(place);
        return this.matched(longer);
      }
      if (
        append &&
        mayWrite &&
        isList(value) &&
        below.shape === 'data' &&
        asList(old).some((item) => !value.some((other) => equal(other, item)))
      )
        this.report('advice', place, 'is replaced, since `append` does not add to this list. Write it in full.');
      if (only === 'absent' && type && isBlankText(key, old)) return this.matched(value);
      return old === undefined ? this.added(value, below, place, keysOf(base)) : this.merged(old, value, below, place);
    };
    const hasGlob = ([key]: Entry): boolean => isGlob(fieldBelow(field, key), key);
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

  private mergedSchemas(base: Dict, addition: Dict, path: Path): Dict {
    const isBody = typeAt(path.slice(0, -1)) === 'MediaType';
    // A named schema is extended, since API Platform writes its JSON-LD variant as nothing but references.
    const isInFull = !isComponent(path) && isWrittenInFull(addition, isBody);
    const kept = this.options.only === 'absent' ? base : readyForEdit(this.document, base, addition, isInFull);
    const remark = isBody ? fieldsKept(this.document, kept, addition) : undefined;
    if (remark) this.report(remark.kind, path, remark.problem);
    const schema = this.mergedKeywords(kept, addition, path);
    const isTyped = !asList(schema.enum).some((value) => this.options.untyped.has(value));
    if (isTyped && contradictsItsEnum(schema) && !contradictsItsEnum(base)) {
      const problem = 'has no value of the type of its schema. Give both together, or remove it with `enum: null`.';
      this.report('conflict', [...path, 'enum'], problem);
    }
    const result = addition.nullable === undefined ? schema : withNullableInEffect(this.document, schema);
    return equal(result, base) ? base : withEditInEffect(this.document, base, result);
  }

  /** A property is edited where it stands. Declared a second time, it would have to fit both schemas. */
  private mergedKeywords(base: Dict, addition: Dict, path: Path): Dict {
    let schema = base;
    const others = mapDict(asDict(addition.properties), (edit, name) => {
      const holders = holdersOf(this.document, schema, name);
      if (holders.length === 0) return this.newProperty(schema, edit, [...path, 'properties', name]);
      for (const holder of holders.map((keys) => [...keys, 'properties'])) {
        const properties = asDict(valueAt(schema, holder));
        schema = setIn(
          schema,
          holder,
          this.mergedDicts(properties, set({}, name, edit), PROPERTIES, [...path, ...holder]),
        );
      }
      if (holdersOf(this.document, schema, name).length === 0) schema = withoutRequirement(schema, holders, name);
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
          : this.mergedDicts(result, pick(addition, [key]), SCHEMA, path),
      schema,
    );
  }

  /** One that the schema has through a `$ref` can be described further here, but not contradicted. */
  private newProperty(schema: Dict, edit: Value, path: Path): Value | undefined {
    const inherited = inheritedProperty(this.document, schema, String(path.at(-1)));
    if (!inherited) return this.added(edit, SCHEMA, path, fieldNamesIn(this.document, schema));
    if (this.options.only === 'absent') return this.matched(undefined);
    if (edit !== null && !isRetyped(this.document, inherited.value, edit))
      return this.matched(this.created(edit, SCHEMA));
    const problem = `comes from ${pointerTo(inherited.path)}, so it is not edited. Edit it there, or use merge-properties.`;
    return this.report('conflict', path, problem);
  }

  private merged(base: Value, addition: Value, field: Field, path: Path): Value | undefined {
    const type = typeOf(field);
    this.recordFound(path);
    if (equal(base, addition)) return this.matched(base);
    const isKeyed = field.shape === 'list' && (field.type === 'Parameter' || field.type === 'Tag');
    if (isKeyed && isList(base) && isList(addition)) return this.mergedLists(base, addition, field.type, path);
    const isWhole =
      !isDict(base) ||
      !isDict(addition) ||
      (type && isNamedPart(type) && type !== 'PathItem' && this.isWhole(type, addition, path));
    if (this.options.only === 'absent' && isWhole && !editsContent(addition))
      return this.matched(withBlanksFilled(base, addition, field));
    // PHP writes an empty object as an empty list.
    if (isDict(addition) && isList(base) && base.length === 0) return this.mergedDicts({}, addition, field, path);
    if (!isDict(base) || !isDict(addition)) return this.matched(this.created(addition, field));
    if (!type || type === 'Extension') return this.mergedDicts(base, addition, field, path);
    // Keys beside a `$ref` are mostly ignored: a new one replaces the object, and an old one is copied in to be edited.
    if (typeof addition.$ref === 'string' && base.$ref === undefined)
      return this.matched(this.created(addition, field));
    if (type === 'Schema') return this.mergedSchemas(base, addition, path);
    const own = addition.$ref === undefined ? inlinedCopy(this.document, base) : base;
    const merged = this.mergedDicts(own, addition, field, path);
    if (type === 'PathItem' && operationsOfItem(merged).length === 0 && operationsOfItem(own).length > 0)
      return undefined;
    return merged === own ? base : merged;
  }

  mergedInto(target: Dict, path: Path): Dict {
    const { root } = this.fragment;
    if (this.rootType !== 'Schema') return this.mergedDicts(target, root, one(this.rootType), path);
    const isReplaced = typeof root.$ref === 'string' && target.$ref === undefined && !this.options.only;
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
  return fragments.reduce<Merged>(
    (earlier, fragment) => {
      const state = type === 'Document' ? document.with(earlier.value) : document;
      const merger = new Merger(state, Document.of(fragment), type, path.length, options);
      return {
        value: merger.mergedInto(earlier.value, path),
        path,
        misses: [...earlier.misses, ...merger.misses],
        found: new Set([...earlier.found, ...merger.found]),
        hasMatched: earlier.hasMatched || merger.hasMatched,
      };
    },
    { value, path, misses: [], found: new Set(), hasMatched: false },
  );
}
