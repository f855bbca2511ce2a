// What a class does in a loop over the schemas: the same edit of a field in each of its variants.

import { isResponse } from '../api-platform/resources.js';
import { type Property, propertiesOf } from '../decorators/merge-properties.js';
import { one } from '../openapi/grammar/node-types.js';
import type { Placed } from '../openapi/schemas/parts.js';
import { groupBy } from '../value/group-by.js';
import { asDict, asList, child, type Dict, equal } from '../value/value.js';
import { type Edit, editsBetween } from './edits.js';
import { entryFor, trialOf } from './fragment.js';
import { quoted } from './overlay.js';
import type { Plan } from './plan.js';
import { oneOrMore } from './print.js';
import { type Candidate, optionsOf, rulesAmong, type Scope } from './rules.js';
import { FEWEST_FOR_A_RULE } from './selectors.js';
import { capitalized, editsInWords, listed, TODAYS_FIELDS_ONLY } from './wording.js';

interface Pair extends Property, Placed<Dict> {
  readonly isRemoved: boolean;
  readonly edits: readonly Edit[];
}

interface Fields extends Scope {
  readonly members: readonly Pair[];
  readonly words: string;
}

/** The properties of the schemas that the target uses. */
function pairsIn({ document, target, edits }: Plan): Pair[] {
  if (!edits.some(({ path }) => path.slice(0, -1).includes('properties'))) return [];
  return propertiesOf(document, []).flatMap((property) => {
    const { parentSchema, key } = property;
    const parent = target.at(parentSchema.path);
    if (parent === undefined || child(parent, '$ref') !== undefined) return [];
    const [value, wanted] = [parentSchema.value, parent].map((schema) => child(child(schema, 'properties'), key));
    const own = wanted === undefined || equal(value, wanted) ? [] : editsBetween(value, wanted, one('Schema'));
    const path = [...parentSchema.path, 'properties', key];
    return { ...property, value: asDict(value), path, isRemoved: wanted === undefined, edits: own };
  });
}

const ownerOf = ({ variant }: Pair): string => variant.owner.name;
const fieldOf = ({ field }: Pair): string => field;
const namesOf = (pairs: readonly Pair[], nameOf: (pair: Pair) => string): string[] => [...new Set(pairs.map(nameOf))];

/** A list of names may stand for a rule that the documents do not show, such as "every date". */
const caveatFor = (selectors: readonly Dict[]): string =>
  selectors.flatMap(Object.values).some(Array.isArray) ? ` ${TODAYS_FIELDS_ONLY}` : '';

/** Fields that every variant of the same classes has lost. */
interface Removal {
  /** Those classes, or none for all. */
  readonly schemas: readonly string[];
  readonly pairs: readonly Pair[];
  /** Whether no named schema keeps a field of such a name. */
  readonly isEverywhere: boolean;
}

function removalsIn(plan: Plan): Removal[] {
  const removals = Array.from(groupBy(pairsIn(plan), fieldOf).values()).flatMap((all) => {
    const classes = [...groupBy(all, ownerOf).values()].filter((own) => own.every(({ isRemoved }) => isRemoved));
    const isNamed = classes.every((own) => own.some(({ variant }) => variant.name !== undefined));
    const pairs = classes.flat();
    const isEverywhere = all.every(({ isRemoved, variant }) => isRemoved || variant.name === undefined);
    const schemas = pairs.length === all.length && classes.length > 1 ? [] : namesOf(pairs, ownerOf);
    return classes.length > 0 && isNamed ? { pairs, isEverywhere, schemas } : [];
  });
  return Array.from(groupBy(removals, ({ schemas }) => schemas.join()).values(), (own) => ({
    pairs: own.flatMap(({ pairs }) => pairs),
    isEverywhere: own.every(({ isEverywhere }) => isEverywhere),
    schemas: own[0]?.schemas ?? [],
  }));
}

export async function hideFields(plan: Plan): Promise<void> {
  for (const { pairs, schemas } of removalsIn(plan)) {
    const fields = namesOf(pairs, fieldOf);
    const options = { property: oneOrMore(fields), ...(schemas.length > 0 && { schema: oneOrMore(schemas) }) };
    const comment = `Removes ${listed(fields)} from every variant of ${listed(schemas) || 'every class'}, and whatever is marked x-internal.`;
    await plan.addIfRight({ name: 'hide', options, comment: comment + caveatFor([options]) });
  }
}

