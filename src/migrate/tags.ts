// The root tags, and their order.

import { OTHER_TAGS } from '../fragments/merge/tags.js';
import { REPLACE } from '../fragments/replacements.js';
import { compareTexts } from '../text/identifiers.js';
import { asDict, asList, child, equal, textOf, type Value } from '../value/value.js';
import { tagNamesIn, withoutLeftovers } from './comparison.js';
import { isAt } from './edits.js';
import { entryFor, fragmentOf } from './fragment.js';
import type { Plan } from './plan.js';
import { escaped } from './print.js';
import { FEWEST_FOR_A_RULE } from './selectors.js';
import { capitalized, editsInWords } from './wording.js';

/** The longest stretch of the wanted order that the `untouched` tags have already. */
function longestStretch(wanted: readonly string[], untouched: readonly string[]): string[] {
  let longest: string[] = [];
  let stretch: string[] = [];
  for (const name of wanted) {
    const index = untouched.indexOf(name);
    stretch = index < 0 ? [] : index > untouched.indexOf(stretch.at(-1) ?? '') ? [...stretch, name] : [name];
    if (stretch.length > longest.length) longest = stretch;
  }
  return longest;
}

export async function editTags(plan: Plan): Promise<void> {
  const [names, wanted] = [tagNamesIn(withoutLeftovers(plan.document)), tagNamesIn(plan.target)];
  const edits = plan.edits.filter((edit) => isAt(edit, 'tags'));
  const staying = names.filter((name) => wanted.includes(name));
  if (staying.length * 2 < names.length) {
    const fragment = { tags: wanted.length > 0 ? { [REPLACE]: escaped(asList(plan.target.root.tags)) } : null };
    await plan.add({
      name: 'merge',
      options: { fragment },
      comment: 'Replaces the tags, so a new resource gets none.',
    });
    return;
  }
  const isMoved = !equal([...staying, ...wanted.filter((name) => !names.includes(name))], wanted);
  const isSorted = isMoved && wanted.length > FEWEST_FOR_A_RULE && equal(wanted, wanted.toSorted(compareTexts));
  const entries = edits.flatMap((edit) => entryFor(edit, 'Document') ?? []);
  const written = new Map(asList(fragmentOf(entries, 'Document').tags).map((tag) => [textOf(child(tag, 'name')), tag]));
  const tagFor = (name: string): Value | undefined => written.get(textOf(escaped(name)));
  const others = longestStretch(
    wanted,
    staying.filter((name) => !tagFor(name)),
  );
  const ordered = wanted.flatMap((name) => {
    if (others.includes(name)) return name === others[0] ? { name: OTHER_TAGS } : [];
    return asDict(tagFor(name) ?? escaped({ name }));
  });
  const isOrdered = isMoved && !isSorted;
  if (isOrdered || entries.length > 0) {
    const actions = [
      ...(entries.length > 0 ? [editsInWords(edits)] : []),
      ...(isOrdered ? ['sets the order of the tags'] : []),
    ];
    const tags = isOrdered ? [...ordered, ...(others.length > 0 ? [] : [{ name: OTHER_TAGS }])] : [...written.values()];
    const comment = `${capitalized(actions.join(', and '))}.${isOrdered ? ' The star stands for all other tags.' : ''}`;
    await plan.add({ name: 'merge', options: { fragment: { tags } }, comment });
  }
  if (isSorted)
    await plan.add({
      name: 'sort',
      options: {},
      comment: 'Sorts the tags by name, and also the paths and the components.',
    });
}
