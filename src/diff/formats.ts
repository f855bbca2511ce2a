// Which formats an edit touches, where the same thing is offered in several.

import { formatOf } from '../api-platform/formats.js';
import { resourcesOf, type Variant } from '../api-platform/resources.js';
import { familyOf, formatInName } from '../api-platform/schema-names.js';
import type { Document } from '../openapi/document.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { usageOf } from '../openapi/references/usage.js';
import { groupBy } from '../value/group-by.js';
import { cached, lazy } from '../value/memo.js';
import { keysOf } from '../value/value.js';
import type { Cursor } from './cursor.js';

export interface Offer {
  /** The format of the schema at a place. */
  readonly own: string;
  /** All the formats in which the same thing is offered. */
  readonly offered: readonly string[];
}

/** The formats that changed, or none if all did. */
export function onlyFormats(offers: readonly (Offer | undefined)[]): string[] {
  const changed = new Set(offers.flatMap((offer) => offer?.own ?? []));
  const isPartial = offers.some((offer) => offer?.offered.some((format) => !changed.has(format)));
  return isPartial ? [...changed].sort() : [];
}

export class Formats {
  private readonly usageIn = cached((document: Document) => usageOf(document));
  private readonly families = lazy(() => {
    const { uses } = this.usageIn(this.next);
    const used = keysOf(sectionOf(this.next, 'schemas')).filter((name) => uses({ section: 'schemas', name }));
    return groupBy(
      used.filter((name) => this.isInBoth(name)),
      familyOf,
    );
  });

  constructor(
    private readonly base: Document,
    private readonly next: Document,
  ) {}

  private isInBoth(name: string): boolean {
    return [this.base, this.next].every((document) => Object.hasOwn(sectionOf(document, 'schemas'), name));
  }

  /** The named schemas that stand for the same thing as this one: in the same bodies, or by their names. */
  private siblingsOf(document: Document, name: string): string[] {
    const variant = resourcesOf(document).variantAt(['components', 'schemas', name]);
    const sharesBody = ({ uses }: Variant): boolean =>
      uses.some((use) => variant?.uses.some(({ operation, role }) => operation === use.operation && role === use.role));
    const isInFamily = (other: string): boolean =>
      familyOf(other) === familyOf(name) && this.usageIn(document).uses({ section: 'schemas', name: other });
    return (variant?.owner.variants ?? []).flatMap((other) =>
      other.name !== undefined && (sharesBody(other) || isInFamily(other.name)) ? [other.name] : [],
    );
  }

  /** As far as the names that both documents have, and an inline body's media types, tell. */
  byNamesAt({ schemaName: name, inlineBody }: Cursor): Offer | undefined {
    if (name !== undefined)
      return { own: formatInName(name), offered: this.families().get(familyOf(name))?.map(formatInName) ?? [] };
    const mediaType = inlineBody?.parent;
    return mediaType && { own: formatOf(String(mediaType.path.at(-1))), offered: mediaType.parent.keys.map(formatOf) };
  }

  at(place: Cursor): Offer | undefined {
    const { document, schemaName: name } = place;
    if (name === undefined || this.isInBoth(name)) return this.byNamesAt(place);
    return { own: formatInName(name), offered: this.siblingsOf(document, name).map(formatInName) };
  }
}
