import { resourceNamed } from '../openapi/api-platform/schema-names.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { SKIP, walk } from '../openapi/grammar/walk.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { inlineLostTargets } from '../openapi/references/inline.js';
import { textsIn } from '../openapi/references/references.js';
import { referenceTo, sectionOf } from '../openapi/references/resolve.js';
import { nullSchema } from '../openapi/schemas/nullability.js';
import { COMBINATORS, withReferenceApart } from '../openapi/schemas/parts.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { compareTexts, pascalCase } from '../text/identifiers.js';
import { bareSpelling } from '../text/spelling.js';
import { freeName } from '../text/wording.js';
import { only, set, setAll, setIn, without } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { PathSet } from '../value/path-set.js';
import { type Path, pointerTo, valueAt } from '../value/pointer.js';
import { asDict, asList, child, type Dict, dictOf, type Entry, fingerprint, keysOf, textOf } from '../value/value.js';

/** The keys that describe an enum's values one by one, and so move with them. */
const PER_VALUE = /^x-enum/;
/** The keys that are about the property rather than its values. */
const OF_THE_USE = /^(description|title|readOnly|writeOnly|deprecated|x-.*)$/;

/** An inline schema that could be a reference. */
interface Use {
  readonly path: Path;
  /** The named schema that it would refer to. */
  readonly shared: Dict;
  /** What stays beside the reference. */
  readonly rest: Dict;
  readonly admitsNull: boolean;
}

function enumUse(schema: Dict, path: Path): Use | undefined {
  const values = asList(schema.enum).filter((value) => value !== null);
  const types = textsIn(schema.type).filter((type) => type !== 'null');
  if (values.length < 2 || types.length > 1 || ['$ref', ...COMBINATORS].some((key) => schema[key] !== undefined))
    return undefined;
  const perValue = keysOf(schema).filter((key) => PER_VALUE.test(key));
  const allowsNull = schema.nullable === true || textsIn(schema.type).includes('null');
  const admitsNull = (allowsNull || schema.type === undefined) && asList(schema.enum).includes(null);
  // A type that allows null beside a list that does not is a contradiction, which is not ours to settle.
  const moved = allowsNull && !admitsNull ? ['enum'] : ['enum', 'type', 'nullable'];
  const type = types[0] ?? (values.every((value) => typeof value === 'string') ? 'string' : undefined);
  return {
    path,
    shared: { ...(type && { type }), enum: values, ...only(schema, perValue) },
    rest: without(schema, ...moved, ...perValue),
    admitsNull,
  };
}

function contextUse(schema: Dict, path: Path): Use | undefined {
  const own = keysOf(schema).filter((key) => !OF_THE_USE.test(key));
  if (schema.oneOf === undefined && schema.anyOf === undefined && schema.properties === undefined) return undefined;
  return { path, shared: only(schema, own), rest: without(schema, ...own), admitsNull: false };
}

const isContext = (path: Path): boolean => path.at(-1) === '@context' && isProperty(path);
const idOf = ({ enum: values, ...rest }: Dict): string =>
  fingerprint([
    rest,
    keysOf(rest).some((key) => PER_VALUE.test(key)) ? asList(values) : asList(values).map(fingerprint).sort(),
  ]);

/** The resource and the property or the parameter that a use belongs to. */
function wordsFor(document: Dict, { path }: Use, tags: ReadonlySet<string>): [resource: string, field: string] {
  const resource =
    path[1] === 'schemas'
      ? resourceNamed(String(path[2]), tags)
      : textsIn(valueAt(document, [...path.slice(0, 3), 'tags']))[0];
  const places = path.map((_, up) => path.slice(0, path.length - up));
  const holder = places.find((place) => isProperty(place) || typeAt(place) === 'Parameter') ?? [];
  const field = isProperty(holder)
    ? String(holder.at(-1))
    : textOf(valueAt(document, [...holder, 'name'])).replace(/\[.*/, '');
  return [pascalCase(resource ?? ''), pascalCase(field)];
}

/** Only words that all the uses share, so that the name of an internal resource never stands on a public schema. */
function nameFor(document: Dict, uses: readonly Use[], tags: ReadonlySet<string>): string {
  const { path, shared } = uses[0] as Use;
  if (isContext(path)) return 'JsonLdContext';
  const values = asList(shared.enum).map((value) => pascalCase(textOf(value).toLowerCase()));
  if ([...new Set(values)].sort().join() === 'Asc,Desc') return 'SortOrder';
  const words = uses.map((use) => wordsFor(document, use, tags));
  const [resource = '', field = ''] = [0, 1].map((index) =>
    words.every((pair) => pair[index] === words[0]?.[index]) ? words[0]?.[index] : '',
  );
  const name =
    field.startsWith(resource) && field ? field : resource + (field || values.toSorted().slice(0, 3).join('Or'));
  return /^[A-Z]/.test(name) ? name : `Enum${name}`;
}

function referring({ rest, admitsNull }: Use, name: string, minor: number): Dict {
  const reference = { $ref: referenceTo(['components', 'schemas', name]) };
  if (admitsNull) return set(rest, 'anyOf', [reference, nullSchema(minor)]);
  return minor === 0 ? withReferenceApart(setAll(rest, reference)) : setAll(rest, reference);
}

export const extractEnums = defineDecorator({
  name: 'extract-enums',
  purpose: 'client',
  summary: 'Turn a repeated enum, and the repeated JSON-LD context, into a named schema',
  example: 'openapi.json -o client.json',
  options: {},
  apply(document, _options, context) {
    const uses: Use[] = [];
    walk(document, 'Document', (node, type, path) => {
      if (type !== 'Schema' || (path.length === 3 && path[1] === 'schemas')) return undefined;
      const use = isContext(path) ? contextUse(node, [...path]) : node.enum && enumUse(node, [...path]);
      return use && uses.push(use) && SKIP;
    });

    const tags = tagsInUse(document);
    const schemas = sectionOf(document, 'schemas');
    const taken = new Set(
      keysOf(schemas)
        .flatMap((name) => [name, resourceNamed(name, tags)])
        .map(bareSpelling),
    );
    const added: Entry[] = [];
    const replacements = new Map<string, Dict>();
    const groups = [...groupBy(uses, ({ shared }) => idOf(shared))].filter(([, { length }]) => length > 1);
    for (const [id, group] of groups.sort(([a], [b]) => compareTexts(a, b))) {
      const wanted = nameFor(document, group, tags);
      const isFit = (name: string): boolean => idOf(asDict(child(schemas, name))) === id;
      const isTaken = (name: string): boolean => taken.has(bareSpelling(name)) && !isFit(name);
      const name = isTaken(wanted)
        ? freeName(isContext((group[0] as Use).path) ? wanted : `${wanted}Enum`, '', isTaken)
        : wanted;
      taken.add(bareSpelling(name));
      if (!isFit(name)) added.push([name, (group[0] as Use).shared]);
      for (const use of group) replacements.set(pointerTo(use.path), referring(use, name, minorVersionOf(document)));
      context.note(`${name} replaces ${group.length} copies`);
    }
    if (replacements.size === 0) return document;

    const places = new PathSet(groups.flatMap(([, group]) => group.map(({ path }) => path)));
    const edited = asDict(places.edit(document, (_, path) => replacements.get(pointerTo(path))));
    return inlineLostTargets(
      document,
      setIn(
        edited,
        ['components', 'schemas'],
        setAll(sectionOf(edited, 'schemas'), dictOf(added.sort(([a], [b]) => compareTexts(a, b)))),
      ),
    );
  },
});
