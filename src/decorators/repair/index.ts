import { minorVersionOf } from '../../openapi/grammar/versions.js';
import { rewrite } from '../../openapi/grammar/walk.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { pointerTo } from '../../value/pointer.js';
import type { Dict } from '../../value/value.js';
import {
  foreignKey,
  missingDescription,
  numericVersion,
  oauthUrl,
  optionalPathParameter,
  queryOnlyKey,
} from './fields.js';
import { componentName, danglingLink } from './references.js';
import type { DocumentRule, Rule } from './rule.js';
import { missingItems, nullable, phpType } from './schemas.js';
import { emptyArray, listAsObject, nullValue, securityMap } from './shapes.js';

/** In order: the later rules rely on the shapes that the earlier ones mend. */
const RULES: Readonly<Record<string, Rule>> = {
  'null-value': nullValue,
  'empty-array': emptyArray,
  'list-as-object': listAsObject,
  'security-map': securityMap,
  'missing-description': missingDescription,
  'optional-path-parameter': optionalPathParameter,
  'query-only-key': queryOnlyKey,
  'oauth-url': oauthUrl,
  'numeric-version': numericVersion,
  'php-type': phpType,
  nullable,
  'missing-items': missingItems,
  'foreign-key': foreignKey,
};

/** These need the whole document, and run last. */
const DOCUMENT_RULES: Readonly<Record<string, DocumentRule>> = {
  'component-name': componentName,
  'dangling-link': danglingLink,
};

export const repair = defineDecorator({
  name: 'repair',
  summary: 'Mend the faults that make an export invalid OpenAPI',
  example: '--skip nullable',
  options: {
    skip: {
      type: 'list',
      placeholder: 'kind',
      choices: Object.keys({ ...RULES, ...DOCUMENT_RULES }),
      description: 'a kind of fault to leave',
    },
  },
  apply(document, { skip }, context) {
    const minor = minorVersionOf(document);
    const rules = Object.entries(RULES).filter(([kind]) => !skip.includes(kind));
    const counts = new Map<string, number>();
    const left = new Set<string>();
    const mendOnce = (current: Dict): Dict =>
      rewrite(current, 'Document', (node, type, path) => {
        if (type === 'Extension') return node;
        const site = {
          type,
          path,
          minor,
          leave: (reason: string) => left.add(`${pointerTo(path)} is left as it is: ${reason}.`),
        };
        return rules.reduce((faulty, [kind, rule]) => {
          const mended = rule(faulty, site);
          if (mended !== faulty) counts.set(kind, (counts.get(kind) ?? 0) + 1);
          return mended;
        }, node);
      });

    // A mended shape can bring an object to light, such as a response written as `[]`.
    let [previous, mended] = [document, mendOnce(document)];
    while (mended !== previous) [previous, mended] = [mended, mendOnce(mended)];

    for (const [kind, rule] of Object.entries(DOCUMENT_RULES).filter(([name]) => !skip.includes(name))) {
      const outcome = rule(mended, (reason) => left.add(reason));
      if (outcome.faults > 0) counts.set(kind, outcome.faults);
      mended = outcome.document;
    }
    for (const [kind, amount] of counts) context.note(`${kind}: ${amount}`);
    for (const warning of left) context.warn(warning);
    return mended;
  },
});
