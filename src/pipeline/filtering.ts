import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { nearMissesIn, unwantedParts } from '../openapi/filter/filter.js';
import { dtoNotes, impliedNotes, unsureFilterNotes } from '../openapi/filter/implications.js';
import { lostRequirements } from '../openapi/filter/lost-requirements.js';
import { type Reappearance, reappearances } from '../openapi/filter/reappeared.js';
import { removeParts, withDependents } from '../openapi/filter/remove-parts.js';
import { type FilterRule, rejectionsBy } from '../openapi/filter/rule.js';
import { typeAt } from '../openapi/grammar/node-types.js';
import { nameAt } from '../openapi/marks/marks.js';
import { inputOf, type Revision } from '../openapi/marks/revision.js';
import { labelOf, operationsOf, tagsOf } from '../openapi/operations/operations.js';
import { withoutOwnFileName } from '../openapi/references/inline.js';
import { dropLostScopes } from '../openapi/references/scopes.js';
import { PathSet } from '../value/path-tree.js';
import { pointerTo } from '../value/pointer.js';
import { type Context, type Leak, pipelineOf } from './decorator.js';

/** What differs between `split` and `hide`. */
interface Filtering {
  readonly name: string;
  readonly rule: FilterRule;
  /** Removes the rejected operations. */
  withoutOperations(document: Document): Document;
  /** Removes from `after` what it no longer needs. */
  prune(before: Document, after: Document): Document;
  /** Notes on the pipeline's final document. */
  advice?(document: Document): string[];
}

const untaggedWarnings = (document: Document, hiddenTags: ReadonlySet<string>): string[] =>
  operationsOf(document).flatMap((operation) => {
    const tags = tagsOf(operation);
    return tags.length > 0 && tags.every((tag) => hiddenTags.has(tag))
      ? [
          `${labelOf(operation)} stays, though its tag "${tags[0]}" is hidden. If it is internal, mark the operation too.`,
        ]
      : [];
  });

function leakOf(filter: string, { path, kind }: Reappearance): Leak {
  if (kind === 'republished')
    return { path, remedy: 'warn', problem: `which ${filter} removed for its mark. Check that it may be published.` };
  if (kind === 'needed')
    return { path, remedy: 'refuse', problem: `which ${filter} removed. A schema of your own needs another name.` };
  return { path, remedy: 'skip', problem: `which ${filter} removed.` };
}

/** Takes out all that a rule rejects, and has the pipeline keep it out. */
export function applyFilter(
  document: Document,
  context: Context,
  { name, rule, withoutOperations, prune, advice }: Filtering,
): Document {
  const { revision, addGuard } = pipelineOf(context, document);
  const rejectedIn = rejectionsBy(rule, revision);
  const operations = withoutOwnFileName(prune(document, withoutOperations(document)));
  const narrowed: Revision = { document: operations, previous: revision, author: 'tool' };
  const hiddenTags = new Set(
    rejectedIn(revision).flatMap(({ path }) => (typeAt(path) === 'Tag' ? [nameAt(document, path)] : [])),
  );
  const unwanted = unwantedParts(narrowed, rejectedIn(narrowed), hiddenTags);
  const parts = removeParts(operations, unwanted);
  const result = dropLostScopes(inputOf(revision), parts === operations ? parts : prune(document, parts));
  const [nearMiss] = nearMissesIn(rule, result);
  if (nearMiss) throw new OasError(`${pointerTo(nearMiss.path)} would be published, but ${nearMiss.reason}`);

  const rejected = rejectedIn(narrowed);
  [
    ...impliedNotes(operations, rejected, rule.keys),
    ...dtoNotes(operations, rejected, result),
    ...unsureFilterNotes(operations, rejected, result),
  ].forEach(context.note);
  if (unwanted.length > 0)
    lostRequirements(operations, new PathSet(withDependents(operations, unwanted))).forEach(context.warn);
  untaggedWarnings(operations, hiddenTags).forEach(context.warn);

  const reappearedIn = reappearances(rule, rejectedIn, revision, result);
  addGuard({
    keys: rule.keys,
    leaksIn: (later) => [
      ...reappearedIn(later).map((part) => leakOf(name, part)),
      ...unwantedParts(later, rejectedIn(later), hiddenTags).map(
        (path): Leak => ({ path, remedy: 'skip', problem: `which ${name} leaves out.` }),
      ),
      ...nearMissesIn(rule, later.document).map(
        ({ path, reason }): Leak => ({ path, remedy: 'refuse', problem: `where ${reason}` }),
      ),
    ],
    conclude: (final) => advice?.(final.document).map((note) => `${name}: ${note}`) ?? [],
  });
  return result;
}
