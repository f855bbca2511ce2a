import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changeIds } from '../../src/diff/kinds.js';
import { diff } from '../../src/index.js';
import { changesBetween } from '../support/changes.js';
import { ONE_SIDED, TWO_SIDED } from './rows.js';

const edits = [...TWO_SIDED, ...ONE_SIDED];

test.each(edits)('$expected, on side $side', ({ base, next, expected }) => {
  expect(diff(base, next).map(({ id, level }) => `${id} ${level}`)).toEqual([expected]);
});

test('every id has a row on each side', () => {
  const hasRows = (id) =>
    ONE_SIDED.some((edit) => edit.id === id) ||
    [0, 1].every((side) => TWO_SIDED.some((edit) => edit.id === id && edit.side === side));
  // That one is about a config, so the tests of `check` have it.
  expect(changeIds().filter((id) => !hasRows(id))).toEqual(['output-removed']);
});

// Users' configs hold these, so a new one is a breaking change. The file has what `--accept` wrote when it hashed sentences.
test('a former fingerprint is known for every edit whose sentence stood for it alone', () => {
  const written = new Set(readFileSync('test/diff/former-fingerprints.txt', 'utf8').split(/\s+/));
  const lapsed = edits.filter(({ base, next }) => {
    const parts = changesBetween(base, next).flatMap((change) => change.formerParts());
    return !parts.every(({ fingerprint }) => written.has(fingerprint));
  });
  expect([...new Set(lapsed.map(({ id }) => id))].sort()).toEqual([
    'contains-narrowed',
    'contains-widened',
    'if-narrowed',
    'if-widened',
    'not-narrowed',
    'not-widened',
    'one-of-undecided',
    'schema-undecided',
  ]);
});

test('the fingerprints of the rows are the ones that configs hold', () => {
  const lines = edits.map(({ base, next, id }) => `${id} ${changesBetween(base, next)[0].fingerprint}\n`);
  return expect([...new Set(lines)].sort().join('')).toMatchFileSnapshot('fingerprints.txt');
});
