import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { removeOperations, split } from '../../src/index.js';
import { transform } from '../support/api.js';
import { corpus, fixtures } from '../support/corpus.js';
import { dangling, faultIn, firstNewLine, operationsIn, parseText, unreachable } from '../support/oracle.js';

const MARKERS = ['public', 'internal', ['partner', 'public'], undefined, ['internal']];

/** The export with the markers dealt out in turn, and the operations that became public. */
function withMarkers(text: string): { input: string; published: Map<string, unknown> } {
  const document = parseText(text);
  const published = new Map<string, unknown>();
  for (const [index, [label, operation]] of [...operationsIn(document)].entries()) {
    const marker = MARKERS[index % MARKERS.length];
    operation['x-apiplatform-tag'] = marker;
    if ([marker].flat().includes('public')) published.set(label, operation);
  }
  const input = text.startsWith('{')
    ? JSON.stringify(document, null, 4)
    : stringify(document, { aliasDuplicateObjects: false });
  return { input, published };
}

/** Drops the links to removed operations: the one change a split may make to an operation. */
function withoutDeadLinks(operations: Map<string, unknown>, before: object): unknown {
  const removed = [...operationsIn(before)].filter(([label]) => !operations.has(label));
  const removedIds = new Set(removed.flatMap(([, { operationId }]) => operationId ?? []));
  return JSON.parse(JSON.stringify(Object.fromEntries(operations)), (key, value) => {
    if (key !== 'links' || Object.keys(value).length === 0) return value;
    const alive = Object.entries(value).filter(([, link]) => !removedIds.has(Object(link).operationId));
    return alive.length > 0 ? Object.fromEntries(alive) : undefined;
  });
}

test('the fixtures are one valid document in two syntaxes', async () => {
  const [json, yaml] = fixtures.map(({ text }) => parseText(text));
  expect(yaml).toEqual(json);
  expect(await faultIn(JSON.stringify(json))).toBeUndefined();
});

describe.each([...fixtures, ...corpus])('$name', { timeout: 60_000 }, ({ text }) => {
  test('a split holds exactly the marked operations, and exactly what they reach', async () => {
    const { input, published } = withMarkers(text);
    const before = parseText(input);
    const after = parseText(await transform(input, split({ tag: 'public' })));
    const schemesNeverNamed = unreachable(before).filter((id) => id.startsWith('securitySchemes/'));
    const known = dangling(before);

    expect(Object.fromEntries(operationsIn(after))).toEqual(withoutDeadLinks(published, before));
    expect(dangling(after).filter((target) => !known.includes(target))).toEqual([]);
    expect(unreachable(after)).toEqual(schemesNeverNamed);
  });

  test('a step that matches nothing returns it byte for byte', async () => {
    expect(await transform(text, removeOperations({ path: '/no/such/path' }))).toBe(text);
  });

  test.each(['get', 'post', 'delete'])('removing every %s only deletes lines', async (method) => {
    const output = await transform(text, removeOperations({ method }));
    const others = [...operationsIn(parseText(text)).keys()].filter((label) => !label.startsWith(method.toUpperCase()));
    expect([...operationsIn(parseText(output)).keys()]).toEqual(others);
    // `paths` is required, so once emptied it has to be written anew.
    if (others.length > 0) expect(firstNewLine(text, output)).toBeUndefined();
  });
});
