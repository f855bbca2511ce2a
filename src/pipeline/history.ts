// Rule 2: no step takes content from before a restriction, only names.
// Rule 5: a step does not walk the stages. It asks these questions.

import type { Document } from '../openapi/document.js';
import type { Mark } from '../openapi/marks/marks.js';
import { marksIn } from '../visibility/follow.js';
import type { Stage } from '../visibility/stage.js';
import { documentBefore, inputOf, restrictionsOf, restricts, stagesTo, unrestrictedOf } from '../visibility/stage.js';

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
type Question<Answer extends NamesOnly> = (earlier: Document) => Answer;

export class History {
  constructor(private readonly stage: Stage) {}

  /** The marks with this key that count in the step's document, written there or not. */
  marks(key: string): readonly Mark[] {
    return marksIn(this.stage, key);
  }

  askInput<Answer extends NamesOnly>(question: Question<Answer>): Answer {
    return question(inputOf(this.stage));
  }

  /** The names in the step's document and in the input. One audience may lack what an option names, and that is no mistake. */
  namesKnown(namesIn: Question<readonly string[]>): string[] {
    return [...new Set([this.stage.document, inputOf(this.stage)])].flatMap(namesIn);
  }

  /** Whether a restriction has changed the document. */
  get isRestricted(): boolean {
    return unrestrictedOf(this.stage) !== this.stage;
  }

  /** Asks the document as it was before the first restriction, or else as it is. */
  askUnrestricted<Answer extends NamesOnly>(question: Question<Answer>): Answer {
    return question(unrestrictedOf(this.stage).document);
  }

  /** Whether a restriction rejects a field of a named schema of that document. */
  hides(schema: string, field: string): boolean {
    const unrestricted = unrestrictedOf(this.stage);
    const isField = ({ path }: Mark): boolean => path[1] === 'schemas' && path[2] === schema && path.at(-1) === field;
    return stagesTo(this.stage)
      .flatMap(restrictionsOf)
      .some(({ rejectedIn }) => rejectedIn(unrestricted).some(isField));
  }

  /** Whether an earlier restriction went by the marks with this key. */
  hasJudged(key: string): boolean {
    return stagesTo(this.stage)
      .flatMap(restrictionsOf)
      .some(({ rule }) => rule.keys.includes(key));
  }

  /** Whether an earlier `hide --property` names a field of this document. */
  namesFieldOf(document: Document): boolean {
    return stagesTo(this.stage)
      .flatMap(restrictionsOf)
      .some(({ rule }) => rule.namedIn?.(document).length);
  }

  /** The name of the last restriction before which the answer was no, and after which it was yes. */
  restrictionThatCaused(question: Question<boolean>): string | undefined {
    return stagesTo(this.stage).findLast(
      (stage) => restricts(stage) && question(stage.document) && !question(documentBefore(stage)),
    )?.step;
  }
}
