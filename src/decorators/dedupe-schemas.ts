import { classOf, parseSchemaName, resourceNamed } from '../openapi/api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { tagsInUse } from '../openapi/operations/operations.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { responseUsageOf } from '../openapi/references/usage.js';
import { equalSchemas } from '../openapi/schemas/equal.js';
import { renameSchemas } from '../openapi/schemas/rename.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { compareTexts } from '../text/identifiers.js';
import { lazy } from '../value/memo.js';
import { keysOf } from '../value/value.js';

/** Independent of the document's order and of the locale, so that the same name wins after every export. */
const shortestFirst = (a: string, b: string): number => a.length - b.length || compareTexts(a, b);

/** `Admin.User` is a resource of its own, unless the document shows that there is one named `Admin`. */
function resourceNamer(document: Document): (name: string) => string {
  const tags = tagsInUse(document);
  const classes = new Set(keysOf(sectionOf(document, 'schemas')).map(classOf));
  return (name) => {
    const resource = resourceNamed(name, tags);
    return tags.has(resource) || classes.has(resource) || !/\.[A-Z]/.test(classOf(name)) ? resource : classOf(name);
  };
}

/** The shortest name, but for a response none that a reader would take for a request's. */
function nameFor(group: readonly string[], isInResponse: (name: string) => boolean): string {
  const names = group.toSorted(shortestFirst);
  const suitsResponse = (name: string): boolean => {
    const variant = parseSchemaName(name).plain.replace(/^\w+/, '');
    return variant === '' || (isInResponse(name) && !/write|input|create\b|update\b|patch/i.test(variant));
  };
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
    for (const group of equalSchemas(document, all ? () => '' : resourceNamer(document))) {
      const kept = nameFor(group, (name) => responses().uses({ section: 'schemas', name }));
      const merged = group.filter((name) => name !== kept).sort(shortestFirst);
      for (const name of merged) renames.set(name, kept);
      context.note(`${merged.join(', ')} → ${kept}`);
    }
    return renameSchemas(document, renames);
  },
});
