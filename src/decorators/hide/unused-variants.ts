// An export has schemas that nothing uses, such as `Payslip` beside `Payslip.jsonld`. They would give a hidden resource away.

import { resourcesOf } from '../../api-platform/resources.js';
import { familyOf } from '../../api-platform/schema-names.js';
import type { Document } from '../../openapi/document.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { sectionOf } from '../../openapi/references/resolve.js';
import { isUsed } from '../../openapi/references/usage.js';
import { keysOf } from '../../value/value.js';

/** `pruneOrphans`, and also the unused schemas of each class or serialization group that has gone with the removed parts. */
export function pruneWithVariants(before: Document, after: Document): Document {
  const pruned = pruneOrphans(before, after);
  const schemas = keysOf(sectionOf(pruned, 'schemas'));
  const gone = keysOf(sectionOf(before, 'schemas')).filter(
    (name) => pruned.at(['components', 'schemas', name]) === undefined,
  );
  if (gone.length === 0) return pruned;
  const kindsOf = (name: string): string[] => [
    `group ${familyOf(name)}`,
    `class ${resourcesOf(before).variantAt(['components', 'schemas', name])?.owner.name}`,
  ];
  const lost = new Set(gone.flatMap(kindsOf));
  for (const name of schemas)
    if (isUsed(pruned, ['components', 'schemas', name])) for (const kind of kindsOf(name)) lost.delete(kind);
  return pruneOrphans(
    before,
    after,
    ({ section, name }) => section === 'schemas' && kindsOf(name).some((kind) => lost.has(kind)),
  );
}
