import { fieldNamed, type ParentSchema } from '../api-platform/envelopes.js';
import { isResponse, resourcesOf, type Variant } from '../api-platform/resources.js';
import { inGroup } from '../api-platform/schema-names.js';
import { OasError } from '../error.js';
import { fragmentOptions, loadFragments } from '../fragments/load.js';
import { mergeFragments } from '../fragments/merge/merge-fragment.js';
import { hasPlace } from '../fragments/merge/places.js';
import type { Merged, MergeIssue } from '../fragments/merge/result.js';
import { reportIssues } from '../fragments/report-issues.js';
import { filled, loneValuesIn, settleVariables } from '../fragments/variables.js';
import type { Document } from '../openapi/document.js';
import { one } from '../openapi/grammar/node-types.js';
import { allowsKey } from '../openapi/grammar/versions.js';
import { editOperations } from '../openapi/operations/edit.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { SHAPE_KEYWORDS } from '../openapi/schemas/parts.js';
import { editBodySchemas, specialize } from '../openapi/schemas/specialize.js';
import type { Context } from '../pipeline/context.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { detachOrphans } from '../pipeline/detached.js';
import type { History } from '../pipeline/history.js';
import { skipLeaks } from '../pipeline/skipping.js';
import { matchesAny, matchesGlob } from '../text/glob.js';
import { suggestion } from '../text/spelling.js';
import { mapDict, only as pick, set, setIn } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { PathSet } from '../value/path-tree.js';
import { pathKey, pointerTo } from '../value/pointer.js';
import { asDict, type Dict, isDict, keysOf, type Value } from '../value/value.js';

/** One field, as it stands in one variant. */
export interface Property {
  readonly variant: Variant;
  readonly parentSchema: ParentSchema;
  readonly key: string;
  /** `price`, or `size.width` in a nested object. */
  readonly field: string;
}

type PropertyEdit = (parentSchema: Dict, properties: readonly Property[]) => Dict;

const schemaOf = ({ parentSchema, key }: Property): Dict => asDict(asDict(parentSchema.value.properties)[key]);

export function propertiesOf(document: Document, resources: readonly string[]): Property[] {
  const model = resourcesOf(document);
  return model.classes
    .filter(({ name }) => resources.length === 0 || matchesAny(resources, name))
    .flatMap(({ variants }) => variants)
    .flatMap((variant) =>
      model.parentSchemasOf(variant).flatMap((parentSchema) =>
        keysOf(asDict(parentSchema.value.properties)).map((key) => ({
          variant,
          parentSchema,
          key,
          field: [...parentSchema.fieldPath, fieldNamed(parentSchema, key)].join('.'),
        })),
      ),
    );
}

/** The names are judged against the export too, since an audience may lack what they name. */
function warnOfUnknownNames(
  history: History,
  resources: readonly string[],
  globs: readonly string[],
  context: Context,
): void {
  const classes = history.namesKnown((document) => resourcesOf(document).classes.map(({ name }) => name));
  const unknown = resources.filter((glob) => !classes.some((name) => matchesGlob(glob, name)));
  for (const glob of unknown) context.warn(`no resource is named "${glob}".${suggestion(glob, classes)}`);
  const fields = history.namesKnown((document) => propertiesOf(document, resources).map(({ field }) => field));
  for (const glob of unknown.length > 0 ? [] : globs) {
    if (!fields.some((field) => matchesGlob(glob, field)))
      context.warn(`no selected resource has the property "${glob}".${suggestion(glob, fields)}`);
  }
}

function editedEverywhere(document: Document, properties: readonly Property[], edit: PropertyEdit): Document {
  const byParent = groupBy(properties, ({ parentSchema }) => pathKey(parentSchema.path));
  const parentSchemas = new PathSet(properties.map(({ parentSchema }) => parentSchema.path));
  return document.edit(parentSchemas, (parentSchema, path) =>
    edit(asDict(parentSchema), byParent.get(pathKey(path)) ?? []),
  );
}

