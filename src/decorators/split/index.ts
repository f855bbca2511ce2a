import { AUDIENCES_BY } from '../../api-platform/audiences.js';
import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { nodesWith } from '../../openapi/grammar/part-index.js';
import { AUDIENCE_KEY, audiencesIn, audiencesOn, hasAudienceMark } from '../../openapi/marks/audiences.js';
import { keepOperationsIf } from '../../openapi/operations/keep.js';
import { type Endpoint, operationsOf } from '../../openapi/operations/operations.js';
import type { StepContext } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import { pruningAll, restrict } from '../../pipeline/restrict.js';
import { reportUnreadMarks } from '../../pipeline/unread-marks.js';
import { suggestion } from '../../text/spelling.js';
import { count } from '../../text/wording.js';
import { set } from '../../value/edit.js';
import { lazy } from '../../value/memo.js';
import { PathSet } from '../../value/path-tree.js';
import { asDict } from '../../value/value.js';
import { adviceAfterSplit } from './advice.js';
import { type Audience, admits, audienceRule, nounFor } from './audience.js';

const withoutAudienceMarks = (document: Document): Document =>
  document.edit(new PathSet(nodesWith(document, AUDIENCE_KEY).map(({ path }) => path)), (node) =>
    set(asDict(node), AUDIENCE_KEY, undefined),
  );

/** Refuses options that ask for nothing or for an unknown tag, and warns of an excluded tag that nothing carries. */
function checkAudience(
  document: Document,
  audience: Audience,
  existing: readonly string[],
  context: StepContext,
): void {
  const { tag, excludeTag, by } = audience;
  const noun = nounFor(by);
  const noneFound = by === 'tags' ? 'No operation has tags.' : `No operation has an ${AUDIENCE_KEY}; try --by tags.`;
  const refusal = (cause: string): OasError =>
    new OasError(`${cause} ${existing.length > 0 ? `The ${noun}s are: ${existing.join(', ')}.` : noneFound}`);
  const missing = (name: string): string => `no operation has the ${noun} "${name}".${suggestion(name, existing)}`;

  if (tag.length + excludeTag.length === 0) throw refusal('split needs --tag or --exclude-tag.');
  const unknown = tag.find((name) => !existing.includes(name));
  if (unknown !== undefined) throw refusal(missing(unknown));
  const keptBy = (match: Audience['match']): number =>
    operationsOf(document).filter((operation) => admits({ ...audience, match }, AUDIENCES_BY[by].of(operation))).length;
  if (keptBy('any') === 0) throw refusal(`the result would be empty: no operation fits these ${noun}s.`);
  if (keptBy(audience.match) === 0)
    throw refusal(
      `the result would be empty: no operation has all of these ${noun}s. For those with any, add --match any.`,
    );
  if (audience.match === undefined && keptBy('any') > keptBy('all'))
    context.note(
      `${count(keptBy('all'), 'operation')} with all of these ${noun}s kept. \`--match any\` would keep ${keptBy('any')}.`,
    );
  const onParts = lazy(() =>
    by === 'tags' ? [] : context.history.marks(AUDIENCE_KEY).flatMap(({ value }) => audiencesIn(value)),
  );
  for (const name of excludeTag) if (!existing.includes(name) && !onParts().includes(name)) context.warn(missing(name));
}

export const split = defineDecorator({
  name: 'split',
  purpose: 'publish',
  summary: 'Keep the operations of one audience, and only what they use',
  example: '--tag public -o docs/public.yaml',
  options: {
    tag: { type: 'list', placeholder: 'tag', description: 'keep the operations of this audience, or with this tag' },
    excludeTag: {
      type: 'list',
      placeholder: 'tag',
      description: 'drop the operations of this audience, or with this tag',
    },
    allowTag: {
      type: 'list',
      placeholder: 'tag',
      description: 'an audience that looks like another one, but is no misspelling of it',
    },
    match: {
      type: 'text',
      choices: ['all', 'any'],
      description: 'whether an operation needs all of these names, as by default, or any of them',
    },
    by: {
      type: 'text',
      choices: ['marker', 'tags'],
      default: 'marker',
      description: `pick by the audiences in ${AUDIENCE_KEY}, or by tags, which name the resources`,
    },
    stripMarker: { type: 'flag', description: `remove ${AUDIENCE_KEY} from the result` },
  },
  apply(document, { stripMarker, ...audience }, context) {
    const audiences = AUDIENCES_BY[audience.by];
    const existing = [...audiences.in(document).keys()];
    checkAudience(document, audience, existing, context);
    const rule = audienceRule(audience, new Set(existing));
    const keepsUnread = ({ path, item }: Endpoint): boolean => {
      if (
        typeof item.$ref !== 'string' ||
        (audience.by === 'marker' && hasAudienceMark(item) && !admits(audience, audiencesOn(item)))
      )
        return false;
      // What cannot be read carries no tag: it is neither asked for nor excluded.
      if (audience.tag.length === 0) return true;
      context.warn(`${path} is left out: its marks are behind "${item.$ref}", which is not followed.`);
      return false;
    };
    const result = restrict(document, context, {
      name: 'split',
      rule,
      withoutOperations: (whole) =>
        keepOperationsIf(whole, (operation) => admits(audience, audiences.of(operation)), keepsUnread),
      prune: pruningAll(document, context),
      advice: (final) => adviceAfterSplit(document, final, audience.by),
    });
    const isByTags = audience.by === 'tags';
    if (isByTags || (stripMarker && audience.tag.length === 0))
      reportUnreadMarks(result, context, { isStripping: stripMarker, isWrong: isByTags && stripMarker });
    if (!stripMarker) return result;
    context.next.markEdit = 'stripped';
    return withoutAudienceMarks(result);
  },
});
