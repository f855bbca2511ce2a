import { typeAt } from '../../openapi/grammar/node-types.js';
import { textsIn } from '../../openapi/grammar/reference-kinds.js';
import { VOCABULARY } from '../../openapi/grammar/versions.js';
import {
  AUDIENCE_KEY,
  audiencesIn,
  audiencesOn,
  hasAudienceMark,
  hasUnreadableMark,
} from '../../openapi/marks/audiences.js';
import { wordsOf } from '../../text/identifiers.js';
import { bareSpelling, isNearMiss, namesListedIn } from '../../text/spelling.js';
import { groupBy } from '../../value/group-by.js';
import { asDict, child, type Dict, keysOf } from '../../value/value.js';
import { misspellingsOf, type VisibilityRule } from '../../visibility/rule.js';

export interface Audience {
  readonly tag: readonly string[];
  readonly excludeTag: readonly string[];
  readonly allowTag: readonly string[];
  readonly match: 'all' | 'any' | undefined;
  readonly by: 'marker' | 'tags';
}

/** What the names that `split` is given are. */
export const nounFor = (by: Audience['by']): string => (by === 'tags' ? 'tag' : 'audience');

export function admits({ tag, excludeTag, match }: Audience, names: readonly string[]): boolean {
  const has = (name: string): boolean => names.includes(name);
  return !excludeTag.some(has) && (match === 'any' && tag.length > 0 ? tag.some(has) : tag.every(has));
}

/** `b2b-api` and `b2c-api` differ in a short word, as `b2b` and `b2c` do. */
function differInShortWord(a: string, b: string): boolean {
  const [wordsA, wordsB] = [wordsOf(a.toLowerCase()), wordsOf(b.toLowerCase())];
  return (
    wordsA.length === wordsB.length &&
    wordsA.some((word, index) => {
      const other = wordsB[index] ?? '';
      return word !== other && word.length === other.length && !isNearMiss(word, other);
    })
  );
}

function mayMean(name: string, excluded: string, by: Audience['by'], isInUse: boolean): boolean {
  // OpenAPI's tags are the names of classes, and Cart beside Card is not a mistake.
  if (by === 'tags' && isInUse) return bareSpelling(name) === bareSpelling(excluded);
  return namesListedIn(excluded).some((wanted) =>
    namesListedIn(name).some((written) => {
      if (written === wanted) return written === name || wanted === excluded;
      return isNearMiss(written, wanted) && !(isInUse && differInShortWord(written, wanted));
    }),
  );
}

/** Why a name that an object carries may be an excluded one. */
export function nearMissAmong(
  { tag, excludeTag, allowTag, by }: Audience,
  names: readonly string[],
  inUse: ReadonlySet<string>,
): string | undefined {
  for (const name of names.filter((other) => !tag.includes(other) && !allowTag.includes(other))) {
    const excluded = excludeTag.find((other) => mayMean(name, other, by, inUse.has(other)));
    if (excluded !== undefined)
      return `its ${nounFor(by)} "${name}" is nearly the excluded "${excluded}". Correct the spelling, or exclude both. If it is another audience, give it to --allow-tag.`;
  }
  return undefined;
}

/** Why one of the tags that `each` writes a file for may be a misspelling of a more common one. */
export function nearMissBetween(
  { allowTag, by }: Audience,
  uses: readonly string[],
): { name: string; reason: string } | undefined {
  const judged = by === 'marker' ? uses.filter((name) => !allowTag.includes(name)) : [];
  const tags = Array.from(groupBy(judged, String), ([name, { length }]) => ({ name, length })).sort(
    (a, b) => b.length - a.length,
  );
  for (const [index, { name, length }] of tags.entries()) {
    // Two tags of the same letters that are used equally often, such as `a/b` and `a-b`, each get a file.
    const meant = tags
      .slice(0, index)
      .filter((other) => other.length > length || bareSpelling(other.name) !== bareSpelling(name))
      .find((other) => isNearMiss(name, other.name) && !differInShortWord(name, other.name))?.name;
    if (meant !== undefined)
      return {
        name,
        reason: `its audience "${name}" is nearly "${meant}". Correct the spelling. If it is another audience, give it to --allow-tag.`,
      };
  }
  return undefined;
}

/** The key of what looks like an operation but is under no method of OpenAPI, and so was not judged as one. */
const unmarkedStrayOperationIn = (item: Dict): string | undefined =>
  hasAudienceMark(item)
    ? undefined
    : keysOf(item).find(
        (key) =>
          typeAt(['paths', '/', key]) === 'Extension' &&
          child(item[key], 'responses') !== undefined &&
          !hasAudienceMark(asDict(item[key])),
      );

/** Judges the marks below an operation as the operation's own are judged. */
export function audienceRule(audience: Audience, inUse: ReadonlySet<string>): VisibilityRule {
  const isMisspelt = misspellingsOf(AUDIENCE_KEY);
  const byMarks = audience.by === 'marker';
  return {
    keys: byMarks ? [AUDIENCE_KEY] : [],
    admits: ({ value }) => admits(audience, audiencesIn(value)),
    mayHoldNearMiss: (key) => (byMarks ? !VOCABULARY.has(key) : key === 'tags'),
    isMeantForReaders(operation) {
      const names = byMarks ? audiencesOn(operation) : textsIn(operation.tags);
      return names.length > 0 && admits(audience, names);
    },
    nearMissIn(node, type) {
      if (!byMarks) return type === 'Operation' ? nearMissAmong(audience, textsIn(node.tags), inUse) : undefined;
      const stray = type === 'PathItem' && audience.tag.length > 0 ? unmarkedStrayOperationIn(node) : undefined;
      if (stray) return `its key "${stray}" holds an operation without a mark. Mark it, or correct the key.`;
      for (const key in node) {
        if (!isMisspelt(key)) continue;
        const names = audiencesIn(node[key]);
        if (!admits(audience, names) || nearMissAmong(audience, names, inUse))
          return `its key "${key}" is nearly "${AUDIENCE_KEY}". Correct the spelling.`;
      }
      if (!hasAudienceMark(node) || audience.excludeTag.length === 0) return undefined;
      if (hasUnreadableMark(node)) return `its ${AUDIENCE_KEY} is neither a name nor a list of names. Correct it.`;
      return nearMissAmong(audience, audiencesOn(node), inUse);
    },
  };
}
