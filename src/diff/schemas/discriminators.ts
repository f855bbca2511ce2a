import { mappingTarget } from '../../openapi/grammar/reference-kinds.js';
import { schemaNameIn } from '../../openapi/references/resolve.js';
import { alternativesOf } from '../../openapi/schemas/discriminators.js';
import { asDict, entriesOf, equal, textOf } from '../../value/value.js';
import { effectOf } from '../classify.js';
import { Cursor } from '../cursor.js';
import { eachPair } from '../pairing.js';
import type { CompareSchemas, Scope } from '../scope.js';
import type { NormalForm } from './normal-form.js';

/** The schema that each value of the discriminating property selects. */
function selections(discriminator: Cursor): Map<string, Cursor> {
  const { document, parent } = discriminator;
  const referring = ($ref: string): Cursor => new Cursor(document, { $ref }, discriminator.path, discriminator.subject);
  const mapped = entriesOf(asDict(discriminator.at('mapping').value)).map(
    ([value, text]) => [value, mappingTarget(textOf(text))] as const,
  );
  const mappedNames = new Set(mapped.map(([, target]) => schemaNameIn(document, target)));
  const implicit = alternativesOf(document, asDict(parent.value), parent.path)
    .filter((name) => !mappedNames.has(name) && name !== parent.path[2])
    .map((name) => [name, mappingTarget(name)] as const);
  return new Map([...implicit, ...mapped].map(([value, target]) => [value, referring(target)]));
}

const isUnion = ({ parent }: Cursor): boolean => parent.at('oneOf').exists || parent.at('anyOf').exists;

/** A subtype includes its base's discriminator, but admits none of its siblings. */
function ownDiscriminator(form: NormalForm): Cursor | undefined {
  const owner = form.common.parts.find(({ path }) => path.length === 3)?.path[2];
  return form.common.all('discriminator').find((found) => isUnion(found) || found.path[2] === (owner ?? found.path[2]));
}

export function compareDiscriminators(
  base: NormalForm,
  next: NormalForm,
  scope: Scope,
  compareSchemas: CompareSchemas,
): void {
  const [before, after] = [ownDiscriminator(base), ownDiscriminator(next)];
  if (!before || !after) {
    if (before ?? after) scope.reportPlain(before ?? base.site.absent(), after ?? next.site.absent(), 'discriminator');
    return;
  }
  const [oldName, newName] = [before.at('propertyName').value, after.at('propertyName').value];
  if (!equal(oldName, newName))
    scope.report({ aspect: 'discriminator', effect: 'changed', at: after, before: oldName, after: newName });
  scope.reportRest(before, after, ['propertyName', 'mapping'], 'discriminator.');

  const [olds, news] = [selections(before), selections(after)];
  const onlyIn = (these: Map<string, Cursor>, those: Map<string, Cursor>): string[] => {
    const targets = new Set([...those.values()].map((target) => target.target()?.subject.name));
    // A value that comes or goes with its branch is reported as that branch.
    return [...these].flatMap(([value, target]) =>
      those.has(value) || (isUnion(after) && !targets.has(target.target()?.subject.name)) ? [] : [value],
    );
  };
  const [lost, gained] = [onlyIn(olds, news), onlyIn(news, olds)];
  const effect = effectOf(lost.length === 0, gained.length === 0);
  if (effect) scope.report({ aspect: 'discriminator', effect, at: after, before: lost, after: gained });
  eachPair(olds, news, (old, current) => old && current && compareSchemas([old], [current], scope));
}
