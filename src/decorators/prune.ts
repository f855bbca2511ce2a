import { declaredTags } from '../openapi/operations/tags.js';
import { pruneAllBut } from '../openapi/references/prune.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { componentsOf } from '../openapi/references/usage.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { matchesAny, matchesGlob } from '../text/glob.js';
import { suggestion } from '../text/spelling.js';
import { keysOf } from '../value/value.js';

export const prune = defineDecorator({
  name: 'prune',
  purpose: 'publish',
  summary: 'Remove the components and tags that no operation uses',
  example: "--keep 'Error*'",
  options: {
    keep: {
      type: 'list',
      placeholder: 'glob',
      description: 'keep these components and tags, with what they refer to',
    },
  },
  apply(document, { keep }, context) {
    const components = componentsOf(document);
    const tags = declaredTags(document);
    const names = [...components.map(({ name }) => name), ...tags];
    for (const glob of keep) {
      if (names.some((name) => matchesGlob(glob, name))) continue;
      context.warn(`no component or tag is named "${glob}".${suggestion(glob, names)}`);
    }

    const isSpared = (name: string): boolean => matchesAny(keep, name);
    const pruned = pruneAllBut(document, document, {
      components: components.filter(({ name }) => isSpared(name)),
      tags: tags.filter(isSpared),
    });
    for (const name of keysOf(sectionOf(document, 'securitySchemes'))) {
      if (Object.hasOwn(sectionOf(pruned, 'securitySchemes'), name)) continue;
      context.note(`no requirement names the security scheme "${name}". Keep it with --keep if Swagger UI needs it.`);
    }
    return pruned;
  },
});
