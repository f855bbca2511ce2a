import { IDENTIFIERS, isOptionalInEnvelope, isPageLink } from '../api-platform/envelopes.js';
import { classOf, inGroup } from '../api-platform/schema-names.js';
import { editOperations } from '../openapi/operations/edit.js';
import { editInIsolation } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { withoutNull } from '../openapi/schemas/nullability.js';
import { SHAPE_KEYWORDS, withRequired } from '../openapi/schemas/parts.js';
import { editBodySchemas, specialize } from '../openapi/schemas/specialize.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';
import { matchesAny, matchesGlob } from '../text/glob.js';
import { suggestion } from '../text/spelling.js';
import { mapDict, set } from '../value/edit.js';
import { asDict, child, type Dict, isDict, keysOf } from '../value/value.js';

export const requireProperties = defineDecorator({
  name: 'require-properties',
  purpose: 'client',
  summary: 'Make the properties that responses always have required',
  example: "--name '*' --except 'deleted*'",
  options: {
    name: {
      type: 'list',
      placeholder: 'glob',
      description: `the properties to require, instead of ${IDENTIFIERS.join(', ')}`,
    },
    except: {
      type: 'list',
      placeholder: 'glob',
      description: 'leave these optional: a name, or a schema and a name as in Book.id',
    },
    notNull: { type: 'flag', description: 'also remove null from their types' },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { name: given, except, notNull, ...selector }, context) {
    const isSelected = selection(document, selector, context);
    const globs = given.length > 0 ? given : IDENTIFIERS;
    const seen = new Set<string>();
    const namesOf = (name: string, owner: string | undefined): string[] =>
      owner === undefined ? [name] : [name, `${classOf(owner)}.${name}`];

    const tighten = (schema: Dict, owner: string | undefined): Dict => {
      const properties = asDict(schema.properties);
      const wanted = keysOf(properties).filter((name) => {
        const names = namesOf(name, owner);
        for (const known of names) seen.add(known);
        const isWanted = isOptionalInEnvelope(properties, name)
          ? names.some((known) => globs.includes(known))
          : matchesAny(globs, ...names);
        const isNeverSure = isPageLink(properties, name) || child(properties[name], 'writeOnly') === true;
        return isWanted && !isNeverSure && !matchesAny(except, ...names);
      });
      if (wanted.length === 0) return schema;
      return set(
        withRequired(schema, wanted),
        'properties',
        mapDict(properties, (property, name) => (notNull && wanted.includes(name) ? withoutNull(property) : property)),
      );
    };

    const edited = editInIsolation(document, (apart) =>
      specialize(apart, {
        editUses: (edit) =>
          editOperations(apart, (operation) => {
            const { responses } = operation.node;
            // The response to a webhook is the client's to send.
            if (!isDict(responses) || operation.section !== 'paths' || !isSelected(operation)) return operation.node;
            return set(
              operation.node,
              'responses',
              mapDict(responses, (response) => editBodySchemas(apart, response, edit)),
            );
          }),
        edit: tighten,
        keywords: SHAPE_KEYWORDS,
        nameOfCopy: (name) => inGroup(name, 'response', 'read'),
        onSkipped: (name) =>
          context.warn(`${name} is left as it is: requests use it too, and a discriminator knows it by its name.`),
      }),
    );
    for (const glob of [...given, ...except])
      if (![...seen].some((name) => matchesGlob(glob, name)))
        context.warn(`no selected response has the property "${glob}".${suggestion(glob, seen)}`);
    return pruneOrphans(document, edited);
  },
});
