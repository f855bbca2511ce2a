// hey-api's zod schemas, made with the manual's setting, accept what the recorded servers answered.
import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as oas from '../../src/index.js';
import { decorated } from '../support/api.js';
import { project } from '../support/cli.js';
import { exec } from '../support/generators.js';
import { judgeFor, operationFor, recordings } from '../support/recordings.js';
import { skipBecause, TOOLS, withoutTools } from '../support/tools.js';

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

test.for(recordings)('zod accepts the answers of $name', { timeout: 180_000 }, async (recording, { skip }) => {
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

  if (!/:\d\d\+00:00"/.test(JSON.stringify(answers))) return;
  const withoutOffsets = CONFIG.replace('offset: true', 'offset: false');
  expect(await refusedFields(document, answers, withoutOffsets)).not.toEqual([]);
});
