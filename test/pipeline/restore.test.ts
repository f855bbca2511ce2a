import { expect, test } from 'vitest';
import { defineDecorator } from '../../src/index.js';
import { transform } from '../support/api.js';

const HEAD = "openapi: 3.1.0\ninfo: { title: Shop, version: '1' }\npaths: {}\nservers:\n";

test("in a list that a plugin has shortened, a new item gets no removed item's comment", async () => {
  const text = `${HEAD}  - url: /old\n  # Only for the staff.\n  - url: /staff\n  - url: /api\n`;
  const apply = (document) => ({ ...document, servers: [{ url: '/api' }, { url: '/new' }] });
  expect(await transform(text, defineDecorator({ name: 'plugin', apply })())).toBe(
    `${HEAD}  - url: /api\n  - url: /new\n`,
  );
});
