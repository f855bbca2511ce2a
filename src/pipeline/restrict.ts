import { withoutLostSamples } from '../api-platform/sample-iris.js';
import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { typeAt } from '../openapi/grammar/node-types.js';
import { nameAt } from '../openapi/marks/marks.js';
import { withoutOwnFileName } from '../openapi/references/inline.js';
import { pruneAllBut } from '../openapi/references/prune.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { dropLostScopes, requiredSchemes } from '../openapi/references/scopes.js';
import { PathSet } from '../value/path-tree.js';
import { pointerTo } from '../value/pointer.js';
import { asDict, keysOf } from '../value/value.js';
import type { Review } from '../visibility/approvals/review.js';
import { rejectionsBy } from '../visibility/follow.js';
import { dtoNotes, impliedNotes, strayFilterNotes, unsureFilterNotes } from '../visibility/implications.js';
import { unservedPartsIn } from '../visibility/included.js';
import { leftoverNotes } from '../visibility/leftovers.js';
import { lostRequirements, lostTags } from '../visibility/operation-warnings.js';
import { type ReintroducedPart, Removal } from '../visibility/reintroduced.js';
import { removeParts, withDependents } from '../visibility/remove-parts.js';
import type { VisibilityRule } from '../visibility/rule.js';
import type { Leak } from '../visibility/stage.js';
import { inputOf, nextStage, type Stage, stagesTo } from '../visibility/stage.js';
import { tagDescriptionNotes, withPublishedDescriptions } from '../visibility/tag-descriptions.js';
import { groupedTagsLostSince, nearMissesIn, unwantedParts } from '../visibility/unwanted-parts.js';
import type { StepContext } from './context.js';

/** What differs between `split` and `hide`. */
interface RestrictionOptions {
  readonly name: string;
  readonly rule: VisibilityRule;
  readonly review?: Review;
  /** Removes the rejected operations. */
  withoutOperations(document: Document): Document;
  /** Removes from `after` what it no longer needs. */
  prune(before: Document, after: Document): Document;
  /** Notes on the pipeline's final document. */
  advice?(document: Document): string[];
}

/** Drops all that no operation uses. Swagger UI's Authorize button needs the scheme that the JWT bundle adds without requiring it. */
export function pruningAll(document: Document, { history }: StepContext): RestrictionOptions['prune'] {
  const named = history.namesKnown((state) => [...requiredSchemes(state).keys()]);
  const components = keysOf(sectionOf(document, 'securitySchemes'))
    .filter((name) => !named.includes(name))
    .map((name) => ({ section: 'securitySchemes', name }));
  return (before, after) => pruneAllBut(before, after, { components, tags: [] });
}

function leakOf(step: string, { path, kind }: ReintroducedPart): Leak {
  if (kind === 'republished')
    return { path, remedy: 'warn', problem: `which ${step} removed for its mark. Check that it may be published.` };
  if (kind === 'needed')
    return { path, remedy: 'refuse', problem: `which ${step} removed. A schema of your own needs another name.` };
  return { path, remedy: 'skip', problem: `which ${step} removed.`, isFineIfUsed: kind === 'unused' };
}

/** Takes out all that a rule rejects, and has the pipeline keep it out. */
export function restrict(
  document: Document,
  context: StepContext,
  { name, rule, review, withoutOperations, prune, advice }: RestrictionOptions,
): Document {
  const { stage, verbosity = 'details' } = context;
  if (keysOf(asDict(document.at(['paths', 'paths']))).some((key) => key.startsWith('/')))
    throw new OasError(`the routes stand under #/paths/paths, where ${name} cannot judge them. Run \`repair\` first.`);
  const rejectedIn = rejectionsBy(rule, stage);
  const operations = withoutOwnFileName(prune(document, withoutOperations(document)));
  const narrowed: Stage = operations === document ? stage : nextStage(stage, operations, 'tool');
  const hiddenTags = new Set(
    rejectedIn(stage).flatMap(({ path }) => (typeAt(path) === 'Tag' ? [nameAt(document, path)] : [])),
  );
  const rejected = rejectedIn(narrowed);
  const unwanted = unwantedParts(operations, rejected, hiddenTags, unservedPartsIn(narrowed));
  const parts = removeParts(operations, unwanted);
  const pruned = dropLostScopes(inputOf(stage), parts === operations ? parts : prune(document, parts));
  const result = withoutLostSamples(document, withPublishedDescriptions(document, pruned));
  const [nearMiss] = nearMissesIn(rule, result);
  if (nearMiss) throw new OasError(`${pointerTo(nearMiss.path)} would be published, but ${nearMiss.reason}`);

  if (!context.isQuiet) {
    if (verbosity === 'details') impliedNotes(operations, rejected, rule.keys).forEach(context.note);
    dtoNotes(operations, rejected, result).forEach(context.note);
  }
  const adviceOn = (last: Stage): string[] => [
    // A filter may be about a resource that an earlier step has removed. With approvals, someone has judged each filter.
    ...(review ? [] : unsureFilterNotes(stagesTo(narrowed).flatMap(rejectedIn), last.document)),
    ...(review ? [] : strayFilterNotes(operations, rejected, last.document)),
    ...tagDescriptionNotes(document, result, last.document),
    ...leftoverNotes(last),
    ...(advice?.(last.document) ?? []),
  ];

  const removal = new Removal(rule, rejectedIn, stage, result);
  context.next.guards.push({
    restriction: {
      rule,
      review,
      rejectedIn,
      reintroducedBy: (later) => removal.reintroducedBy(later).map((part) => leakOf(name, part)),
    },
    leaksIn: (later) => [
      ...[
        ...unwantedParts(later.document, rejectedIn(later), hiddenTags),
        ...groupedTagsLostSince(document, result, later.document),
      ].map((path): Leak => ({ path, remedy: 'skip', problem: `which ${name} leaves out.` })),
      ...nearMissesIn(rule, later.document).map(
        ({ path, reason }): Leak => ({ path, remedy: 'refuse', problem: `where ${reason}` }),
      ),
    ],
    operationWarnings: [
      ...(unwanted.length > 0 ? lostRequirements(operations, new PathSet(withDependents(operations, unwanted))) : []),
      ...lostTags(operations, hiddenTags),
    ],
    notesOn: context.isQuiet ? undefined : adviceOn,
  });
  return result;
}
