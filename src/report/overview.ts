import type { Overview } from '../api-platform/overview.js';
import { count } from '../text/wording.js';
import { printable } from './escape.js';

export function renderOverview(overview: Overview): string {
  const { openapi, title, version, counts, formats, mediaTypes, tags, untagged, unusedSchemas } = overview;
  const lines = [
    `${title} ${version} (OpenAPI ${openapi})`.trim(),
    [
      count(counts.paths, 'path'),
      count(counts.webhooks, 'webhook'),
      count(counts.operations, 'operation'),
      count(counts.schemas, 'schema'),
    ].join(', '),
    `Formats: ${formats.join(', ') || 'none'}`,
    `Media types: ${mediaTypes.join(', ') || 'none'}`,
    'x-apiplatform-tag:',
    ...[...tags, { name: '(none)', operations: untagged }].map(
      ({ name, operations }) => `  ${name}: ${count(operations, 'operation')}`,
    ),
    `Unused schemas: ${unusedSchemas.length}`,
    ...unusedSchemas.map((name) => `  ${name}`),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}
