// Gives a difference the subject that it has in every format, so that one edit reads as one.

import { isJsonApi, memberOf, withoutEnvelopes } from '../api-platform/envelopes.js';
import { isNamedClass, resourcesOf } from '../api-platform/resources.js';
import { isProperty } from '../openapi/grammar/node-types.js';
import { blamed } from './blame.js';
import type { Cursor } from './cursor.js';
import type { ScopedDifference } from './scope.js';
import { below, type Subject, subjectOf } from './subject.js';

export interface AttributedDifference extends ScopedDifference {
  /** As the comparison found it. */
  readonly original: ScopedDifference;
}

/** The steps of a field path that follow its first `count` properties. */
function afterProperties(fieldPath: readonly string[], count: number): readonly string[] {
  const properties = fieldPath.flatMap((step, index) => (step.startsWith('.') ? [index] : []));
  return fieldPath.slice((properties[count - 1] ?? -1) + 1);
}

/** A body that is written inline is the class that it stands for, and its fields are the same under any envelope. */
function subjectInBody(place: Cursor): Subject {
  const { document, path, subject, inlineBody: body } = place;
  if (!body) return subject;
  const properties = path.map((_, index) => path.slice(0, index + 1)).filter(isProperty);
  const hasSeveralFormats = body.parent.parent.keys.length > 1;
  // The model of a large document takes time, so it is asked only where an envelope may be in the way.
  if (!isJsonApi(body) && !(hasSeveralFormats && properties.length > 0)) return subject;
  const resources = resourcesOf(document);
  const owner = resources.variantAt(path)?.owner;
  if (!owner) return subject;
  const isNamed = isNamedClass(owner);
  const ofClass = subjectOf('class', owner.name);
  const ofBody = { ...subject, fieldPath: memberOf(document, body) ? ['[]'] : [] };

  const fields = properties.map((property) => resources.fieldAt(property));
  const depth = fields.findLastIndex((field) => field?.fieldPath.length === 0);
  const field = fields[depth];
  if (field)
    return below(isNamed ? ofClass : ofBody, `.${field.name}`, ...afterProperties(subject.fieldPath, depth + 1));
  return isNamed && isJsonApi(body) ? below(ofClass, ...subject.fieldPath) : subject;
}

export function attributed(original: ScopedDifference): AttributedDifference {
  const place = blamed(original.at, original.scope.circumstances.blame);
  const subject = subjectInBody(place);
  return {
    ...original,
    at: place.named({ ...subject, fieldPath: [withoutEnvelopes(subject.fieldPath.join(''))] }),
    gap: place === original.at ? original.gap : undefined,
    original,
  };
}
