import { isUse } from '../../openapi/grammar/reference-kinds.js';
import { referencesIn } from '../../openapi/references/references.js';
import { targetOf } from '../../openapi/references/resolve.js';
import type { Value } from '../../value/value.js';
import type { Cursor } from '../cursor.js';

/** Each schema with all that it refers to, so that any edit to what it admits gives another value. */
export const wholeSchemas = (schemas: readonly Cursor[]): Value =>
  schemas.map(({ document, value = true }) => {
    const reached = new Set([value]);
    for (const schema of reached)
      for (const { target } of referencesIn(document, schema, 'Schema').filter(isUse))
        reached.add(targetOf(document, target) ?? true);
    return [...reached];
  });
