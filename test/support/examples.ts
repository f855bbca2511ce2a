// The decorators' examples: test/decorators/NAME/CASE/. docs/architecture.md says what such a folder holds.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { decorators } from '../../src/decorators/index.js';
import { decorate, read, write } from '../../src/index.js';

function exampleIn(decorator, name) {
  const folder = `test/decorators/${decorator.definition.name}/${name}`;
  const find = (file) => (existsSync(`${folder}/${file}`) ? readFileSync(`${folder}/${file}`, 'utf8') : undefined);
  const syntax = find('input.json') === undefined ? 'yaml' : 'json';
  const options = parse(find('options.yaml') ?? '{}');
  return {
    title: `${decorator.definition.name}/${name}`,
    decorator: decorator.definition.name,
    name,
    folder,
    find,
    options,
    input: find(`input.${syntax}`),
    expectedFile: `expected.${syntax}`,
    /** The promises that do not hold for it, each with the reason. */
    exceptions: parse(find('exceptions.yaml') ?? '{}'),
    /** Applies the example's step to a text. */
    async run(text) {
      const file = await read(text, 'input');
      const snapshot = JSON.stringify(file.value);
      const outcome = await decorate(file.value, [decorator(options)], {
        readFile: async (path) => readFileSync(`${folder}/${path}`),
      });
      return { ...outcome, file, snapshot, output: await write(file, outcome.document) };
    },
  };
}

export const examples = decorators.flatMap((decorator) => {
  const folder = `test/decorators/${decorator.definition.name}`;
  return (existsSync(folder) ? readdirSync(folder) : []).map((name) => exampleIn(decorator, name));
});
