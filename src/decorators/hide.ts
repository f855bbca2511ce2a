import { OasError } from '../error.js';
import { resourceNamed, tagsInUse } from '../openapi/api-platform/resources.js';
import { filterOperations } from '../openapi/filter/filter-operations.js';
import { type FilterRule, INTERNAL_FLAG, isFlagSet, misspellingsOf, nodesWith } from '../openapi/filter/rule.js';
import type { Operation } from '../openapi/operations/operations.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { type Context, defineDecorator } from '../pipeline/decorator.js';
import { applyFilter } from '../pipeline/filtering.js';
import { guardingOf } from '../pipeline/guards.js';
import { matchesGlob } from '../text/glob.js';
import { isNearMiss, namesListedIn, suggestion } from '../text/spelling.js';
import { child, type Dict, isContainer, keysOf } from '../value/value.js';

/** `Product.margin` and `Product::$margin` name a property with its owner. */
const withoutOwner = (glob: string): string => glob.replace(/^.*[.:$](?=\w)/, '');

const isClose = (glob: string, name: string): boolean =>
  [...namesListedIn(glob), withoutOwner(glob)].some(
    (part) => isNearMiss(part, name) || matchesGlob(part.toLowerCase(), name.toLowerCase()),
  );

/** The properties to hide by name, with a record of what the globs have met. */
class NamedProperties {
  private readonly matched = new Set<string>();
  private readonly spared = new Set<string>();

  constructor(
    private readonly globs: readonly string[],
    private readonly schemas: readonly string[],
  ) {}

  readonly rejects = (name: string, owners: () => readonly string[]): boolean => {
    const matching = this.globs.filter((glob) => matchesGlob(glob, name));
    if (matching.length === 0 && !this.globs.some((glob) => isClose(glob, name))) return false;
    const scopes = this.schemas.filter((glob) => owners().some((owner) => matchesGlob(glob, owner)));
    const isHidden = matching.length > 0 && (this.schemas.length === 0 || scopes.length > 0);
    if (isHidden) for (const glob of matching) this.matched.add(glob);
    else if (this.schemas.length === 0 || scopes.length > 0) this.spared.add(name);
    return isHidden;
  };

  /** A glob that hides nothing is a warning, unless it is one slip from a property that is then published. */
  checkMisses(context: Context): void {
    for (const glob of this.globs.filter((other) => !this.matched.has(other))) {
      const problem = `no property${this.schemas.length > 0 ? ' of these schemas' : ''} is named "${glob}".`;
      const close = [...this.spared].filter((name) => isClose(glob, name));
      if (close.length > 0) throw new OasError(problem + suggestion(glob, close));
      context.warn(problem);
    }
  }
}

function checkSchemaGlobs(document: Dict, input: Dict, globs: readonly string[], context: Context): void {
  const namesIn = (state: Dict): string[] => {
    const tags = tagsInUse(state);
    return keysOf(sectionOf(state, 'schemas')).flatMap((name) => [name, resourceNamed(name, tags)]);
  };
  const names = globs.length > 0 ? [...new Set([document, input].flatMap(namesIn))] : [];
  for (const glob of globs.filter((other) => !names.some((name) => matchesGlob(other, name)))) {
    const stem = glob.replaceAll('*', '');
    const close = names.filter((name) => isNearMiss(stem, name) || isClose(glob, name));
    if (close.length > 0) throw new OasError(`no schema is named "${glob}".${suggestion(stem, close)}`);
    context.warn(`no schema is named "${glob}".`);
  }
}

function flagRule(keys: readonly string[]): FilterRule {
  const misspellings = keys.map((key) => ({ key, isMisspelt: misspellingsOf(key) }));
  return {
    keys,
    rejects: (node) => keys.some((key) => isFlagSet(child(node, key))),
    overrules: () => false,
    doubt(node) {
      for (const written in node) {
        const meant = misspellings.find(({ isMisspelt }) => isMisspelt(written))?.key;
        if (meant && !isContainer(node[written]) && isFlagSet(node[written]))
          return `its key "${written}" is nearly the flag "${meant}". Correct the spelling, or give both to --flag.`;
      }
      return undefined;
    },
  };
}

export const hide = defineDecorator({
  name: 'hide',
  purpose: 'publish',
  summary: 'Remove whatever is flagged x-internal, or properties by name',
  example: "--property costPrice --schema 'Product*'",
  options: {
    flag: {
      type: 'list',
      placeholder: 'key',
      default: INTERNAL_FLAG,
      description: 'the key that flags a part as internal',
    },
    property: { type: 'list', placeholder: 'glob', description: 'also hide the properties of this name' },
    schema: { type: 'list', placeholder: 'glob', description: 'limit --property to these schemas or resources' },
  },
  apply(document, { flag, property, schema }, context) {
    if (schema.length > 0 && property.length === 0)
      throw new OasError('--schema only limits --property. Name the properties to hide.');
    if (flag.length === 0) throw new OasError('--flag needs a key.');
    const { input } = guardingOf(context, document);
    checkSchemaGlobs(document, input, schema, context);
    const named = new NamedProperties(property, schema);
    const rule: FilterRule = { ...flagRule(flag), ...(property.length > 0 && { rejectsProperty: named.rejects }) };
    const isKept = ({ node, item }: Operation): boolean => !rule.rejects(node) && !rule.rejects(item);
    const result = applyFilter(document, context, {
      name: 'hide',
      rule,
      withoutOperations: (whole) => filterOperations(whole, isKept, ({ item }) => !rule.rejects(item)),
      prune: pruneOrphans,
    });
    named.checkMisses(context);
    for (const key of flag.filter((other) => other !== INTERNAL_FLAG))
      if (nodesWith(input, [key]).length + nodesWith(document, [key]).length === 0)
        context.warn(`nothing has the flag "${key}".`);
    return result;
  },
});