/** `hide` also takes the marked parts, and a field's filters and entries in `required`. A class may have left those. */
export async function removeFieldsAlone(plan: Plan): Promise<void> {
  for (const { pairs, isEverywhere } of removalsIn(plan)) {
    const keyOf = ({ key }: Pair): string => key;
    const keys = namesOf(pairs, keyOf);
    const variants = [...new Set(pairs.flatMap(({ variant }) => variant.name ?? []))];
    const schemas = `$.components.schemas${isEverywhere ? '' : `[${variants.map(quoted).join(', ')}]`}`;
    const unrequired = pairs.filter(({ parentSchema: { value, path }, key }) => {
      const [before, after] = [value, plan.target.at(path)].map((schema) =>
        asList(child(schema, 'required')).includes(key),
      );
      return before && !after;
    });
    const tests = namesOf(unrequired, keyOf).map((key) => `@ == ${quoted(key)}`);
    const targets = [
      `${schemas}..properties[${keys.map(quoted).join(', ')}]`,
      ...(tests.length > 0 ? [`${schemas}..required[?${tests.join(' || ')}]`] : []),
    ];
    const comment = [
      `Removes ${listed(keys)} from ${isEverywhere ? 'every named schema' : listed(variants)}.`,
      ...(isEverywhere && keys.length === 1 ? [] : [TODAYS_FIELDS_ONLY]),
      'hide would remove more than your class does, such as filters or whatever is marked x-internal.',
    ].join(' ');
    const actions = targets.map((target) => ({ target, remove: true }));
    await plan.addIfRight({ name: 'overlay', options: { actions }, comment });
  }
}

/** An edit inside a nested property is offered for that property. */
function candidatesFor(edit: Edit): Candidate[] {
  const [entry, whole] = [entryFor(edit, 'Schema'), entryFor(edit, 'Schema', true)];
  if (!entry || edit.path.slice(0, -2).includes('properties')) return [];
  const wholeEntry = equal(entry.value, whole?.value) ? undefined : whole;
  return [{ entry, wholeEntry, modes: [{}, { only: 'absent' }, { only: 'present' }], stated: edit, rank: 0 }];
}

/** The selections that cover the properties, the widest first. */
function* scopesFor(wanted: readonly Pair[], all: readonly Pair[]): Generator<Omit<Fields, 'cost'>> {
  const [fields, classes] = [namesOf(wanted, fieldOf), namesOf(wanted, ownerOf)];
  if (fields.length >= FEWEST_FOR_A_RULE) yield { selectors: [{ property: '**' }], members: all, words: 'every field' };
  const named = all.filter(({ field }) => fields.includes(field));
  const property = oneOrMore(fields);
  if (classes.length > 1)
    yield { selectors: [{ property }], members: named, words: `${listed(fields)} of every class` };
  const selector = { resource: oneOrMore(classes), property };
  const members = named.filter((pair) => classes.includes(ownerOf(pair)));
  const words = `${listed(fields)} of ${listed(classes)}`;
  yield { selectors: [selector], members, words: `${words}, in every variant` };
  for (const side of ['response', 'request']) {
    const isOnSide = ({ variant }: Pair): boolean =>
      variant.uses.length === 0
        ? side === 'response'
        : variant.uses.some((use) => isResponse(use) === (side === 'response'));
    if (wanted.every(isOnSide))
      yield {
        selectors: [{ ...selector, in: side }],
        members: members.filter(isOnSide),
        words: `${words}, in every ${side}`,
      };
  }
}

export async function editFieldsByRules(plan: Plan): Promise<void> {
  const { document } = plan;
  const all = pairsIn(plan).filter(({ isRemoved }) => !isRemoved);
  const rules = rulesAmong<Pair, Fields>({
    all,
    candidatesFor,
    trial: (entries, mode) => trialOf(document, entries, 'Schema', mode),
    scopeOf(wanted, isHarmed) {
      let cost = 0;
      for (const scope of scopesFor(wanted, all)) {
        if (!scope.members.some(isHarmed)) return { ...scope, cost };
        cost++;
      }
      return undefined;
    },
    membersOf: ({ members }) => members,
  });
  for (const rule of rules) {
    const action = capitalized(editsInWords(rule.candidates.map(({ stated }) => stated)));
    const comment = `${action} for ${rule.scope.words}.${caveatFor(rule.scope.selectors)}`;
    for (const options of optionsOf(rule, 'Schema'))
      await plan.addIfRight({ name: 'merge-properties', options, comment });
  }
}
