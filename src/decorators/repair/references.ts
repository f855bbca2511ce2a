import { unresolvedReferences } from '../../openapi/dangling.js';
import { dropLinks } from '../../openapi/prune.js';
import { componentsOf } from '../../openapi/reachability.js';
import { isLink } from '../../openapi/references.js';
import { renameSchemas } from '../../openapi/rename.js';
import { sectionOf } from '../../openapi/resolve.js';
import { isComponentName } from '../../openapi/versions.js';
import { pointerTo } from '../../source/pointer.js';
import { keysOf } from '../../source/value.js';
import { freeName } from '../../source/wording.js';
import type { DocumentRule } from './rule.js';

export const componentName: DocumentRule = (document, warn) => {
  const taken = new Set(keysOf(sectionOf(document, 'schemas')));
  const renames = new Map<string, string>();
  for (const { section, name } of componentsOf(document).filter((component) => !isComponentName(component.name))) {
    if (section !== 'schemas') {
      warn(`${pointerTo(['components', section, name])} is left as it is: only schemas are renamed.`);
      continue;
    }
    const stem = name.replaceAll(':', '.').replace(/[^\w.-]/g, '_') || '_';
    const free = freeName(stem, '_', (other) => taken.has(other));
    taken.add(free);
    renames.set(name, free);
  }
  return { document: renameSchemas(document, renames), faults: renames.size };
};

/** API Platform 2.6 links to item operations that a resource does not have. What another reference meant is unknown. */
export const danglingLink: DocumentRule = (document, warn) => {
  const dangling = unresolvedReferences(document).filter(({ external }) => !external);
  const links = dangling.filter(isLink);
  for (const { path, target } of dangling.filter((reference) => !isLink(reference))) {
    warn(`${pointerTo(path)} is left as it is: "${target}" leads to nothing.`);
  }
  return { document: dropLinks(document, links), faults: links.length };
};
