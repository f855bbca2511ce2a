// Follows a class, a field, a parameter or an operation through the steps of one output.

import { fieldNamed } from '../api-platform/envelopes.js';
import { partsIn } from '../api-platform/parts.js';
import { isNamedClass, resourcesOf } from '../api-platform/resources.js';
import type { Document } from '../openapi/document.js';
import { perDocument } from '../openapi/document.js';
import { isProperty, typeAt } from '../openapi/grammar/node-types.js';
import { sourceInWords } from '../openapi/marks/marks.js';
import {
  labelOf,
  type Operation,
  operationsOf,
  placedOperation,
  placedParameters,
} from '../openapi/operations/operations.js';
import { partAt } from '../openapi/part-names.js';
import { type Chain, chainsTo, referrerOf } from '../openapi/references/chains.js';
import { resolve } from '../openapi/references/resolve.js';
import type { Whereabouts } from '../report/chains.js';
import { someOf } from '../text/wording.js';
import { groupBy } from '../value/group-by.js';
import type { Path } from '../value/pointer.js';
import { isWithin } from '../value/pointer.js';
import { asDict, keysOf, textOf } from '../value/value.js';
import { following } from '../visibility/follow.js';
import type { Stage } from '../visibility/stage.js';
import { changeIn, documentBefore, restricts, stagesTo } from '../visibility/stage.js';
import { predicateFor, Removals } from './removals.js';

/** The places of each class, field, parameter and operation of a document, by the name that a user would give. */
export const partsOf = perDocument((document): ReadonlyMap<string, readonly Path[]> => {
  const resources = resourcesOf(document);
  const classes = resources.classes.filter(isNamedClass);
  // The search for parts finds only what an operation reaches, and `why` is also asked about what nothing uses.
  const parts = [
    ...classes.flatMap(({ name, variants }) => variants.map(({ path }) => ({ name, path }))),
    ...classes.flatMap(({ name, variants }) =>
      variants.flatMap(resources.parentSchemasOf).flatMap((parentSchema) =>
        keysOf(asDict(parentSchema.value.properties)).map((key) => ({
          name: [name, ...parentSchema.fieldPath, fieldNamed(parentSchema, key)].join('.'),
          path: [...parentSchema.path, 'properties', key],
        })),
      ),
    ),
  ];
  const parameters = operationsOf(document)
    .flatMap((operation) => placedParameters(document, operation))
    .map(({ value, path }) => ({ name: textOf(resolve(document, value)?.name), path }));
  // A class wins over a parameter of its name.
  const named = [parameters, partsIn(document, () => true), parts].flatMap((kind) => [
    ...groupBy(kind, ({ name }) => name),
  ]);
  return new Map(named.map(([name, alike]) => [name, alike.map(({ path }) => path)]));
});

const isParameter = (path: Path): boolean => typeAt(path) === 'Parameter';

/** The one that holds a place, or else all those that share it as a parameter of their path item. */
const operationsAround = (document: Document, path: Path): Operation[] =>
  operationsOf(document).filter((one) => {
    const { item, operation } = placedOperation(document, one);
    return isWithin(path, operation.path) || isWithin(path, [...item.path, 'parameters']);
  });

/** The operations that reach one of these places, each with its shortest chain of references. */
export function usesOf(document: Document, places: readonly Path[]): Chain[] {
  const schemas = new Set(places.filter((path) => path[1] === 'schemas').map((path) => String(path[2])));
  const inline = places
    .flatMap((path) => operationsAround(document, path))
    .map((one) => ({ from: labelOf(one), steps: [] }));
  const chains = [...inline, ...chainsTo(document, [...schemas])];
  return [...groupBy(chains, ({ from }) => from).values()].map(([first]) => first as Chain);
}

/** A field that is written into the operation counts as much as one of a schema on the way. */
const distanceOf = ({ steps }: Chain): number => steps.length + (steps[0]?.includes('.') ? 1 : 0);

/** Such as `Book.editor`, or `response 200.included of GET /books` if it stands in the operation itself. */
function lastReferenceOf(chain: Chain): string {
  const { from, steps } = chain;
  return referrerOf(chain) ?? (steps.length > 0 ? `${steps[0]} of ${from}` : from);
}

function reasonFor(stage: Stage, places: readonly Path[]): string | undefined {
  const document = documentBefore(stage);
  const removals = new Removals(stage);
  const isRestriction = restricts(stage);
  const [first = []] = places;
  const [own] = typeAt(first) === 'Operation' ? operationsAround(document, first) : [];
  if (own) return isRestriction ? `it is ${removals.reasonFor(own, predicateFor)}` : undefined;
  const mark = places
    .map((path) => removals.markAround(path))
    .find((found) => found && !['Operation', 'PathItem'].includes(typeAt(found.path) ?? ''));
  if (mark) return `${mark.source?.kind === 'part' ? 'its schema' : sourceInWords(mark)} is ${predicateFor(mark)}`;
  const behind = places.map((path) => removals.markBehind(path)).find(Boolean);
  if (behind) return `it refers to ${partAt(document, behind.path)}, which is ${predicateFor(behind)}`;
  const parents = places.filter((path) => isProperty(path) || isParameter(path)).map((path) => path.slice(0, -2));
  // Where the schema or the operation around it stays, the step took the part itself, whoever used it.
  if (parents.some((path) => changeIn(stage).forward.has(path))) return undefined;
  const nearestFirst = usesOf(document, places).sort((a, b) => distanceOf(a) - distanceOf(b));
  const users = nearestFirst.map((chain) => {
    const { from } = chain;
    const operation = operationsOf(document).find((other) => labelOf(other) === from);
    const isGone = operation && !operationsOf(stage.document).some((other) => labelOf(other) === from);
    if (!isGone) return lastReferenceOf(chain);
    return isRestriction ? `${from} (${removals.reasonFor(operation)})` : from;
  });
  return users.length > 0 ? `it was used only by ${someOf([...new Set(users)], 3)}` : 'no operation used it';
}

/** Gives nothing if no stage up to the final one has a part of that name. */
export function whereaboutsOf(name: string, final: Stage): Omit<Whereabouts, 'files'> | undefined {
  const stages = stagesTo(final);
  const origin = stages.find(({ document }) => partsOf(document).has(name));
  const places = origin && partsOf(origin.document).get(name);
  if (!places) return undefined;
  // A mark of our own finds its way through renames and copies, as any other does.
  const seeds = places.map((path) => ({ path, key: 'why', value: true, isLocal: true }));
  const followed = following(({ document }) => (document === origin.document ? seeds : []));
  const placesIn = (stage: Stage): Path[] =>
    followed(stage)
      .all.map(({ path }) => path)
      .filter((path) => isParameter(path) === places.some(isParameter) && stage.document.at(path) !== undefined);

  const remaining = placesIn(final);
  if (remaining.length > 0) return { isPresent: true, addedBy: origin.step, chains: usesOf(final.document, remaining) };
  const taking = stages.findLast(({ previous }) => previous && placesIn(previous).length > 0) as Required<Stage>;
  return { isPresent: false, chains: [], removedBy: taking.step, reason: reasonFor(taking, placesIn(taking.previous)) };
}
