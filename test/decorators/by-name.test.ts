import { expect, test } from 'vitest';
import { DECORATOR_LOADERS } from '../../src/decorators/by-name.js';
import { decorators } from '../../src/decorators/index.js';

test('by-name.ts loads each decorator of all.ts under its own name, in the same order', async () => {
  expect([...DECORATOR_LOADERS.keys()]).toEqual(decorators.map(({ definition }) => definition.name));
  for (const decorator of decorators) expect(await DECORATOR_LOADERS.get(decorator.definition.name)()).toBe(decorator);
});
