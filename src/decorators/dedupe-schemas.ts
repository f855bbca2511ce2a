import { parseSchemaName } from '../openapi/api-platform/schema-names.js';
import { equalSchemas } from '../openapi/schemas/equal.js';
import { renameSchemas } from '../openapi/schemas/rename.js';
import { defineDecorator } from '../pipeline/decorator.js';

/** Independent of the document's order and of the locale, so that the same name wins after every export. */
const shortestFirst = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);

export const dedupeSchemas = defineDecorator({
  name: 'dedupe-schemas',
  summary: 'Merge schemas that are structurally equal',
  example: '--all',
  options: {
    all: { type: 'flag', description: 'merge any equal schemas, not only the variants of one resource' },
  },
  apply(document, { all }, context) {
    const renames = new Map<string, string>();
    for (const group of equalSchemas(document, (name) => (all ? '' : parseSchemaName(name).resource))) {
      const [kept = '', ...merged] = group.toSorted(shortestFirst);
      for (const name of merged) renames.set(name, kept);
      context.note(`${merged.join(', ')} → ${kept}`);
    }
    return renameSchemas(document, renames);
  },
});
