import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decorators } from '../src/decorators/index.js';
import { project } from './support/cli.js';

const pages = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const blocks = [...readFileSync(`docs/${name}`, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)];
    const lines = blocks.flatMap(([, language, code]) => (language === 'sh' ? code.trim().split('\n') : []));
    return { name, blocks: blocks.map(([, , code]) => code), lines };
  });

// A block whose first line is a comment with a file's name is that file.
test.each(pages.filter(({ lines }) => lines.length > 0))('the examples in $name run', async ({ blocks, lines }) => {
  const { run, write } = project();
  for (const code of blocks) {
    const name = /^(?:#|\/\/) (\S+)\n/.exec(code)?.[1];
    if (name) write(name, code);
  }
  for (const line of lines) {
    expect(await run(line.replace(/^oas-tool /, '')), line).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining('warning'),
    });
  }
});

test.each(decorators.map(({ definition }) => definition.name))('%s has an example in the docs', (name) => {
  expect(pages.flatMap(({ lines }) => lines.map((line) => line.split(' ')[1]))).toContain(name);
});
