// The promises of docs/steps/README.md, as checks on one run of one step.
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { validate } from '../../src/index.js';
import { originOf } from '../../src/value/edit.js';
import { entriesOf, isDict } from '../../src/value/value.js';
import { at, dangling, parseText, unreachable } from './oracle.js';

/** JavaScript sorts keys such as status codes, so the true order is asked for. */
const orderOf = (root) => JSON.stringify(root, (_, value) => (isDict(value) ? entriesOf(value) : value));

/** The paths at which `after` holds an equal copy of a part of `before`, in place of the part itself. */
function needlessCopies(before, after, parts, path = '') {
  if (before === after || typeof after !== 'object' || after === null || Array.isArray(before)) return [];
  // A renamed part may come to stand where an equal one stood.
  if (path.split('/').length === 4 && originOf(after) !== before && parts.has(originOf(after))) return [];
  if (isDeepStrictEqual(before, after) && orderOf(before) === orderOf(after)) return [path];
  return Object.entries(after).flatMap(([key, value]) =>
    needlessCopies(at(before, key), value, parts, `${path}/${key}`),
  );
}

const PROMISES = {
  async 'nothing breaks'({ before, after, file, document }) {
    const known = dangling(before);
    expect(dangling(after).filter((target) => !known.includes(target))).toEqual([]);
    if ((await validate(file.value)).length === 0) expect(await validate(document)).toEqual([]);
  },
  'nothing is left behind'({ before, after }) {
    // What was unused stays, though perhaps under a new name.
    const [olds, news] = [unreachable(before), unreachable(after)];
    const renamed = olds.filter((id) => !news.includes(id));
    expect(unreachable(after, olds).slice(renamed.length)).toEqual([]);
  },
  'nothing else moves'({ file, document, text, output }) {
    // The writer keeps the bytes of every part that is still the same object.
    expect(needlessCopies(file.value, document, new Set(Object.values(file.value.components?.schemas ?? {})))).toEqual(
      [],
    );
    expect(output.endsWith('\n')).toBe(text.endsWith('\n'));
  },
  async 'the same input gives the same bytes'({ run, text, output }) {
    expect((await run(text)).output).toBe(output);
  },
  async 'twice is once'({ run, output }) {
    expect((await run(output)).output).toBe(output);
  },
  'the input is never changed'({ file, snapshot }) {
    expect(JSON.stringify(file.value)).toBe(snapshot);
  },
};

export async function expectPromisesKept({ run, exceptions }, text, result) {
  const facts = { ...result, run, text, before: parseText(text), after: parseText(result.output) };
  expect(Object.keys(PROMISES)).toEqual(expect.arrayContaining(Object.keys(exceptions)));
  for (const [promise, check] of Object.entries(PROMISES)) {
    try {
      if (!(promise in exceptions)) await check(facts);
    } catch (error) {
      throw Object.assign(error, { message: `${promise}: ${error.message}` });
    }
  }
}
