import { sentenceOfClause } from '../diff/folding.js';
import { someOf } from '../text/wording.js';
import { escapeControls } from './escape.js';
import { groupsAcross, idsOf, placedItemsOf } from './groups.js';
import { commandFor, sortedOut, staleSentences } from './outputs.js';
import {
  allItems,
  type Item,
  needsColumn,
  type ReportOptions,
  type Section,
  summaryOf,
  withOperations,
} from './report.js';

const ANNOTATIONS = { breaking: 'error', warning: 'warning', info: 'notice' } as const;

const escapeData = (text: string): string => escapeControls(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

type Annotation = Pick<Item, 'id' | 'level' | 'place' | 'message'>;

const annotationOf = (item: Item): Annotation => ({ ...item, message: summaryOf(item) });

function editAnnotations(sections: readonly Section[]): Annotation[] {
  const entries = groupsAcross(sections).flatMap((group) => group.entries);
  return entries.flatMap(({ level, clauses }) =>
    clauses.map((clause) => {
      const { operations, changes } = clause;
      const others = placedItemsOf(clause)
        .slice(1)
        .map(({ place }) => place.file);
      const message = [
        withOperations(sentenceOfClause(clause), operations),
        others.length > 0 ? `. Also in ${someOf(others)}.` : '',
      ].join('');
      return { id: idsOf(clause), level, place: changes[0].place, message };
    }),
  );
}

/** Workflow commands, which GitHub Actions shows as annotations. It shows only ten errors, so an edit gets one. */
export function renderGithub(sections: readonly Section[], { fromRoot }: ReportOptions): string[] {
  const { stale, withChanges, others } = sortedOut(sections);
  const verdict = stale[0]?.verdict;
  const annotations = [
    ...(verdict ? [{ ...verdict, message: `${staleSentences(stale).join(' ')} Run: ${commandFor(stale)}` }] : []),
    ...others.flatMap(allItems).map(annotationOf),
    ...editAnnotations(withChanges),
  ];
  return annotations.map((annotation) => {
    const { id, level, place, message } = annotation;
    const position = `line=${place.line}${needsColumn(annotation) ? `,col=${place.column}` : ''}`;
    const properties = `file=${escapeProperty(fromRoot(place.file))},${position},title=${escapeProperty(id)}`;
    return `::${ANNOTATIONS[level]} ${properties}::${escapeData(message)}`;
  });
}
