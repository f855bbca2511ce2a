// Says what a schema is in a few words, and keeps a table for each type that those words name.

import { isJsonLdKeyword, JSON_LD_ID, memberOf } from '../../api-platform/envelopes.js';
import { isIri, relatedRoute } from '../../api-platform/iris.js';
import { isFile } from '../../api-platform/requests.js';
import type { Document } from '../../openapi/document.js';
import { referredName, schemaNameIn, sectionOf } from '../../openapi/references/resolve.js';
import { inlineParts, type Placed, placedIn, placedMembers } from '../../openapi/schemas/parts.js';
import { compareTexts, pascalCase } from '../../text/identifiers.js';
import { freeName } from '../../text/wording.js';
import type { Path } from '../../value/pointer.js';
import { asDict, asList, child, type Dict, entriesOf, isDict, isList, textOf, type Value } from '../../value/value.js';
import { isTelling } from '../samples/values.js';
import { keywordsOf, type Shape, shapeOf, shapeOfParts } from '../shape.js';
import { limitsOf } from './limits.js';
import { anchorOf, code, inline, json, paragraphs, plain, prose, type Row, sentences, table } from './text.js';

const FIELD_COLUMNS = ['Field', 'Type', 'Description'];

/** Where a schema is described. */
interface Scope {
  /** The name of its row, to which those of its own fields are added. */
  readonly label: string;
  readonly property: Path;
  /** Takes the rows of an object that is written in place. */
  readonly rows: Row[];
  /** The schemas around it, which ends one that holds itself. */
  readonly enclosing: readonly (Value | undefined)[];
  /** The schema of a page's items, which the page's table leaves open. */
  readonly member?: Value | undefined;
}

const linkTo = (name: string): string => `[${plain(name)}]`;

const writtenParts = (schemas: readonly Placed[]): Placed<Dict>[] =>
  schemas.flatMap((schema) => inlineParts(schema, ['allOf']));

const scopeFor = (label: string, member?: Value): Scope => ({ label, property: [], rows: [], enclosing: [], member });

export class Types {
  /** Whether a type so far has JSON-LD's keywords, which its table leaves out. */
  hasJsonLd = false;
  /** Whether a type so far has a relation. */
  hasIri = false;
  private readonly named = new Set<string>();
  /** The names that were made up for bodies and pages without one, by their tables. */
  private readonly unnamed = new Map<string, string>();
  /** The fields of the first table for which each such name was wanted. */
  private readonly firstFields = new Map<string, string[]>();
  private readonly pages = new Set<string>();

  constructor(private readonly document: Document) {}

  /** The type of a body. One that is written in place gets the given name, or that of an equal one. */
  ofBody(schema: Placed, name: string): string {
    const shape = shapeOf(this.document, [schema]);
    const member = shape.branches.length === 0 ? memberOf(this.document, schema) : undefined;
    if (!member) return this.nameOrType(schema, name);
    if (shape.fields.length === 0) return `list of ${this.nameOrType(member, name)}`;
    const scope = scopeFor('', member.value);
    this.addRows(shape, scope);
    const page = this.nameFor(table(FIELD_COLUMNS, scope.rows), scope.rows, 'Page');
    this.pages.add(page);
    return `${linkTo(page)} of ${this.nameOrType(member, name)}`;
  }

  /** The row of a parameter or a header, and those of its fields. */
  rowsOf(name: string, schema: Placed, { required, deprecated, description, example }: Dict): Row[] {
    const scope = scopeFor(name);
    const own = Object.fromEntries(
      Object.entries({ deprecated, description, example }).filter(([, value]) => isTelling(value)),
    );
    this.addRow([{ value: own as Dict, path: [] }, schema], required === true, scope);
    return scope.rows;
  }

