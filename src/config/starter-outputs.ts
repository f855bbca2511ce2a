// The outputs of the config that `init` writes. They publish nothing marked, and build without a warning.

import { AUDIENCES_BY } from '../api-platform/audiences.js';
import { hide } from '../decorators/hide/index.js';
import { split } from '../decorators/split/index.js';
import { asOasError, OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { nodesWith } from '../openapi/grammar/part-index.js';
import { AUDIENCE_KEY } from '../openapi/marks/audiences.js';
import { INTERNAL_KEY } from '../openapi/marks/marks.js';
import { type Operation, operationsOf, placedOperation } from '../openapi/operations/operations.js';
import { NO_ENVIRONMENT } from '../pipeline/context.js';
import { runSteps } from '../pipeline/run.js';
import { TAG_PLACEHOLDER } from '../text/tag-pattern.js';
import { freeName, someOf } from '../text/wording.js';
import { PathSet } from '../value/path-tree.js';
import { equal } from '../value/value.js';
import { firstStage, stagesTo } from '../visibility/stage.js';
import { fileStems } from './each-pattern.js';

export const quoted = (text: string): string => JSON.stringify(text);

export const indented = (lines: readonly string[], depth: number): string[] =>
  lines.map((line) => ' '.repeat(depth) + line);

/** The first use of `client` has its options, and the other one refers to them. */
async function clientLines(document: Document): Promise<string[]> {
  const { routePrefixOf } = await import('../decorators/client/paths.js');
  const prefix = routePrefixOf(document);
  return [
    '# To require each field of an answer that cannot be null: requireFields: true',
    '# To choose a name: operationName: { listBooks: findBooks }, or typeName: { Book: Novel }',
    `- client: &client { edition: 2, typedIds: true${prefix ? `, routePrefix: ${quoted(prefix)}` : ''} }`,
  ];
}

/** The operations that no reader could call once the marked fields are hidden, since they require one. */
async function uncallableIn(document: Document, audience: string | undefined): Promise<Operation[]> {
  if (nodesWith(document, INTERNAL_KEY).length + nodesWith(document, AUDIENCE_KEY).length === 0) return [];
  const steps = [...(audience === undefined ? [] : [split({ tag: audience })]), hide()];
  // What stops these steps also stops the first run, which then says why.
  const stage = await runSteps(firstStage(document), steps, { ...NO_ENVIRONMENT, isQuiet: true }).catch(asOasError);
  if (stage instanceof OasError) return [];
  const warnings = stagesTo(stage).flatMap(({ guards }) =>
    guards.flatMap(({ operationWarnings = [] }) => operationWarnings),
  );
  const places = new PathSet(warnings.map(({ path }) => path));
  return operationsOf(document).filter((operation) =>
    places.covers(placedOperation(document, operation).operation.path),
  );
}

const HIDING = '- hide # what is marked x-internal, now or later';

function hidingLines(audience: string | undefined, uncallable: readonly Operation[]): string[] {
  if (uncallable.length === 0) return [HIDING];
  if (audience === 'internal') return ['# No hide here: these readers must send fields that are marked x-internal.'];
  return [
    HIDING,
    '# Each of these needs something that is hidden from these readers. Once that is settled, delete its line.',
    ...uncallable.map(
      ({ path, method }) => `- remove-operations: { path: ${quoted(path)}, method: ${quoted(method)} }`,
    ),
  ];
}

const approvalsFor = (stem: string): string => `api/${stem}.txt`;
const approving = (stem: string): string => `- hide: { approved: ${quoted(approvalsFor(stem))} }`;

/** How to have an output show only what someone has approved. */
function approvalAdvice(document: Document, lines: string): string[] {
  const resources = [...AUDIENCES_BY.tags.in(document).keys()].map(quoted);
  return [
    `# To publish only what you approve, uncomment the ${lines} below, and run \`oas-tool approve ${approvalsFor('public')}\`.`,
    ...(resources.length > 0 ? [`# That asks about each resource: ${someOf(resources, 8)}.`] : []),
  ];
}

const commented = (lines: readonly string[]): string[] => lines.map((line) => `# ${line}`);

export async function outputLines(
  document: Document,
  audiences: readonly string[],
  syntax: string,
  isForClient: boolean,
): Promise<string[]> {
  const stems = fileStems(audiences);
  const whole = freeName('full', '-', (name) => [...stems.values()].some((stem) => stem.toLowerCase() === name));
  const output = (folder: string, steps: readonly string[], ...keys: string[]): string[] => [
    `- file: ${quoted(`docs/${folder}/api.${syntax}`)}`,
    ...indented([...keys, ...(steps.length > 0 ? ['steps:', ...indented(steps, 2)] : [])], 2),
  ];
  const finishing = isForClient ? ['- client: *client # last, so that no name is taken from an internal part'] : [];
  const stepsAfterSplit = async (audience?: string): Promise<string[]> => [
    ...hidingLines(audience, await uncallableIn(document, audience)),
    ...finishing,
  ];

  async function unmarkedOutput(): Promise<string[]> {
    return nodesWith(document, INTERNAL_KEY).length > 0
      ? output('public', [
          ...approvalAdvice(document, 'line'),
          `# ${approving('public')}`,
          ...(await stepsAfterSplit()),
        ])
      : [...approvalAdvice(document, 'lines'), ...commented(output('public', [approving('public'), ...finishing]))];
  }

  async function audienceOutputs(): Promise<string[]> {
    const outputs = await Promise.all(
      Array.from(stems, async ([tag, stem]) => ({ tag, stem, steps: await stepsAfterSplit(tag) })),
    );
    if (isForClient && outputs.every(({ steps }) => equal(steps, [HIDING, ...finishing])))
      return [
        `# A split for each audience: today ${audiences.map(quoted).join(', ')}.`,
        ...output(TAG_PLACEHOLDER, [HIDING, ...finishing], 'each: { stripMarker: true }'),
      ];
    return outputs.flatMap(({ tag, stem, steps }) =>
      output(stem, [`- split: { tag: ${quoted(tag)}, stripMarker: true }`, ...steps]),
    );
  }

  return [
    '# Every operation, internal ones too. Do not publish this folder.',
    ...output(whole, isForClient ? await clientLines(document) : []),
    ...(stems.size > 0
      ? [`# A new field without a mark is published. To approve each one first, write: ${approving('AUDIENCE')}`]
      : []),
    ...(await (stems.size === 0 ? unmarkedOutput() : audienceOutputs())),
  ];
}
