// Rule 5: a decorator does not walk the history. It asks these questions.

import type { Document } from '../openapi/document.js';
import type { Mark } from '../openapi/marks/marks.js';
import { marksIn } from '../visibility/follow.js';
import { chainOf, inputOf, isFilter, type Revision, unfilteredOf } from '../visibility/stage.js';
import { type Context, type Guard, pipelineOf } from './decorator.js';
import type { NamesOnly, Question } from './lending.js';

export class History {
  constructor(
    private readonly revision: Revision,
    private readonly guards: readonly Guard[],
  ) {}

  /** The marks with this key that count in the step's document, written there or not. */
  marks(key: string): readonly Mark[] {
    return marksIn(this.revision, key);
  }

  askInput<Answer extends NamesOnly>(question: Question<Answer>): Answer {
    return question(inputOf(this.revision));
  }

  /** The names in the step's document and in the input. One audience may lack what an option names, and that is no mistake. */
  namesKnown(namesIn: Question<readonly string[]>): string[] {
    return [...new Set([this.revision.document, inputOf(this.revision)])].flatMap(namesIn);
  }

  /** Whether a filter has changed the document. */
  get isRestricted(): boolean {
    return unfilteredOf(this.revision) !== this.revision;
  }

  /** Asks the document as it was before the first filter, or else as it is. */
  askUnrestricted<Answer extends NamesOnly>(question: Question<Answer>): Answer {
    return question(unfilteredOf(this.revision).document);
  }

  /** Whether a filter rejects a field of a named schema of that document. */
  hides(schema: string, field: string): boolean {
    const unfiltered = unfilteredOf(this.revision);
    const isField = ({ path }: Mark): boolean => path[1] === 'schemas' && path[2] === schema && path.at(-1) === field;
    return this.guards.some(({ filter }) => filter?.rejectedIn(unfiltered).some(isField));
  }

  /** Whether an earlier `hide --property` names a field of this document. */
  namesFieldOf(document: Document): boolean {
    return this.guards.some(({ filter }) => filter?.rule.namedIn?.(document).length);
  }

  /** The name of the last filter before which the answer was no, and after which it was yes. */
  restrictionThatCaused(question: Question<boolean>): string | undefined {
    return chainOf(this.revision).findLast(
      ({ step, document, previous }) =>
        isFilter(step) && previous && question(document) && !question(previous.document),
    )?.step;
  }
}

export function historyOf(context: Context, document: Document): History {
  const { revision, guards } = pipelineOf(context, document);
  return new History(revision, guards);
}
