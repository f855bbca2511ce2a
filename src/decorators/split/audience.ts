import { audiencesIn, hasMarker, hasUnreadableMarker, MARKER, markersIn } from '../../openapi/api-platform/markers.js';
import { type FilterRule, misspellingsOf } from '../../openapi/filter/rule.js';
import { typeAt } from '../../openapi/grammar/node-types.js';
import { textsIn } from '../../openapi/references/references.js';
import { bareSpelling, isNearMiss, namesListedIn } from '../../text/spelling.js';
import { asDict, child, type Dict, keysOf } from '../../value/value.js';

export interface Audience {
  readonly tag: readonly string[];
  readonly excludeTag: readonly string[];
  readonly match: 'all' | 'any';
  readonly by: 'marker' | 'tags';
}

export function admits({ tag, excludeTag, match }: Audience, names: readonly string[]): boolean {
  const has = (name: string): boolean => names.includes(name);
  return !excludeTag.some(has) && (match === 'any' && tag.length > 0 ? tag.some(has) : tag.every(has));
}

/** Why a name that an object carries may be an excluded one. */
function nearMissAmong(
  { tag, excludeTag, by }: Audience,
  names: readonly string[],
  inUse: ReadonlySet<string>,
): string | undefined {
  for (const name of names.filter((other) => !tag.includes(other))) {
    const isMeant = (excluded: string): boolean =>
      // OpenAPI's tags are the names of classes, and Cart beside Card is not a mistake.
      by === 'tags' && inUse.has(excluded)
        ? bareSpelling(name) === bareSpelling(excluded)
        : namesListedIn(excluded).some((wanted) =>
            namesListedIn(name).some((written) =>
              written === wanted ? written === name || wanted === excluded : isNearMiss(written, wanted),
            ),
          );
    const excluded = excludeTag.find(isMeant);
    if (excluded !== undefined)
      return `its tag "${name}" is nearly the excluded "${excluded}". Correct the spelling, exclude both, or ask for it with --tag.`;
  }
  return undefined;
}

/** The key of what looks like an operation but is under no method of OpenAPI, and so was not filtered as one. */
const unmarkedStrayOperationIn = (item: Dict): string | undefined =>
  hasMarker(item)
    ? undefined
    : keysOf(item).find(
        (key) =>
          typeAt(['paths', '/', key]) === 'Extension' &&
          child(item[key], 'responses') !== undefined &&
          !hasMarker(asDict(item[key])),
      );

/** Judges the markers below an operation as the operation's own are judged. */
export function audienceRule(audience: Audience, inUse: ReadonlySet<string>): FilterRule {
  const isMisspelt = misspellingsOf(MARKER);
  const byMarker = audience.by === 'marker';
  return {
    keys: byMarker ? [MARKER] : [],
    rejects: (node) => byMarker && hasMarker(node) && node.openapi === undefined && !admits(audience, markersIn(node)),
    overrules: hasMarker,
    doubt(node, type) {
      if (!byMarker) return type === 'Operation' ? nearMissAmong(audience, textsIn(node.tags), inUse) : undefined;
      const stray = type === 'PathItem' && audience.tag.length > 0 ? unmarkedStrayOperationIn(node) : undefined;
      if (stray) return `its key "${stray}" holds an operation without a marker. Mark it, or correct the key.`;
      for (const key in node) {
        if (!isMisspelt(key)) continue;
        const names = audiencesIn(node[key]);
        if (!admits(audience, names) || nearMissAmong(audience, names, inUse))
          return `its key "${key}" is nearly "${MARKER}". Correct the spelling.`;
      }
      if (!hasMarker(node) || audience.excludeTag.length === 0) return undefined;
      if (hasUnreadableMarker(node)) return `its ${MARKER} is neither a name nor a list of names. Correct it.`;
      return nearMissAmong(audience, markersIn(node), inUse);
    },
  };
}
