// Applies the table of corrections. The result still has the export's names.

import type { Document } from '../../../openapi/document.js';
import { inlineLostTargets } from '../../../openapi/references/inline.js';
import { pruneAllBut } from '../../../openapi/references/prune.js';
import { componentsOf } from '../../../openapi/references/usage.js';
import { flattened } from '../../../openapi/schemas/flatten.js';
import { someOf } from '../../../text/wording.js';
import type { Dict } from '../../../value/value.js';
import type { NamedOperation } from '../operation-names.js';
import { withDirections } from './directions.js';
import { editQueryParameters } from './parameters.js';
import { appliesTo, type Correction, type Server } from './server.js';
import { CORRECTIONS } from './table.js';

const rowsFor = (server: Server): Correction[] => Object.values(CORRECTIONS).filter((row) => appliesTo(server, row));

/** Swagger UI and the generators need a security scheme even where no requirement names it. */
export function pruned(before: Document, after: Document): Document {
  const schemes = componentsOf(after).filter(({ section }) => section === 'securitySchemes');
  return pruneAllBut(before, inlineLostTargets(before, after), { components: schemes, tags: [] });
}

function withCorrectedSchemas(document: Document, server: Server): Document {
  const edits = rowsFor(server).flatMap(({ schema }) => schema ?? []);
  const maps = new Set<string>();
  const corrected = document.rewrite((node, type, path) => {
    if (type !== 'Schema') return node;
    const schema = edits.reduce((result, edit) => edit(result), node);
    if (schema.additionalProperties !== node.additionalProperties) maps.add(String(path.at(-1)));
    return schema;
  });
  if (maps.size > 0) server.note(`typed as maps, since their defaults have keys: ${someOf([...maps])}`);
  // A base is corrected before it is copied.
  const flat = corrected.rewrite((node, type) => (type === 'Schema' ? flattened(corrected, node) : node));
  return inlineLostTargets(document, flat);
}

export interface Corrected {
  /** Before each direction got schemas of its own. It still shows which class a schema is of. */
  readonly undirected: Document;
  readonly document: Document;
}

export function corrected(valid: Document, server: Server): Corrected {
  const rows = rowsFor(server);
  const served = rows.reduce((document, row) => row.document?.(document, server) ?? document, valid);
  const queried = editQueryParameters(served, server, (parameter) =>
    rows.reduce<Dict>((result, row) => row.parameter?.(result, served) ?? result, parameter),
  );
  const undirected = withCorrectedSchemas(pruned(valid, queried), server);
  const [read, sent] = [rows.flatMap((row) => row.read ?? []), rows.flatMap((row) => row.sent ?? [])];
  const directed = withDirections(undirected, server, (schema, site) =>
    (site.direction === 'read' ? read : sent).reduce((result, edit) => edit(result, site), schema),
  );
  return { undirected, document: rows.reduce((result, row) => row.beforeNaming?.(result) ?? result, directed) };
}

export const correctedAfterNaming = (
  named: Document,
  server: Server,
  operations: ReadonlyMap<string, NamedOperation>,
): Document => rowsFor(server).reduce((result, row) => row.afterNaming?.(result, operations) ?? result, named);
