import { isBareName, isRequestName, resourceNamer } from '../api-platform/schema-names.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { responseUsageOf } from '../openapi/references/usage.js';
import { equalSchemas } from '../openapi/schemas/equal.js';
import { renameSchemas } from '../openapi/schemas/rename.js';
import { noteChange } from '../pipeline/context.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { compareTexts } from '../text/identifiers.js';
import { lazy } from '../value/memo.js';
import { keysOf } from '../value/value.js';

/** Independent of the document's order and of the locale, so that the same name wins after every export. */
const shortestFirst = (a: string, b: string): number => a.length - b.length || compareTexts(a, b);

/** The shortest name, but for a response none that a reader would take for a request's. */
function nameFor(group: readonly string[], isInResponse: (name: string) => boolean): string {
  const names = group.toSorted(shortestFirst);
  const suitsResponse = (name: string): boolean => isBareName(name) || (isInResponse(name) && !isRequestName(name));
  return (names.some(isInResponse) ? (names.find(suitsResponse) ?? names.find(isInResponse)) : names[0]) as string;
}

export const dedupeSchemas = defineDecorator({
  name: 'dedupe-schemas',
  purpose: 'client',
  summary: 'Merge schemas that are structurally equal',
  example: '--all',
  options: {
    all: { type: 'flag', description: 'merge any equal schemas, not only the variants of one resource' },
  },
  apply(document, { all }, context) {
    const renames = new Map<string, string>();
    const responses = lazy(() => responseUsageOf(document));
    const kindOf = all ? () => '' : resourceNamer(keysOf(sectionOf(document, 'schemas')), tagsInUse(document));
    for (const group of equalSchemas(document, kindOf)) {
      const kept = nameFor(group, (name) => responses().uses({ section: 'schemas', name }));
      const merged = group.filter((name) => name !== kept).sort(shortestFirst);
      for (const name of merged) renames.set(name, kept);
      noteChange(context, `${merged.join(', ')} → ${kept}`);
    }
    return renameSchemas(document, renames);
  },
});
