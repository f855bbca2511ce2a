import { mapDict, set } from '../../value/edit.js';
import { asDict, type Dict, entriesOf, isDict, itemsOf } from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { schemeTarget, textsIn } from '../grammar/reference-kinds.js';
import { walkOperations } from '../grammar/walk.js';
import { pathOf, sectionOf } from './resolve.js';

/** For each security scheme that a requirement names, the scopes that are asked for. */
export const requiredSchemes = perDocument((document): ReadonlyMap<string, ReadonlySet<string>> => {
  const schemes = new Map<string, Set<string>>();
  const note = ({ security }: Dict): void => {
    // PHP may write one requirement instead of a list of them.
    for (const requirement of isDict(security) && !Object.values(security).every(isDict)
      ? [security]
      : itemsOf(security)) {
      for (const [key, scopes] of entriesOf(asDict(requirement))) {
        const name = pathOf(document, schemeTarget(key))?.[2] ?? key;
        schemes.set(name, new Set([...(schemes.get(name) ?? []), ...textsIn(scopes)]));
      }
    }
  };
  note(document.root);
  walkOperations(document.root, note);
  return schemes;
});

/** Drops the OAuth scopes that operations of `before` asked for, and those of `after` do not. */
export function dropLostScopes(before: Document, after: Document): Document {
  const schemes = sectionOf(after, 'securitySchemes');
  const edited = mapDict(schemes, (scheme, name) => {
    if (!isDict(scheme) || !isDict(scheme.flows)) return scheme;
    const isLost = (scope: string): boolean =>
      Boolean(requiredSchemes(before).get(name)?.has(scope)) && !requiredSchemes(after).get(name)?.has(scope);
    const flows = mapDict(scheme.flows, (flow) =>
      isDict(flow) && isDict(flow.scopes)
        ? set(
            flow,
            'scopes',
            mapDict(flow.scopes, (text, scope) => (isLost(scope) ? undefined : text)),
          )
        : flow,
    );
    return set(scheme, 'flows', flows);
  });
  return edited === schemes ? after : after.setIn(['components', 'securitySchemes'], edited);
}