  /** Call it last. The tables of the pages, those of all other types, and the targets of the links to both. */
  definitions(): { pages: string; types: string; links: string } {
    const texts = new Map<string, string>();
    // The set grows while it is read, by the types that these name.
    for (const name of this.named) texts.set(name, this.definitionOf(name));
    for (const [text, name] of this.unnamed) texts.set(name, text);
    const names = [...texts.keys()].sort(
      (a, b) => Number(this.pages.has(b)) - Number(this.pages.has(a)) || compareTexts(a, b),
    );
    const [firstWith, anchors] = [new Map<string, string>(), new Map<string, number>()];
    const entries = names.map((name) => {
      const text = texts.get(name) ?? '';
      const twin = text.includes('\n') ? firstWith.get(text) : undefined;
      if (twin === undefined) firstWith.set(text, name);
      const anchor = anchorOf(`Type ${name}`);
      const earlier = anchors.get(anchor) ?? 0;
      anchors.set(anchor, earlier + 1);
      return {
        isPage: this.pages.has(name),
        text: paragraphs(`### Type ${plain(name)}`, twin === undefined ? text : `The same as ${linkTo(twin)}.`),
        link: `${linkTo(name)}: ${anchor}${earlier > 0 ? `-${earlier}` : ''}`,
      };
    });
    const textOfKind = (isPage: boolean): string =>
      paragraphs(...entries.map((entry) => entry.isPage === isPage && entry.text));
    return { pages: textOfKind(true), types: textOfKind(false), links: entries.map(({ link }) => link).join('\n') };
  }

  private nameOrType(schema: Placed, name: string): string {
    const scope = scopeFor('');
    const type = this.typeOf([schema], scope);
    if (scope.rows.length === 0) return type;
    return linkTo(
      this.nameFor(paragraphs(type !== 'object' && `${type}.`, table(FIELD_COLUMNS, scope.rows)), scope.rows, name),
    );
  }

  /** A second table for one name is called by a field in which it differs from the first: `PageWithoutView`. */
  private nameFor(text: string, rows: readonly Row[], stem: string): string {
    const known = this.unnamed.get(text);
    if (known !== undefined) return known;
    const fields = rows.map(([label = '']) => pascalCase(label));
    const first = this.firstFields.get(stem) ?? fields;
    this.firstFields.set(stem, first);
    const names = [
      stem,
      ...fields.filter((field) => !first.includes(field)).map((field) => `${stem}With${field}`),
      ...first.filter((field) => !fields.includes(field)).map((field) => `${stem}Without${field}`),
    ];
    const isTaken = (name: string): boolean =>
      child(sectionOf(this.document, 'schemas'), name) !== undefined || [...this.unnamed.values()].includes(name);
    const name = names.find((other) => !isTaken(other)) ?? freeName(`Other${stem}`, '', isTaken);
    this.unnamed.set(text, name);
    return name;
  }

  private mention(name: string): string {
    this.named.add(name);
    return linkTo(name);
  }

  private definitionOf(name: string): string {
    const schema = placedIn(this.document, ['components', 'schemas', name]);
    const { description, discriminator, ...keywords } = keywordsOf(writtenParts([schema]));
    const scope = scopeFor('');
    const type = this.typeOf([schema], scope);
    const isTable = type === 'object' && scope.rows.length > 0;
    const subtypes = entriesOf(asDict(child(discriminator, 'mapping'))).map(([value, target]) => {
      const subtype = schemaNameIn(this.document, textOf(target)) ?? textOf(target);
      return `${json(value)} for ${this.mention(subtype)}`;
    });
    const isJsonLd = shapeOf(this.document, [schema]).fields.some((field) => field.name === JSON_LD_ID);
    return paragraphs(
      prose(description, 3),
      sentences(
        isTable ? isJsonLd && 'A JSON-LD object.' : `${[type, ...limitsOf(keywords)].join(', ')}.`,
        isTable && keywords.deprecated === true && 'Deprecated.',
        isDict(discriminator) &&
          `${code(textOf(discriminator.propertyName))} tells the type${subtypes.length > 0 ? `: ${subtypes.join(', ')}` : ''}.`,
      ),
      table(FIELD_COLUMNS, scope.rows),
    );
  }

  private addRow(schemas: readonly Placed[], isRequired: boolean, scope: Scope): void {
    const keywords = keywordsOf(writtenParts(schemas));
    const rows: Row[] = [];
    const type = [this.typeOf(schemas, { ...scope, rows }), ...(isRequired ? ['required'] : []), ...limitsOf(keywords)];
    scope.rows.push([code(scope.label), type.join(', '), inline(keywords.description ?? keywords.title)], ...rows);
  }

