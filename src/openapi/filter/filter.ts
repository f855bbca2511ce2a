import { originOf } from '../../value/edit.js';
import { lazy } from '../../value/memo.js';
import { PathSet } from '../../value/path-set.js';
import { type Path, valueAt } from '../../value/pointer.js';
import { asDict, child, type Dict, isDict, keysOf, textOf } from '../../value/value.js';
import { includedEntries, noLongerServed } from '../api-platform/json-api.js';
import { Resources } from '../api-platform/resources.js';
import { isProperty, typeAt } from '../grammar/node-types.js';
import { originsIn, walk } from '../grammar/walk.js';
import { labelOf, operationsAt, operationsOf, tagsOf } from '../operations/operations.js';
import { schemaNameIn } from '../references/resolve.js';
import { type Placed, schemaParts } from '../schemas/parts.js';
import { HiddenFields } from './hidden-fields.js';
import { lostRequirements } from './lost-requirements.js';
import { removeParts } from './remove-parts.js';
import { type FilterRule, nodesWith } from './rule.js';
import { Traces } from './traces.js';
import { TwinParameters } from './twin-parameters.js';

/** The argument that takes marks in PHP. Inside an `openapiContext` it is exported as a key, with the marks below it. */
const PHP_ARGUMENT = /^(x-)?extension_?properties$/i;

/** The places that a mark rejects: the marked object, or the operations that a marked path item speaks for. */
function placesRejectedBy(rule: FilterRule, { value, path }: Placed<Dict>): Path[] {
  if (!rule.rejects(value)) return [];
  if (typeAt(path) === 'Extension' && PHP_ARGUMENT.test(String(path.at(-1)))) return [path.slice(0, -1)];
  if (typeAt(path) !== 'PathItem') return [path];
  const operations = operationsAt({ section: 'paths', path: '', item: value });
  const rejected = operations.filter(({ node }) => !rule.overrules(node));
  return rejected.length === operations.length ? [path] : rejected.map(({ keys }) => [...path, ...keys]);
}

/** A mark on the items of a list is one on the list. */
const withoutItems = (path: Path): Path =>
  path.at(-1) === 'items' && !isProperty(path) ? withoutItems(path.slice(0, -1)) : path;

/** Takes out what a rule rejects below the operations, and recognises it in any later state of the document. */
export class Filter {
  private readonly resources: () => Resources;
  private readonly fields: HiddenFields;
  private readonly twins: TwinParameters;
  private readonly tags = new Set<string>();
  private readonly isUnserved: () => (document: Dict, name: string) => boolean;

  /** `earlier` are the pipeline's input and the step's own: a step between them may have dropped the only marked variant. */
  constructor(
    private readonly rule: FilterRule,
    earlier: readonly Dict[],
    keptOperations: Dict,
  ) {
    this.resources = lazy(() => new Resources(earlier));
    this.fields = new HiddenFields(this.resources);
    this.twins = new TwinParameters(rule.keys);
    this.isUnserved = lazy(() => noLongerServed(earlier, keptOperations, this.resources()));
    const [latest, ...older] = earlier.toReversed();
    const stillThere = lazy(() => originsIn(latest as Dict));
    for (const document of earlier) {
      for (const { value, path } of nodesWith(document, rule.keys)) {
        // Where the marked object is still there, its present mark counts: a step may have changed it on purpose.
        if (!rule.rejects(value) || (older.includes(document) && stillThere().has(originOf(value)))) continue;
        if (isProperty(withoutItems(path))) this.fields.add(document, withoutItems(path), 'resource');
        else if (typeAt(path) === 'Tag') this.tags.add(textOf(value.name));
        else this.twins.add(document, withoutItems(path));
      }
    }
  }

  /** The parts that must not be in the document. */
  private rejectedIn(document: Dict): Path[] {
    const { rule, fields } = this;
    const paths: Path[] = [];
    walk(document, 'Document', (value, type, path) => {
      if (rule.keys.some((key) => Object.hasOwn(value, key)))
        paths.push(...placesRejectedBy(rule, { value, path: [...path] }));
      if (type === 'Tag' && this.tags.has(textOf(value.name))) paths.push([...path]);
      if (type === 'Operation' || type === 'PathItem') paths.push(...this.twins.in({ value, path }));
      if (type !== 'Schema' || !isDict(value.properties)) return;
      for (const name in value.properties) {
        const isNamed = rule.rejectsProperty?.(name, () => fields.ownerNames(document, path));
        if (isNamed || fields.hides(document, path, name)) paths.push([...path, 'properties', name]);
      }
      for (const entry of includedEntries({ value, path })) {
        const name = schemaNameIn(document, textOf(child(entry.value, '$ref')));
        if (name !== undefined && this.isUnserved()(document, name)) paths.push(entry.path);
      }
    });
    return paths;
  }

  private tracesIn(document: Dict): Path[] {
    return new Traces(document, this.fields, this.tags, this.resources).paths;
  }

  /** A property may also go because its schema did, or the `allOf` member that declared it. */
  private recordLostProperties(document: Dict, removed: readonly Path[]): void {
    const gone = new PathSet(removed);
    for (const path of removed) {
      if (isProperty(path)) this.fields.add(document, path, 'schema');
      const holder = path.slice(0, -2);
      if (path.at(-2) !== 'allOf' || typeAt(holder) !== 'Schema') continue;
      const namesIn = (parts: readonly Placed<Dict>[]): string[] =>
        parts.flatMap(({ value }) => keysOf(asDict(value.properties)));
      const partsAt = (place: Path): Placed<Dict>[] =>
        schemaParts(document, { value: valueAt(document, place), path: place });
      const remaining = namesIn(partsAt(holder).filter((part) => !gone.covers(part.path)));
      for (const name of namesIn(partsAt(path)))
        if (!remaining.includes(name)) this.fields.add(document, [...holder, 'properties', name], 'schema');
    }
  }

  removeFrom(document: Dict, warn: (message: string) => void): Dict {
    const removal = removeParts(document, this.rejectedIn(document));
    this.recordLostProperties(document, removal.paths);
    if (removal.paths.length > 0) lostRequirements(document, new PathSet(removal.paths)).forEach(warn);
    for (const operation of this.tags.size > 0 ? operationsOf(removal.document) : []) {
      const tags = tagsOf(operation);
      if (tags.length > 0 && tags.every((tag) => this.tags.has(tag)))
        warn(
          `${labelOf(operation)} stays, though its tag "${tags[0]}" is hidden. If it is internal, mark the operation too.`,
        );
    }
    return removeParts(removal.document, this.tracesIn(removal.document)).document;
  }

  /** What the filter would take out of a later document. */
  leaksIn(document: Dict): Path[] {
    return [...this.rejectedIn(document), ...this.tracesIn(document)];
  }

  /** The objects that may have passed only because of a typing mistake. */
  nearMissesIn(document: Dict): { path: Path; doubt: string }[] {
    const found: { path: Path; doubt: string }[] = [];
    walk(document, 'Document', (node, type, path) => {
      // The keys of a requirement are the names of schemes.
      const doubt = type === 'SecurityRequirement' ? undefined : this.rule.doubt(node, type);
      if (doubt) found.push({ path: [...path], doubt });
    });
    return found;
  }
}
