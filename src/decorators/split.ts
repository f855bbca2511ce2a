import { OasError } from '../error.js';
import { AUDIENCES_BY } from '../openapi/api-platform/audiences.js';
import { MARKER } from '../openapi/api-platform/formats.js';
import { rewrite, walkOperations } from '../openapi/grammar/walk.js';
import { editEndpoints, editOperationsAt } from '../openapi/operations/edit.js';
import { type Operation, operationsAt, operationsOf } from '../openapi/operations/operations.js';
import { pruneAllBut } from '../openapi/references/prune.js';
import { referencesIn } from '../openapi/references/references.js';
import { pathOf, sectionOf } from '../openapi/references/resolve.js';
import type { Component } from '../openapi/references/usage.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { suggestion } from '../text/wording.js';
import { set } from '../value/edit.js';
import { memoized } from '../value/memo.js';
import { type Dict, keysOf } from '../value/value.js';

/** Swagger UI's Authorize button needs the scheme that the JWT bundle adds without requiring it anywhere. */
const schemesNeverNamed = memoized((document: Dict): readonly Component[] => {
  const section = 'securitySchemes';
  const unnamed = new Set(keysOf(sectionOf(document, section)));
  const strike = (owner: Dict): void => {
    if (owner.security === undefined || unnamed.size === 0) return;
    for (const { kind, target } of referencesIn({ security: owner.security }, 'Operation'))
      if (kind === 'security') unnamed.delete(pathOf(document, target)?.[2] ?? '');
  };
  strike(document);
  if (unnamed.size > 0) walkOperations(document, strike);
  return [...unnamed].map((name) => ({ section, name }));
});

const withoutMarkers = (document: Dict): Dict =>
  rewrite(document, 'Document', (node, type) => (type === 'Operation' ? set(node, MARKER, undefined) : node));

export const split = defineDecorator({
  name: 'split',
  summary: 'Keep the operations of one audience, and only what they reach',
  example: '--tag public -o docs/public.yaml',
  options: {
    tag: { type: 'list', placeholder: 'tag', description: 'keep the operations that have this tag' },
    excludeTag: { type: 'list', placeholder: 'tag', description: 'drop the operations that have this tag' },
    match: {
      type: 'text',
      choices: ['all', 'any'],
      default: 'all',
      description: 'how many of the tags an operation needs',
    },
    by: {
      type: 'text',
      choices: ['marker', 'tags'],
      default: 'marker',
      description: `read ${MARKER}, or OpenAPI's tags`,
    },
    stripMarker: { type: 'flag', description: `remove ${MARKER} from the result` },
  },
  apply(document, { tag, excludeTag, match, by, stripMarker }, context) {
    const byAudience = AUDIENCES_BY[by].in(document);
    const existing = [...byAudience.keys()];
    const noneFound = by === 'tags' ? 'No operation has tags.' : `No operation has an ${MARKER}; try --by tags.`;
    const refusal = (cause: string): OasError =>
      new OasError(`${cause} ${existing.length > 0 ? `The tags are: ${existing.join(', ')}.` : noneFound}`);
    const missing = (names: readonly string[]): string[] =>
      names
        .filter((name) => !byAudience.has(name))
        .map((name) => `no operation has the tag "${name}".${suggestion(name, existing)}`);

    if (tag.length + excludeTag.length === 0) throw refusal('split needs --tag or --exclude-tag.');
    const [unknownTag] = missing(tag);
    if (unknownTag) throw refusal(unknownTag);
    for (const miss of missing(excludeTag)) context.warn(miss);

    const isKept = (operation: Operation): boolean => {
      const audiences = AUDIENCES_BY[by].of(operation);
      const has = (name: string): boolean => audiences.includes(name);
      return !excludeTag.some(has) && (match === 'any' && tag.length > 0 ? tag.some(has) : tag.every(has));
    };
    const candidates = tag.length > 0 ? tag.flatMap((name) => byAudience.get(name) ?? []) : operationsOf(document);
    const keptEndpoints = new Set(candidates.filter(isKept).map(({ section, path }) => section + path));
    if (keptEndpoints.size === 0) throw refusal('the result would be empty: no operation fits these tags.');

    const kept = editEndpoints(document, (endpoint) => {
      const { section, path, item } = endpoint;
      if (keptEndpoints.has(section + path)) {
        return editOperationsAt(endpoint, (operation) => (isKept(operation) ? operation.node : undefined));
      }
      if (typeof item.$ref !== 'string' || operationsAt(endpoint).length > 0) return undefined;
      // What cannot be read carries no tag: it is neither asked for nor excluded.
      if (tag.length === 0) return item;
      context.warn(`${path} is left out: its tags are behind "${item.$ref}", which is not followed.`);
      return undefined;
    });
    const pruned = pruneAllBut(document, kept, { components: schemesNeverNamed(document), tags: [] });
    return stripMarker ? withoutMarkers(pruned) : pruned;
  },
});
