// The steps of `client`, in their order: first what is true, then what it is called.

import { type ErrorSchemas, errorSchemasIn } from '../../openapi/api-platform/errors.js';
import { formatOf } from '../../openapi/api-platform/formats.js';
import { defaultMediaTypeOf } from '../../openapi/api-platform/negotiation.js';
import type { Document } from '../../openapi/document.js';
import { withOperationIds } from '../../openapi/operations/rename-operations.js';
import { inlineLostTargets } from '../../openapi/references/inline.js';
import { pruneAllBut } from '../../openapi/references/prune.js';
import { textsIn } from '../../openapi/references/references.js';
import { componentsOf } from '../../openapi/references/usage.js';
import { renameSchemas } from '../../openapi/schemas/rename.js';
import { count, someOf } from '../../text/wording.js';
import { sharingWith } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Repair, repaired } from '../repair/rules.js';
import { sorted } from '../sort.js';
import { isInlineKey, withNamedBodies } from './bodies.js';
import { classesIn, type TypeClass } from './classes.js';
import { withCorrectedSchemas, withListParameters } from './corrections.js';
import { originOfKey, withDirections } from './directions.js';
import { type LentError, lentErrorOf, withStandardError, withTypedErrors } from './errors.js';
import { formatNotes, withOneFormat } from './formats.js';
import { type LentNames, Names } from './names.js';
import { type NamedOperation, nameOperations } from './operation-names.js';
import { withSharedParts } from './shared-parts.js';
import { nameTypes } from './type-names.js';
import { singular } from './words.js';

export { isUnusedPrefix } from './paths.js';

export interface Settings {
  /** The one that the user asks for. */
  readonly mediaType: string | undefined;
  readonly keepParameter: readonly string[];
  readonly routePrefix: readonly string[];
  readonly operationPins: ReadonlyMap<string, string>;
  readonly typePins: ReadonlyMap<string, string>;
}

/** What the client of the whole API lends to that of an audience. */
export type LentClient = {
  readonly operationNames: LentNames;
  readonly typeNames: LentNames;
  readonly error: LentError | undefined;
};

export interface Client {
  readonly lent: LentClient;
  readonly document: Document;
  readonly operationNames: Names;
  readonly typeNames: Names;
  readonly notes: readonly string[];
}

/** Swagger UI and the generators need a security scheme even where no requirement names it. */
function pruned(before: Document, after: Document): Document {
  const schemes = componentsOf(after).filter(({ section }) => section === 'securitySchemes');
  return pruneAllBut(before, inlineLostTargets(before, after), { components: schemes, tags: [] });
}

interface Served {
  readonly document: Document;
  readonly errors: ErrorSchemas;
  readonly notes: readonly string[];
}

/** The document as the server behaves, under the export's names. */
function asServed(valid: Document, { mediaType, keepParameter }: Settings, lost: LentError | undefined): Served {
  const format = formatOf(mediaType ?? defaultMediaTypeOf(valid) ?? '');
  const complete = lost && errorSchemasIn(valid, format).error === undefined ? withStandardError(valid, lost) : valid;
  const errors = errorSchemasIn(complete, format);
  const negotiated = withOneFormat(complete, mediaType);
  const used = pruned(complete, withListParameters(withTypedErrors(negotiated, errors), keepParameter));
  const { document, maps } = withCorrectedSchemas(used);
  const mapNotes = maps.length > 0 ? [`typed as maps, since their defaults have keys: ${someOf(maps)}`] : [];
  return {
    document: inlineLostTargets(used, document),
    errors,
    notes: [...formatNotes(complete, negotiated, mediaType), ...mapNotes],
  };
}

/** An enum is named after the class of its field, or the resource of its parameter. */
function ownersIn(
  document: Document,
  renames: ReadonlyMap<string, string>,
  typeClassOf: (schema: string) => TypeClass,
): (path: Path) => string {
  const classes = new Map(
    [...renames].map(([key, name]) => [
      name,
      isInlineKey(key) ? name.replace(/(?<=.)(Input|Output|Collection)$/, '') : typeClassOf(originOfKey(key).name).name,
    ]),
  );
  return (path) =>
    path[1] === 'schemas'
      ? (classes.get(String(path[2])) ?? '')
      : singular(textsIn(document.at([...path.slice(0, 3), 'tags']))[0] ?? '');
}

function withNamedTypes(
  { document, errors }: Served,
  operations: ReadonlyMap<string, NamedOperation>,
  names: Names,
): Document {
  const typeClassOf = classesIn(document);
  const separated = withDirections(document, (name) => typeClassOf(name).isDto);
  const { document: named, uses } = withNamedBodies(separated, operations);
  const used = pruned(document, named);
  const renames = nameTypes(used, { uses, errors, typeClassOf }, names);
  const renamed = renameSchemas(used, new Map([...renames].filter(([key, name]) => key !== name)));
  return inlineLostTargets(renamed, withSharedParts(renamed, ownersIn(renamed, renames, typeClassOf), names));
}

function repairNotes({ counts, left }: Repair): string[] {
  const fixed = [...counts.values()].reduce((sum, amount) => sum + amount, 0);
  if (fixed + left.size === 0) return [];
  return [
    `${count(fixed, 'error')} of the export fixed${left.size > 0 ? `, ${left.size} left` : ''}. \`oas-tool repair\` lists them.`,
  ];
}

/** `whole` is from the client of the document before its filters, whose names an audience keeps where it can. */
export function buildClient(input: Document, settings: Settings, whole?: LentClient): Client {
  const repair = repaired(input);
  const served = asServed(repair.document, settings, whole?.error);
  const operationNames = new Names('--operation-name', settings.operationPins, whole?.operationNames);
  const typeNames = new Names('--type-name', settings.typePins, whole?.typeNames);
  const operations = nameOperations(served.document, settings.routePrefix, operationNames);
  const named = withOperationIds(withNamedTypes(served, operations, typeNames), [...operations.values()]);
  return {
    lent: {
      operationNames: operationNames.lent,
      typeNames: typeNames.lent,
      error: lentErrorOf(repair.document, served.errors),
    },
    document: input.with(sharingWith(input.root, sorted(named).root)),
    operationNames,
    typeNames,
    notes: [...served.notes, ...repairNotes(repair)],
  };
}
