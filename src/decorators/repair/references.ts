import { isLink } from '../../openapi/grammar/reference-kinds.js';
import { isComponentName } from '../../openapi/grammar/versions.js';
import { unresolvedReferences } from '../../openapi/references/dangling.js';
import { dropLinks } from '../../openapi/references/prune.js';
import { sectionOf } from '../../openapi/references/resolve.js';
import { componentsOf } from '../../openapi/references/usage.js';
import { renameSchemas } from '../../openapi/schemas/rename.js';
import { freeName } from '../../text/wording.js';
import { pointerTo } from '../../value/pointer.js';
import { keysOf } from '../../value/value.js';
import type { DocumentRule } from './rule.js';

export const componentName: DocumentRule = (document, { warn }) => {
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
  return { document: renameSchemas(document, renames), fixed: renames.size };
};

/** API Platform 2.6 links to item operations that a resource does not have. What another reference meant is unknown. */
export const danglingLink: DocumentRule = (document, { warn }) => {
  const dangling = unresolvedReferences(document).filter(({ external }) => !external);
  const links = dangling.filter(isLink);
  for (const { path, target } of dangling.filter((reference) => !isLink(reference))) {
    warn(`${pointerTo(path)} is left as it is: "${target}" has no target in the document.`);
  }
  return { document: dropLinks(document, links), fixed: links.length };
};
