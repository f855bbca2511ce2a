// A fragment names one schema, but the server may answer with another variant of the same class.

import { resourcesOf } from '../../api-platform/resources.js';
import type { Document } from '../../openapi/document.js';
import { someOf } from '../../text/wording.js';
import { valueAt } from '../../value/pointer.js';
import { asDict, child, type Dict, entriesOf, equal, keysOf } from '../../value/value.js';

/** A note for each field that the fragment has edited in some variants, and not in others that had it alike. */
export function variantsLeftBehind(before: Document, after: Document, fragment: Dict): string[] {
  const notes = entriesOf(asDict(valueAt(fragment, ['components', 'schemas']))).flatMap(([name, edit]) => {
    const path = ['components', 'schemas', name];
    const fields = before.at(path) === undefined ? [] : keysOf(asDict(child(edit, 'properties')));
    return fields.flatMap((field) => {
      const model = resourcesOf(before);
      const variant = model.variantAt(path);
      const [edited] = variant ? model.placesOf([variant], field).filter((place) => before.at(place)) : [];
      if (!variant || !edited || equal(before.at(edited), after.at(edited))) return [];
      const isOld = (place: typeof edited): boolean => equal(after.at(place), before.at(edited));
      const others = variant.owner.variants.flatMap(
        (other) => (model.placesOf([other], field).some(isOld) && other.name) || [],
      );
      return others.length > 0
        ? `${variant.owner.name}.${field} stays as it was in ${someOf(others, 3)}. merge-properties edits every variant.`
        : [];
    });
  });
  return [...new Set(notes)];
}
