// hey-api's zod schemas, made with the manual's setting, accept what the recorded servers answered.
import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { api, decorated, returning } from '../support/api.js';
import { project } from '../support/cli.js';
import { exec } from '../support/generators.js';
import { judgeFor, operationFor, recordings } from '../support/recordings.js';
import { skipBecause, TOOLS, withoutTools } from '../support/tools.js';

const SLOW = { timeout: 180_000 };
const CONFIG = /^\/\/ openapi-ts\.config\.ts\n.*?(?=^```)/ms.exec(readFileSync('docs/client.md', 'utf8'))[0];

const PROGRAM = `import * as schemas from './src/client/zod.gen';
  import answers from './answers.json';
  const issuesOf = ({ schema, body }) => schemas[schema].safeParse(body).error?.issues ?? [];
  console.log(JSON.stringify(answers.flatMap((answer) => issuesOf(answer).map(({ path }) => path.at(-1)))));`;

/** The fields for which the generated schemas refuse one of the answers. */
async function refusedFields(document, answers, config) {
  const place = project({
    'docs/full/api.json': JSON.stringify(document),
    'openapi-ts.config.ts': config,
    'answers.json': JSON.stringify(answers),
    'main.ts': PROGRAM,
  });
  symlinkSync(TOOLS, place.path('node_modules'));
  await exec(place, 'openapi-ts', '--no-log-file');
  return [...new Set(JSON.parse(await exec(place, 'jiti', 'main.ts')))];
}

/** A date column with the format Y-m-d is exported as date-time. The manual has this step for it. */
const asDate = oas.mergeProperties({ property: 'releasedOn', fragment: { format: 'date' } });

test.for(recordings)('zod accepts the answers of $name', SLOW, async (recording, { skip }) => {
  skipBecause(withoutTools, skip);
  const client = oas.client({ edition: 2, requireFields: true, optionalField: ['costPrice', 'riskLevel'] });
  const document = await decorated(recording.document, asDate, client);
  // The tests of the recordings account for each answer that does not fit the document itself.
  const judge = judgeFor(document);
  const answers = recording.pairs
    .filter((pair) => [200, 201].includes(pair.status) && !judge(pair).some((text) => /^(answer|the)/.test(text)))
    .map((pair) => {
      const { operationId } = operationFor(document, pair);
      return { schema: `z${operationId[0].toUpperCase()}${operationId.slice(1)}Response`, body: pair.body };
    });
  expect(answers.length).toBeGreaterThan(0);
  expect(await refusedFields(document, answers, CONFIG)).toEqual([]);
});

test("zod refuses the server's dates without the manual's setting", SLOW, async ({ skip }) => {
  skipBecause(withoutTools, skip);
  const get = returning({ type: 'object', properties: { madeAt: { type: 'string', format: 'date-time' } } });
  const document = await decorated(api({ '/kites': { get } }), oas.client({ edition: 2 }));
  const answers = [{ schema: 'zListKitesResponse', body: { madeAt: '2024-05-01T10:00:00+00:00' } }];
  expect(await refusedFields(document, answers, CONFIG)).toEqual([]);
  expect(await refusedFields(document, answers, CONFIG.replace('offset: true', 'offset: false'))).toEqual(['madeAt']);
});
