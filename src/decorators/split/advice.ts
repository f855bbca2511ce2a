import { loginsIn } from '../../api-platform/login.js';
import type { Document } from '../../openapi/document.js';
import { nodesWith } from '../../openapi/grammar/part-index.js';
import { INTERNAL_KEY, saysYes } from '../../openapi/marks/marks.js';
import type { Operation } from '../../openapi/operations/operations.js';
import { labelOf, operationsOf, tagsOf } from '../../openapi/operations/operations.js';
import { sectionOf } from '../../openapi/references/resolve.js';
import { count, someOf } from '../../text/wording.js';
import { pointerTo } from '../../value/pointer.js';
import { child, isContainer, isEmpty, itemsOf, textOf } from '../../value/value.js';
import type { Audience } from './audience.js';

function needsCredentials(document: Document): boolean {
  return operationsOf(document).some(({ node }) =>
    itemsOf(node.security ?? document.root.security).some(
      (requirement) => isContainer(requirement) && !isEmpty(requirement),
    ),
  );
}

/** `jwt` gives its login a mark, which a split by tags does not read. */
function remedyFor(login: Operation, by: Audience['by']): string {
  if (by === 'marker') return 'put the step jwt before the split, with the audience as its `tag`';
  const [tag] = tagsOf(login);
  return tag === undefined ? 'give it a tag with merge-operations, and keep that tag' : `keep its tag "${tag}" too`;
}

function droppedLogin(before: Document, final: Document, by: Audience['by']): string[] {
  const hasBearer = Object.values(sectionOf(final, 'securitySchemes')).some((scheme) =>
    /^bearer$/i.test(textOf(child(scheme, 'scheme'))),
  );
  if (!(hasBearer || needsCredentials(final)) || loginsIn(final).length > 0) return [];
  return loginsIn(before).map(
    (login) =>
      `the login ${labelOf(login)} is left out, though the kept operations may need its token. To keep it, ${remedyFor(login, by)}.`,
  );
}

function keptInternalParts(final: Document): string[] {
  const marked = nodesWith(final, INTERNAL_KEY).filter(({ value }) => saysYes(value[INTERNAL_KEY]));
  if (marked.length === 0) return [];
  const places = someOf(
    marked.map(({ path }) => pointerTo(path)),
    1,
  );
  return [
    `the result keeps ${count(marked.length, 'part')} marked ${INTERNAL_KEY} (${places}). \`hide\` removes them.`,
  ];
}

/** What the user may want to know of the final document. A later `jwt` or `hide` makes each note needless. */
export const adviceAfterSplit = (before: Document, final: Document, by: Audience['by']): string[] => [
  ...droppedLogin(before, final, by),
  ...keptInternalParts(final),
];
