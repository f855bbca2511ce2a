// The approvals file is stored data: every release must open what an earlier one wrote.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ApprovalsFile } from '../../src/visibility/approvals/file.js';

const STORED = `# What the public may see.

[User] # People
approved POST /users
declined DELETE /users/{id} # Support does this by hand.
approved GET /users/{id}
approved GET /users/{id}?X-Tenant (header)
approved GET /users/{id}?order[name]
approved GET /users/{id}?session (cookie)
approved "User.caf\u00e9 #1" (responses)
approved User.email (requests, responses)
approved User.password (requests)
declined User.password (responses) # Never.
# Ask first.
declined User.riskScore

# The end.
`;

const open = (text) => new ApprovalsFile(text, 'public.txt');
const partsOf = (file) =>
  [...file.decisions.byName.keys()].map((name) => ({
    name,
    resource: 'User',
    kind: name.startsWith('User.') ? 'field' : 'operation',
  }));

test.each([
  ['POST /users', undefined, 'approved'],
  ['DELETE /users/{id}', undefined, 'declined'],
  ['GET /users/{id}?order[name]', undefined, 'approved'],
  ['GET /users/{id}?order[name]', 'header', undefined],
  ['GET /users/{id}?X-Tenant', 'header', 'approved'],
  ['GET /users/{id}?X-Tenant', undefined, undefined],
  ['GET /users/{id}?session', 'cookie', 'approved'],
  ['User.caf\u00e9 #1', 'responses', 'approved'],
  ['User.caf\u00e9 #1', 'requests', undefined],
  ['User.password', 'requests', 'approved'],
  ['User.password', 'responses', 'declined'],
  ['User.riskScore', 'requests', 'declined'],
  ['User.other', 'responses', undefined],
])('a stored file says of %s (%s): %s', (name, use, verdict) => {
  expect(open(STORED).decisions.on({ name, use })).toBe(verdict);
});

test.each(['\n', '\r\n'])('it is written sorted, with its comments and its line ends %j', (newline) => {
  const file = open(STORED.replaceAll('\n', newline));
  expect(file.print(partsOf(file).reverse())).toBe(STORED.replaceAll('\n', newline));
});

test('the comment above a dropped line stays, and the one beside a changed line follows it', () => {
  const file = open(STORED);
  file.decisions.record({ name: 'DELETE /users/{id}' }, 'approved');
  const text = file.print(partsOf(file).filter(({ name }) => name !== 'User.riskScore'));
  expect(text).toContain('approved DELETE /users/{id} # Support does this by hand.\n');
  expect(text).toMatch(/\n# Ask first.\n# The end.\n$/);
});

test.each(['a\nb', 'a\u202eb', ' a', 'a  b', 'a (b)', '"a"', 'a #b'])('the name %j stays one name', (name) => {
  const [file, part] = [open(''), { kind: 'field', name, resource: name, use: 'requests' }];
  file.decisions.record(part, 'approved');
  expect([...open(file.print([part])).decisions.byName]).toEqual([[name, new Map([['requests', 'approved']])]]);
});

test.each([
  ['aproved Book.title', 'cannot read "aproved Book.title"'],
  ['Book.title', 'cannot read'],
  ['approved', 'cannot read'],
  ['approved Book.title (reqests)', 'Did you mean "requests"?'],
  ['approved Book.title ()', 'is none of'],
  ['declined GET /books', 'GET /books is both approved and declined'],
  ['<<<<<<< HEAD', 'git conflict markers'],
])('the line %j is refused', (line, cause) => {
  const opening = () => open(`approved GET /books\n${line}\n`);
  expect(opening).toThrow('public.txt:2: ');
  expect(opening).toThrow(cause);
});

test.each([
  ['approved Book.pin (responses)', 'declined Book.pin'],
  ['declined Book.pin', 'approved Book.pin (requests)'],
  ['approved Book.pin', 'declined Book.pin (responses)'],
])('%j and %j contradict each other', (...lines) => {
  expect(() => open(lines.join('\n'))).toThrow('both approved and declined');
});

test('the example of the manual opens', () => {
  const [, text] = /```text\n(.*?)```/s.exec(readFileSync('docs/approvals.md', 'utf8'));
  expect(open(text).decisions.on({ name: 'User.riskScore', use: 'responses' })).toBe('declined');
});
