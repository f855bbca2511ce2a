import fc from 'fast-check';
import { expect, test } from 'vitest';
import YAML from 'yaml';
import { readSource, writeSource } from '../../src/syntax/source.js';
import { mapDict, mapList, withEntries, withItems } from '../../src/value/edit.js';
import { entriesOf, isContainer } from '../../src/value/value.js';
import { runsOf } from '../support/runs.js';

const RUNS = { seed: 7, numRuns: runsOf(300) };
const awkward = [
  '',
  'no',
  '012',
  '2024-01-01',
  '1e3',
  'a: b',
  'a #b',
  '- a',
  ' a',
  'a\nb',
  'a\n',
  'a\n\n',
  "it's",
  'é/ü',
  '{id}',
];
const key = fc.constantFrom('a', 'b', 'c', '404', '200', 'constructor', '$ref', 'a b', '/x/{id}', 'null', 'on');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constantFrom(...awkward, null, true, 0, -1.5, 1e21), fc.string({ unit: 'grapheme', maxLength: 6 })),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(key, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));
// The repeated value makes the YAML styles write an anchor and aliases.
const document = fc.tuple(value, value, value).map(([a, b, shared]) => ({ a, first: shared, b, again: [shared] }));

const commented = (text) => text.replace(/^( *)([abc]:)( [\w.-]+)?$/gm, '$1# above\n$1$2$3 # beside');
const STYLES = {
  'JSON from PHP': (data) => JSON.stringify(data, null, 4),
  'JSON with tabs and CRLF': (data) => `${JSON.stringify(data, null, '\t')}\n`.replaceAll('\n', '\r\n'),
  'JSON on one line': (data) => JSON.stringify(data).replaceAll('/', '\\/'),
  YAML: (data) => YAML.stringify(data),
  'YAML with flush lists and CRLF': (data) => YAML.stringify(data, { indentSeq: false }).replaceAll('\n', '\r\n'),
  'YAML with closing brackets under their keys': (data) =>
    Object.entries(data)
      .map(([name, member]) => `${name}: ${JSON.stringify(member, null, 2)}\n`)
      .join(''),
  'YAML with comments': (data) => `# head\n---\n${commented(YAML.stringify(data, { indent: 4, blockQuote: false }))}`,
  'YAML with blank lines': (data) => YAML.stringify(data).replace(/^(first|b):/gm, '\n$1:'),
  'flow YAML': (data) => YAML.stringify(data, { collectionStyle: 'flow', lineWidth: 30 }),
};

/** Removes, replaces, renames, inserts and reorders at any depth, as the dice fall. */
function edit(node, roll, fresh) {
  if (!isContainer(node)) return node;
  const member = (old) => [undefined, fresh, old][roll()] ?? (roll() === 0 ? undefined : edit(old, roll, fresh));
  if (Array.isArray(node)) {
    const items = mapList(node, member);
    return withItems(items, [[fresh, ...items], [...items, fresh], items.toReversed()][roll()] ?? items);
  }
  const dict = mapDict(node, member);
  const entries = entriesOf(dict);
  const renamed = entries.map(([name, old]) => [name === 'a' ? 'renamed' : name, old]);
  return withEntries(dict, [[['new', fresh], ...entries], renamed, entries.toReversed()][roll()] ?? entries);
}

const plain = (data) => JSON.parse(JSON.stringify(data));

test.each(Object.entries(STYLES))('an edit of %s reads back as the edited value', async (_, print) => {
  const dice = fc.array(fc.nat(8), { minLength: 20 });
  await fc.assert(
    fc.asyncProperty(document, dice, value, async (data, rolls, fresh) => {
      const source = await readSource(print(data), 'sample');
      let turn = 0;
      const edited = edit(source.value, () => rolls[turn++ % rolls.length], fresh);
      const written = await writeSource(source, edited);
      expect((source.syntax === 'json' ? JSON : YAML).parse(written), written).toEqual(plain(edited));
      expect(plain((await readSource(written, 'written')).value), written).toEqual(plain(edited));
      expect(await writeSource(source, { ...source.value })).toBe(print(data));
    }),
    RUNS,
  );
});

test('converted YAML means the same in YAML 1.1 and 1.2', async () => {
  await fc.assert(
    fc.asyncProperty(document, async (data) => {
      const source = await readSource(JSON.stringify(data), 'sample');
      const written = await writeSource(source, source.value, 'yaml');
      for (const version of ['1.1', '1.2']) expect(YAML.parse(written, { version })).toEqual(plain(data));
    }),
    RUNS,
  );
});

test('damaged JSON is read exactly when JSON.parse reads it', async () => {
  const damage = fc.constantFrom('', '"', '\\', ',', ':', '{', '}', '[', ']', ' ', '0', '-', '.', 'e', '\n', '\\u12');
  await fc.assert(
    fc.asyncProperty(document, fc.nat(), damage, fc.nat(1), async (data, place, insert, indent) => {
      const whole = JSON.stringify(data, null, indent);
      // Without a quote at its first key, the text would be read as YAML.
      const from = whole.indexOf('"') + 1;
      const at = from + (place % (whole.length - from - 1));
      const text = whole.slice(0, at) + insert + whole.slice(at + 1);
      const source = await readSource(text, 'damaged').catch((error) => error);
      if (source instanceof Error) {
        expect(source.name).toBe('OasError');
        if (!source.message.includes('duplicate key')) expect(() => JSON.parse(text)).toThrow();
      } else {
        expect(source.warnings).toEqual([]);
        expect(plain(source.value)).toEqual(plain(JSON.parse(text)));
      }
    }),
    RUNS,
  );
});
