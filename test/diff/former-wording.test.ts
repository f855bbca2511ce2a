// Users' configs hold hashes of these words. If a row fails, do as the head of `src/diff/former-wording.ts` says.
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../src/diff/change.js';
import { formerLabelOf, formerListOf, formerSentenceOf } from '../../src/diff/former-wording.js';
import { below, subjectOf } from '../../src/diff/subject.js';
import pinned from './former-wording.json';

const toFacts = ({ subject = 'class', ...facts }) => ({
  effect: 'changed',
  at: { subject: subjectOf(subject) },
  ...facts,
});
const hashed = (words) => `${fingerprintOf(words)} ${words}`;

test.each(pinned.sentences)('the sentence keeps its fingerprint: %s', (expected, facts) => {
  expect(hashed(formerSentenceOf(toFacts(facts)))).toBe(expected);
});

test.each(pinned.labels)('the label keeps its fingerprint: %s', (expected, kind, within, fieldPath) => {
  expect(hashed(formerLabelOf(below(subjectOf(kind, 'name', within), ...fieldPath)))).toBe(expected);
});

test.each(pinned.lists)('the list of names keeps its fingerprint: %s', (expected, names) => {
  expect(hashed(formerListOf(names))).toBe(expected);
});
