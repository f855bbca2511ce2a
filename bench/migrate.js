// Times `migrate` beside `diff`, for a class that has a loop over the operations and one over the schemas.
import assert from 'node:assert/strict';
import { generate, operationsIn, print } from './generate.js';
import { figure, measure, printTable, put, ratio } from './measure.js';

function decorated(document) {
  document.info.title = 'The shop';
  document.paths['/health'] = { get: { operationId: 'health', responses: { 204: { description: 'Up' } } } };
  for (const operation of operationsIn(document)) {
    const tenant = { name: 'X-Tenant', in: 'header', required: true, schema: { type: 'string' } };
    operation.parameters = [...(operation.parameters ?? []), tenant];
    operation.responses[429] = { description: 'Too many requests' };
  }
  for (const schema of Object.values(document.components.schemas))
    for (const { properties } of [schema, ...(schema.allOf ?? [])])
      if (properties?.id) properties.id.description = 'Assigned by the server.';
  return document;
}

export function benchMigrate({ file, tools }) {
  console.error('Measuring migrate');
  const plain = generate(3, file);
  put('plain.json', plain);
  put('decorated.json', print(decorated(JSON.parse(plain))));
  const command = (name, status) => ({ args: [tools['oas-tool'], name, 'plain.json', 'decorated.json'], status });
  // `migrate` exits with 0 only after it has verified its steps.
  const { diff, migrate } = measure({ diff: command('diff', 1), migrate: command('migrate', 0) });
  assert.ok(diff && migrate, 'a command ran out of time');
  printTable(
    ['', 'Compared with', 'oas-tool'],
    [['`migrate`: time over `diff`', figure(diff), `${ratio(migrate.time, diff.time)} (${figure(migrate)})`]],
  );
}
