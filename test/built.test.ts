import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readAsset } from '../src/io/assets.js';
import assets from '../src/io/assets.json' with { type: 'json' };
import { toolIdentity } from '../src/io/identity.js';

test('each asset has the text of its file', () => {
  for (const [name, files] of Object.entries(assets))
    for (const file of files)
      expect(readAsset(name, file) === readFileSync(`node_modules/${name}/${file}`, 'utf8'), file).toBe(true);
  expect(() => readAsset('swagger-ui-dist', 'index.html')).toThrow('List it in assets.json');
});

test("the tool's identity names its build, its libraries and its Node", () => {
  expect(toolIdentity()).toMatch(new RegExp(`^[\\da-f]{64} .* js-yaml@\\d.* node@${process.versions.node}$`));
});