  private addRows({ fields }: Shape, scope: Scope): void {
    for (const { name, schemas, isRequired } of fields) {
      const isEnvelope = isJsonLdKeyword(name) && !schemas.some(({ value }) => child(value, 'const'));
      this.hasJsonLd ||= isEnvelope;
      const label = scope.label === '' ? name : `${scope.label}.${name}`;
      if (!isEnvelope) this.addRow(schemas, isRequired, { ...scope, label, property: schemas[0]?.path ?? [] });
    }
  }

  private typeOf(schemas: readonly Placed[], outer: Scope): string {
    const last = schemas.at(-1)?.value;
    if (outer.member !== undefined && schemas.some(({ value }) => value === outer.member)) return 'items';
    if (last === false) return 'nothing';
    if (last !== undefined && outer.enclosing.includes(last)) return 'the same as around it';
    const scope = { ...outer, enclosing: [...outer.enclosing, last] };
    const parts = writtenParts(schemas);
    const written = shapeOfParts(parts);
    const references = parts.filter(({ value }) => value.$ref !== undefined);
    const names = [...new Set(references.flatMap(({ value }) => referredName(this.document, value) ?? []))];
    const [name] = names.filter((other) => child(sectionOf(this.document, 'schemas'), other) !== undefined);
    const isReference =
      name !== undefined && names.length === 1 && written.fields.length + written.branches.length === 0;
    const shape = isReference || references.length === 0 ? written : shapeOf(this.document, schemas);
    const alternatives = isReference ? [this.mention(name)] : this.alternativesOf(shape, scope);
    const { enum: choices } = shape.keywords;
    const admitsNull = shape.admitsNull || asList(choices).includes(null);
    return [...new Set([...alternatives, ...(admitsNull ? ['null'] : [])])].join(' or ') || 'any';
  }

  private alternativesOf(shape: Shape, scope: Scope): string[] {
    const { keywords, types, branches, fields } = shape;
    if (keywords.const !== undefined) return [json(keywords.const)];
    if (isList(keywords.enum)) return keywords.enum.filter((value) => value !== null).map(json);
    if (branches.length === 0) {
      const outside = typeof keywords.$ref === 'string' && types.length === 0 && !keywords.$ref.startsWith('#');
      return outside ? [`see ${code(textOf(keywords.$ref))}`] : types.map((type) => this.spelled(type, shape, scope));
    }
    this.addRows(shape, scope);
    return branches.map((branch, index) => {
      const rows: Row[] = [];
      const type = this.typeOf([branch], { ...scope, rows });
      const form = branches.length > 1 && rows.length > 0 ? ` (form ${index + 1})` : '';
      scope.rows.push(...rows.map(([label, ...cells]) => [`${label}${form}`, ...cells]));
      const needed = asList(child(branch.value, 'required')).map((key) => code(textOf(key)));
      return fields.length > 0 && type === 'any' ? `object with ${needed.join(', ')}` : type + form;
    });
  }

  private spelled(type: string, shape: Shape, scope: Scope): string {
    const { keywords, under } = shape;
    const inner = (schemas: readonly Placed[], suffix: string): string => {
      const text = this.typeOf(schemas, { ...scope, label: scope.label + suffix });
      return text.includes(' or ') ? `(${text})` : text;
    };
    if (type === 'array') {
      const tuple = under('prefixItems')
        .flatMap(placedMembers)
        .map((item, index) => inner([item], `[${index}]`));
      return tuple.length > 0 ? `list (${tuple.join(', ')})` : `list of ${inner(under('items'), '[]')}`;
    }
    if (type === 'object') {
      this.addRows(shape, scope);
      const values = [...under('additionalProperties'), ...under('patternProperties').flatMap(placedMembers)];
      const [member] = values.filter(({ value }) => isDict(value));
      return member ? `map of ${inner([member], scope.label === '' ? '*' : '.*')}` : 'object';
    }
    if (isFile(keywords)) return 'file';
    if (!isIri(keywords)) return keywords.format ? `${plain(type)} (${plain(keywords.format)})` : plain(type);
    this.hasIri = true;
    const route = scope.member === undefined ? relatedRoute(this.document, scope.property) : undefined;
    return route ? `IRI ${code(route.path)}` : 'IRI';
  }
}
