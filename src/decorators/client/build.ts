// The steps of `client`, in their order: first what is true, then what it is called.

import { generatedSchemasOf } from '../../api-platform/authorship.js';
import { errorSchemasIn } from '../../api-platform/errors.js';
import { formatOf } from '../../api-platform/formats.js';
import { hasJwtBundle } from '../../api-platform/login.js';
import { defaultMediaTypeOf } from '../../api-platform/negotiation.js';
import { resourcesOf } from '../../api-platform/resources.js';
import type { ClassName } from '../../api-platform/schema-names.js';
import type { Document } from '../../openapi/document.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { withOperationIds } from '../../openapi/operations/rename-operations.js';
import { inlineLostTargets } from '../../openapi/references/inline.js';
import { renameSchemas } from '../../openapi/schemas/rename.js';
import { count } from '../../text/wording.js';
import { sharingWith } from '../../value/edit.js';
import type { Path } from '../../value/pointer.js';
import { type Repair, repaired } from '../repair/rules.js';
import { sorted } from '../sort.js';
import { adviceOn, adviceOnMaps } from './advice.js';
import { isInlineKey, withNamedBodies } from './bodies.js';
import { classesIn, type TypeClass } from './classes.js';
import { originOfKey } from './corrections/directions.js';
import { type LentError, lentErrorOf, withStandardError } from './corrections/errors.js';
import { type Corrected, corrected, correctedAfterNaming, pruned } from './corrections/index.js';
import { appliesTo, type Server } from './corrections/server.js';
import { CORRECTIONS } from './corrections/table.js';
import { type LentNames, Names } from './names.js';
import { type NamedOperation, nameOperations } from './operation-names.js';
import { withSharedParts } from './shared-parts.js';
import { relatedResourceOf, targetIn } from './targets.js';
import { nameTypes } from './type-names.js';
import { singular } from './words.js';

export { unmatchedOptionalWarnings } from './corrections/required-fields.js';
export { isUnusedPrefix } from './paths.js';
export { relatedResourceOf };

export interface Settings
  extends Pick<Server, 'edition' | 'mediaType' | 'keepParameter' | 'typedIds' | 'requireFields' | 'optionalField'> {
  readonly routePrefix: readonly string[];
  readonly operationPins: ReadonlyMap<string, string>;
  readonly typePins: ReadonlyMap<string, string>;
  /** The resource that a relation leads to in the whole API. */
  relatedInWhole(owner: ClassName, field: string): string | undefined;
}

/** The names that the client of an audience takes from the client of the whole API. */
export type ClientNames = {
  readonly operationNames: LentNames;
  readonly typeNames: LentNames;
  readonly error: LentError | undefined;
  readonly hasJwtBundle: boolean;
  readonly generated: ReadonlySet<string>;
  readonly resources: ReadonlySet<string>;
};

export interface Client extends Pick<Repair, 'doubts'> {
  readonly wholeNames: ClientNames;
  readonly document: Document;
  readonly operationNames: Names;
  readonly typeNames: Names;
  readonly notes: readonly string[];
  readonly advice: readonly string[];
}

/** What the document shows of its server. A restriction may have removed the evidence, which then comes from the whole API. */
function serverOf(
  valid: Document,
  settings: Settings,
  whole: ClientNames | undefined,
  logger: Pick<Server, 'note' | 'advise'>,
): [Document, Server] {
  const format = formatOf(settings.mediaType ?? defaultMediaTypeOf(valid) ?? '');
  const isLost = whole?.error && errorSchemasIn(valid, format).error === undefined;
  const complete = isLost ? withStandardError(valid, whole.error) : valid;
  const generated = new Set([...(whole?.generated ?? []), ...generatedSchemasOf(valid)]);
  const resources = resourcesOf(valid).resourceSchemas.filter((name) => generated.has(name));
  return [
    complete,
    {
      ...settings,
      errors: errorSchemasIn(complete, format),
      hasJwtBundle: whole?.hasJwtBundle || hasJwtBundle(valid),
      generated,
      resources: new Set([...(whole?.resources ?? []), ...resources]),
      targetOf(owner, field) {
        const resource = relatedResourceOf(valid, owner, field);
        // Without the resource that is meant, an audience may take another one of a similar name for it.
        const isSure = resource !== undefined && resource === (settings.relatedInWhole(owner, field) ?? resource);
        return isSure ? targetIn(valid, resource) : undefined;
      },
      ...logger,
    },
  ];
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
  { undirected, document }: Corrected,
  server: Server,
  operations: ReadonlyMap<string, NamedOperation>,
  names: Names,
): Document {
  const typeClassOf = classesIn(undirected);
  const { document: named, uses } = withNamedBodies(document, operations);
  const used = pruned(undirected, named);
  const sparesLists = appliesTo(server, CORRECTIONS.embeddedCollections);
  const renames = nameTypes(used, { uses, errors: server.errors, sparesLists, typeClassOf }, names);
  const renamed = renameSchemas(used, new Map([...renames].filter(([key, name]) => key !== name)));
  const sharing = {
    ownerOf: ownersIn(renamed, renames, typeClassOf),
    // 3.0 has no exact form for a reference or null, only the one that generators read as such.
    namesNullableEnums: minorVersionOf(renamed) > 0 || appliesTo(server, CORRECTIONS.nullableEnums),
  };
  return inlineLostTargets(renamed, withSharedParts(renamed, sharing, names));
}

function repairNotes({ counts, left }: Repair): string[] {
  const fixed = [...counts.values()].reduce((sum, amount) => sum + amount, 0);
  if (fixed + left.size === 0) return [];
  return [
    `${count(fixed, 'error')} of the export fixed${left.size > 0 ? `, ${left.size} left` : ''}. \`oas-tool repair\` lists them.`,
  ];
}

/** `whole` is from the client of the document before its restrictions, whose names an audience keeps where it can. */
export function buildClient(input: Document, settings: Settings, whole?: ClientNames): Client {
  const repair = repaired(input);
  const [notes, advice]: [string[], string[]] = [[], []];
  const [complete, server] = serverOf(repair.document, settings, whole, {
    note: (text) => notes.push(text),
    advise: (text) => advice.push(text),
  });
  const served = corrected(complete, server);

  const operationNames = new Names('--operation-name', settings.operationPins, whole?.operationNames);
  const typeNames = new Names('--type-name', settings.typePins, whole?.typeNames);
  const routing = { routePrefix: settings.routePrefix, findsCommands: appliesTo(server, CORRECTIONS.commands) };
  const operations = nameOperations(served.undirected, routing, operationNames);
  const typed = correctedAfterNaming(withNamedTypes(served, server, operations, typeNames), server, operations);
  const named = withOperationIds(typed, [...operations.values()]);
  return {
    wholeNames: {
      operationNames: operationNames.wholeNames,
      typeNames: typeNames.wholeNames,
      error: lentErrorOf(repair.document, server.errors),
      hasJwtBundle: server.hasJwtBundle,
      generated: server.generated,
      resources: server.resources,
    },
    document: input.with(sharingWith(input.root, sorted(named).root)),
    operationNames,
    typeNames,
    notes: [...notes, ...repairNotes(repair)],
    doubts: repair.doubts,
    advice: [
      ...advice,
      ...adviceOn(served.undirected),
      ...adviceOnMaps(pruned(served.undirected, served.document), server.generated),
    ],
  };
}
