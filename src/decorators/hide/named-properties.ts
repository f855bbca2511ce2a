// `--property` and `--schema`: marks that the user gives by name.

import { resourcesOf } from '../../api-platform/resources.js';
import { OasError } from '../../error.js';
import { type Document, perDocument } from '../../openapi/document.js';
import type { Mark } from '../../openapi/marks/marks.js';
import type { Context } from '../../pipeline/context.js';
import type { History } from '../../pipeline/history.js';
import { matchesAny, matchesGlob } from '../../text/glob.js';
import { isNearMiss, namesListedIn, suggestion } from '../../text/spelling.js';
import type { Path } from '../../value/pointer.js';
import { isDict } from '../../value/value.js';

/** `Product.margin` and `Product::$margin` name a property with its owner. */
const withoutOwner = (glob: string): string => glob.replace(/^.*[.:$](?=\w)/, '');

const isClose = (glob: string, name: string): boolean =>
  [...namesListedIn(glob), withoutOwner(glob)].some(
    (part) => isNearMiss(part, name) || matchesGlob(part.toLowerCase(), name.toLowerCase()),
  );

const propertiesIn = perDocument((document) => {
  const found: { name: string; parentSchema: Path }[] = [];
  document.walk(({ properties }, type, path) => {
    if (type !== 'Schema' || !isDict(properties)) return;
    const parentSchema = [...path];
    for (const name in properties) found.push({ name, parentSchema });
  });
  return found;
});

export class NamedProperties {
  constructor(
    private readonly globs: readonly string[],
    private readonly schemas: readonly string[],
  ) {}

  /** Whether `--schema` names the class or the resource of a place, only its schema, or neither. */
  private scopeAt(document: Document, parentSchema: Path): 'class' | 'schema' | undefined {
    if (this.schemas.length === 0) return 'class';
    const variant = resourcesOf(document).variantAt(parentSchema);
    if (!variant) return undefined;
    if (matchesAny(this.schemas, variant.owner.name, variant.owner.resource)) return 'class';
    // An inline body goes by the names of the schemas that stand beside it in other formats.
    const beside = variant.uses.flatMap(({ operation }) => resourcesOf(document).returnedBy(operation));
    const names = (variant.name === undefined ? beside : [variant]).flatMap(({ name }) => name ?? []);
    return matchesAny(this.schemas, ...names) ? 'schema' : undefined;
  }

  marksIn(document: Document): Mark[] {
    if (this.globs.length === 0) return [];
    return propertiesIn(document).flatMap(({ name, parentSchema }) => {
      const scope = matchesAny(this.globs, name) && this.scopeAt(document, parentSchema);
      const path = scope && [...parentSchema, 'properties', name];
      return path ? [{ path, key: '--property', value: true, isLocal: scope === 'schema' }] : [];
    });
  }

  /** A glob is judged against the export too, since one audience may lack what another must not see. */
  checkSchemas(history: History, context: Context): void {
    if (this.schemas.length === 0) return;
    const names = history.namesKnown((document) =>
      resourcesOf(document).classes.flatMap(({ resource, variants }) => [
        ...variants.flatMap(({ name }) => name ?? []),
        resource,
      ]),
    );
    for (const glob of this.schemas.filter((other) => !matchesAny([other], ...names))) {
      const stem = glob.replaceAll('*', '');
      const close = names.filter((name) => isNearMiss(stem, name) || isClose(glob, name));
      if (close.length > 0) throw new OasError(`no schema is named "${glob}".${suggestion(stem, close)}`);
      context.warn(`no schema is named "${glob}".`);
    }
  }

  /** A glob that names nothing is a warning, unless it is one slip from a property that is then published. */
  checkProperties(history: History, result: Document, context: Context): void {
    const names = history.namesKnown((document) => this.marksIn(document).map(({ path }) => String(path.at(-1))));
    for (const glob of this.globs.filter((other) => !matchesAny([other], ...names))) {
      const problem = `no property${this.schemas.length > 0 ? ' of these schemas' : ''} is named "${glob}".`;
      const close = propertiesIn(result).flatMap(({ name, parentSchema }) =>
        isClose(glob, name) && this.scopeAt(result, parentSchema) ? [name] : [],
      );
      if (close.length > 0) throw new OasError(problem + suggestion(glob, close));
      context.warn(problem);
    }
  }
}
