// What the corrections know of the server, and how one is written down.

import type { ErrorSchemas } from '../../../api-platform/errors.js';
import type { ClassName } from '../../../api-platform/schema-names.js';
import type { Document } from '../../../openapi/document.js';
import type { Dict } from '../../../value/value.js';
import type { NamedOperation } from '../operation-names.js';
import type { Target } from '../targets.js';

export interface Server {
  readonly edition: number;
  /** The media type that the user asks for. */
  readonly mediaType: string | undefined;
  readonly keepParameter: readonly string[];
  readonly typedIds: boolean;
  readonly requireFields: boolean;
  readonly optionalField: readonly string[];
  readonly errors: ErrorSchemas;
  readonly hasJwtBundle: boolean;
  /** The names of the schemas that API Platform wrote. */
  readonly generated: ReadonlySet<string>;
  /** The names of the schemas of resources, as opposed to those of DTOs and plain classes. */
  readonly resources: ReadonlySet<string>;
  /** What a relation of a class leads to, if this document tells. */
  targetOf(owner: ClassName, field: string): Target | undefined;
  /** Says what a correction has done. */
  note(message: string): void;
  /** Says what the user must do. */
  advise(message: string): void;
}

export const DIRECTIONS = ['read', 'input', 'patch'] as const;
export type BodyDirection = (typeof DIRECTIONS)[number];

/** Where a schema stands. */
export interface CorrectionSite {
  readonly server: Server;
  /** Before each direction got schemas of its own. */
  readonly document: Document;
  readonly direction: BodyDirection;
  /** The named schema in whose text it is. A body that is written inline has none. */
  readonly owner: string | undefined;
  /** The class whose fields that schema or body holds. */
  readonly className: ClassName | undefined;
  /** The properties that lead to it from the top of that schema or body. */
  readonly fieldPath: readonly string[];
  /** API Platform wrote that schema or body. What a team wrote by hand means what it says. */
  readonly isGenerated: boolean;
}

/** One way in which the server differs from its export. Its edits run in the order of these keys. */
export interface Correction {
  /** The first edition that has it. A wrong result is corrected in all, and what is merely better waits for a new one. */
  readonly edition: 1 | 2;
  /** What the server, or a generator, does. */
  readonly reason: string;
  /** What the client's document says instead. */
  readonly remedy: string;
  document?(document: Document, server: Server): Document;
  /** A query parameter of an operation that the client calls. */
  parameter?(parameter: Dict, document: Document): Dict;
  /** Every schema, in whichever direction it travels. */
  schema?(schema: Dict): Dict;
  read?(schema: Dict, site: CorrectionSite): Dict;
  sent?(schema: Dict, site: CorrectionSite): Dict;
  /** The flat document, with schemas for each direction. The names of the types derive from what this leaves. */
  beforeNaming?(document: Document): Document;
  /** The types have their names, so this edit changes none of them. */
  afterNaming?(document: Document, operations: ReadonlyMap<string, NamedOperation>): Document;
}

export const appliesTo = ({ edition }: Server, correction: Correction): boolean => correction.edition <= edition;
