import { expect, test } from 'vitest';
import { foldChanges } from '../../src/diff/folding.js';
import { changesBetween } from '../support/changes.js';
import { number, object, request, response, text, withOperation } from './documents.js';
import { ONE_SIDED, TWO_SIDED } from './rows.js';

const said = (base, next) => foldChanges(changesBetween(base, next)).map(({ sentence }) => sentence);
const iri = { ...text, format: 'iri-reference' };
const orNull = (type) => ({ type: [type, 'null'] });

test.each([
  [text, iri, 'now takes an IRI', 'now an IRI'],
  [iri, text, 'no longer has to be an IRI', 'no longer always an IRI'],
  [iri, object({}), 'now takes an object instead of an IRI', 'now an object instead of an IRI'],
  [orNull('number'), orNull('string'), 'now takes a string instead of a number', 'now a string instead of a number'],
  [
    text,
    orNull('integer'),
    'now takes an integer or null instead of a string',
    'now an integer or null instead of a string',
  ],
  [text, orNull('string'), 'may now be null', 'may now be null'],
  [orNull('string'), text, 'can no longer be null', 'can no longer be null'],
  [text, { ...text, maxLength: 1 }, 'must now have at most 1 character', 'will now always have at most 1 character'],
  [
    { maxItems: 5 },
    { maxItems: 9 },
    'may now have up to 9 items instead of 5',
    'may now have up to 9 items instead of 5',
  ],
  [{ ...number, minimum: 0 }, number, 'no longer limited to at least 0', 'no longer limited to at least 0'],
  [{ enum: ['a', 'b'] }, { enum: ['a'] }, 'no longer accepts "b"', 'can no longer be "b"'],
  [{ enum: [1] }, { enum: [2] }, 'no longer accepts 1, but now accepts 2', 'can no longer be 1, but can now be 2'],
  [undefined, text, 'optional property added', 'property added'],
  [text, { ...text, description: 'long '.repeat(20) }, 'description added', 'description added'],
])('%j becomes %j, for the sender and for the reader', (old, current, sent, read) => {
  const sides = [old, current].map((pin) => object(pin ? { pin } : {}));
  expect(said(request(sides[0]), request(sides[1]))).toEqual([`pin of request body: ${sent}`]);
  expect(said(response(sides[0]), response(sides[1]))).toEqual([`pin of response 200: ${read}`]);
});

test('a field that a response no longer requires may be absent', () => {
  const having = (required) => response(object({ pin: text }, { required }));
  expect(said(having(['pin']), having([]))).toEqual(['pin of response 200: may now be absent']);
});

test('a security requirement is told by what a client sends', () => {
  const components = { securitySchemes: { JWT: { type: 'http', scheme: 'bearer' } } };
  const [open, closed] = [[{}], [{ JWT: [] }]].map((security) => withOperation({ security }, { components }));
  expect(said(open, closed)).toEqual(['security: now requires a bearer token']);
  expect(said(closed, open)).toEqual(['security: no longer requires authentication']);
});

test('no kind of change has a gap in its words, or an arrow from nothing', () => {
  const sentences = [...TWO_SIDED, ...ONE_SIDED].flatMap(({ base, next }) => said(base, next));
  expect(sentences.filter((sentence) => /undefined|NaN|\[object| {2}| $|none →|→ none/.test(sentence))).toEqual([]);
});
