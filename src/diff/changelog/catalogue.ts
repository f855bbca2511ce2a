// An API as its customers know it: operations under resources, and fields by the way to them.

import { isFormatBase, memberOf, withoutEnvelopes } from '../../api-platform/envelopes.js';
import { resourcesOf } from '../../api-platform/resources.js';
import { classNamed, classOf } from '../../api-platform/schema-names.js';
import type { Document } from '../../openapi/document.js';
import { labelOf, type Operation, operationsOf, placedOperation, tagsOf } from '../../openapi/operations/operations.js';
import { referredName, resolve } from '../../openapi/references/resolve.js';
import { inlineParts, type Placed, placedAt, placedIn, placedMembers } from '../../openapi/schemas/parts.js';
import { bareSpelling } from '../../text/spelling.js';
import { cached, lazy } from '../../value/memo.js';
import { asDict, keysOf, textOf } from '../../value/value.js';
import { resourceOfOperation } from '../identity.js';
import type { Side } from '../scope.js';

/** A request, or one response. */
export interface Message {
  readonly side: Side;
  /** Empty for a request. */
  readonly status: string;
  readonly mediaTypes: readonly string[];
  /** For each class in it, the ways to its objects, such as `Order.lines[]`. The body itself may have no name. */
  readonly ways: () => ReadonlyMap<string, readonly string[]>;
}

export interface Listed {
  readonly label: string;
  readonly method: string;
  readonly path: string;
  readonly isWebhook: boolean;
  readonly resource: string;
  readonly summary: string;
  readonly messages: readonly Message[];
}

interface Embedding {
  readonly schema: string;
  /** Empty for a schema that is a part of the same object. */
  readonly fieldPath: string;
}

/** A class that has more ways to it than these is called by its name. */
export const MOST_WAYS = 6;

export const isError = (status: string): boolean => /^[45]/.test(status);

/** Whether a tag or a path's segment is the name of a class, perhaps in the plural. */
function isNamedAfter(resource: string, name: string): boolean {
  const [plural, singular] = [bareSpelling(resource), bareSpelling(name)];
  return [singular, `${singular}s`, `${singular}es`, singular.replace(/y$/, 'ies')].includes(plural);
}

export class Catalogue {
  readonly operations: ReadonlyMap<string, Listed>;
  private readonly tags: ReadonlySet<string>;

  constructor(private readonly document: Document) {
    const operations = operationsOf(document);
    this.tags = new Set(operations.flatMap(tagsOf));
    this.operations = new Map(operations.map((operation) => [labelOf(operation), this.listed(operation)]));
  }

  /** Without the name of a DTO, or the number of a second `#[ApiResource]`. */
  readonly nameOf = cached((className: string): string => {
    const named = classNamed(className, this.tags);
    return resourcesOf(this.document).unnumberedResourceOf({ ...named, variants: [] });
  });

  /** The resource that is named after a class, if it has operations of its own. */
  readonly resourceOf = cached((className: string): string | undefined => {
    const name = this.nameOf(className);
    return [...this.operations.values()].find(({ resource }) => isNamedAfter(resource, name))?.resource;
  });

  private listed(operation: Operation): Listed {
    const placed = placedOperation(this.document, operation).operation;
    const statuses = keysOf(asDict(operation.node.responses));
    const [tag] = tagsOf(operation);
    const isWebhook = operation.section !== 'paths';
    const untagged = isWebhook ? 'Webhooks' : resourceOfOperation(operation);
    return {
      label: labelOf(operation),
      method: operation.method.toUpperCase(),
      path: operation.path,
      isWebhook,
      resource: tag === undefined ? untagged : /^\w+$/.test(tag) ? this.nameOf(tag) : tag,
      summary: textOf(operation.node.summary),
      messages: [
        this.message('request', '', placedAt(placed, 'requestBody')),
        ...statuses.map((status) => this.message('response', status, placedAt(placed, 'responses', status))),
      ],
    };
  }

  private message(side: Side, status: string, { value, path }: Placed): Message {
    const content = placedAt({ value: resolve(this.document, value), path }, 'content');
    const bodies = placedMembers(content).map((mediaType) => placedAt(mediaType, 'schema'));
    return { side, status, mediaTypes: keysOf(asDict(content.value)), ways: lazy(() => this.waysIn(bodies)) };
  }

  /** The named schemas to which the text of a schema refers. */
  private embeddingsIn(schema: Placed, fieldPath = ''): Embedding[] {
    return inlineParts(schema).flatMap((part) => {
      const name = referredName(this.document, part.value);
      const inner = [
        ...placedMembers(placedAt(part, 'properties')).map((field) => [field, `.${field.path.at(-1)}`] as const),
        [placedAt(part, 'items'), '[]'] as const,
        [placedAt(part, 'additionalProperties'), '.*'] as const,
      ];
      return [
        ...(name === undefined ? [] : [{ schema: name, fieldPath }]),
        ...inner.flatMap(([field, step]) => this.embeddingsIn(field, fieldPath + step)),
      ];
    });
  }

  private readonly embeddingsOf = cached((name: string) =>
    this.embeddingsIn(placedIn(this.document, ['components', 'schemas', name])),
  );

  private waysIn(bodies: readonly Placed[]): Map<string, string[]> {
    const ways = new Map<string, string[]>();
    const waysBySchema = new Map<string, string[]>();
    const roots = bodies.flatMap((body) => this.embeddingsIn(memberOf(this.document, body) ?? body));
    const pending = roots.filter(({ schema }) => !isFormatBase(schema));
    for (const { schema, fieldPath } of pending) {
      const className = classOf(schema);
      // In a document without tags, the name of a body's class is all that says what the body is.
      const isKnown = this.resourceOf(className) !== undefined || (fieldPath === '' && this.tags.size === 0);
      const way = isKnown ? this.nameOf(className) : fieldPath;
      const known = waysBySchema.get(schema) ?? [];
      if (known.includes(way) || known.length > MOST_WAYS) continue;
      waysBySchema.set(schema, [...known, way]);
      ways.set(className, [...(ways.get(className) ?? []), way]);
      for (const inner of this.embeddingsOf(schema))
        pending.push({ schema: inner.schema, fieldPath: withoutEnvelopes(way + inner.fieldPath) });
    }
    return ways;
  }
}
