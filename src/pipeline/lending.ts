// Rule 2: no step takes content from before a filter. History lends names only.

import type { Document } from '../openapi/document.js';

/** Names, and answers of yes or no. The type has no room for a document or a part of one, which the compiler checks. */
export type NamesOnly =
  | string
  | boolean
  | undefined
  | ReadonlySet<string>
  | ReadonlyMap<string, string>
  | readonly NamesOnly[]
  | { readonly [key: string]: NamesOnly };

/** What a step may ask of an earlier document. It gets the answer, and never the document. */
export type Question<Answer extends NamesOnly> = (earlier: Document) => Answer;