/** A named schema that both sides use is copied for the side that is edited. */
function editedOnOneSide(
  document: Document,
  properties: readonly Property[],
  side: 'request' | 'response',
  edit: PropertyEdit,
  context: Context,
): Document {
  const inline = properties.filter(
    ({ variant }) =>
      variant.name === undefined && variant.uses.some((use) => isResponse(use) === (side === 'response')),
  );
  const idOf = (owner: string | undefined, parentSchema: Dict): string =>
    pathKey([owner ?? '', ...keysOf(asDict(parentSchema.properties))]);
  const named = groupBy(
    properties.filter(({ variant }) => variant.name !== undefined),
    ({ variant, parentSchema }) => idOf(variant.name, parentSchema.value),
  );
  return editInIsolation(editedEverywhere(document, inline, edit), (apart) =>
    specialize(apart, {
      editUses: (editSchema) =>
        editOperations(apart, ({ node }) => {
          const editBody = (body: Value): Value => editBodySchemas(apart, body, editSchema);
          if (side === 'request') return node.requestBody ? set(node, 'requestBody', editBody(node.requestBody)) : node;
          return isDict(node.responses) ? set(node, 'responses', mapDict(node.responses, editBody)) : node;
        }),
      edit: (schema, owner) => edit(schema, named.get(idOf(owner, schema)) ?? []),
      keywords: SHAPE_KEYWORDS,
      nameOfCopy: (name) => inGroup(name, side),
      onSkipped: (name) =>
        context.warn(`${name} is left as it is: both sides use it, and a discriminator knows it by its name.`),
    }),
  );
}

const ANNOTATION = /^(description|title|deprecated|readOnly|writeOnly|externalDocs|x-.*)$/;

/** JSON:API and HAL describe a relation by a link to it, which has a type of its own and takes only these. */
const annotationsOf = (fragment: Dict): Dict =>
  pick(
    fragment,
    keysOf(fragment).filter((keyword) => ANNOTATION.test(keyword)),
  );

export const mergeProperties = defineDecorator({
  name: 'merge-properties',
  summary: 'Merge one fragment into a property, in every variant of its resource',
  example: '--resource Book --property price --file price.yaml',
  author: 'fragment',
  options: {
    resource: {
      type: 'list',
      placeholder: 'glob',
      description: 'the resource, or a DTO such as Book.BookInput; by default, all',
    },
    property: {
      type: 'list',
      required: true,
      placeholder: 'glob',
      description: 'the property; size.width is a nested one',
    },
    in: { type: 'text', choices: ['request', 'response'], description: 'only on this side' },
    ...fragmentOptions("a property's schema"),
    append: { type: 'flag', description: 'add to descriptions, enum, required and examples instead of replacing them' },
  },
  async apply(document, { resource, property, in: side, only, append, ...sources }, context) {
    const { variables } = context;
    const { written: loaded, ...reading } = await loadFragments('merge-properties', sources, 'Schema', context);
    const written = loaded.map(({ value }) => value);
    if (
      written.some((fragment) =>
        ['paths', 'components', 'parameters', 'requestBody', 'responses', 'tags', 'security'].some(
          (key) => key in fragment,
        ),
      )
    )
      throw new OasError(
        "the fragment is a property's schema, such as { type: string }. For a part of the document, use merge.",
      );
    const fragments = written.map((fragment) => asDict(filled(fragment, variables)));
    const { history } = context;
    warnOfUnknownNames(history, resource, property, context);

    const selectedIn = (state: Document): Property[] =>
      propertiesOf(state, resource).filter(({ field }) => matchesAny(property, field));
    const properties = selectedIn(document);
    const options = { ...reading, only, append, untyped: loneValuesIn(written, variables) };
    const merges = new Map<string, Merged>();

    function editedProperty(schema: Dict, { parentSchema, key }: Property): Dict {
      const target = { value: asDict(asDict(schema.properties)[key]), path: [...parentSchema.path, 'properties', key] };
      const own = parentSchema.isLinks ? fragments.map(annotationsOf) : fragments;
      const merged = mergeFragments(document, target, 'Schema', own, options);
      merges.set(pathKey(target.path), merged);
      return setIn(schema, ['properties', key], merged.value);
    }

    const edit: PropertyEdit = (schema, own) => own.reduce(editedProperty, schema);
    const edited = side
      ? editedOnOneSide(document, properties, side, edit, context)
      : editedEverywhere(document, properties, edit);
    const explain = ({ place, part }: MergeIssue): string[] | undefined => {
      // A keyword that is to be removed need not be there, unless it is misspelt.
      if (place.length === 1 && part === undefined && allowsKey('Schema', String(place[0]), 0)) return [];
      const filter = history.restrictionThatCaused(
        (state) => !selectedIn(state).some((other) => hasPlace(state, schemaOf(other), one('Schema'), place)),
      );
      return filter === undefined ? undefined : [`skipped ${pointerTo(place).slice(2)}, which ${filter} removed.`];
    };
    reportIssues([...merges.values()], { noun: 'schema', explain }, context);
    const result = skipLeaks(detachOrphans(document, edited, context), context);
    return settleVariables(written, document, result, context);
  },
});
