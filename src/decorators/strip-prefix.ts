import { OasError } from '../error.js';
import { editEndpoints, editOperationsAt } from '../openapi/operations/edit.js';
import { endpointsOf } from '../openapi/operations/operations.js';
import { withoutVariableNames } from '../openapi/operations/path-templates.js';
import { renamePaths } from '../openapi/operations/rename-paths.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { someOf } from '../text/wording.js';
import { mapList, set } from '../value/edit.js';
import { asDict, child, type Dict, itemsOf, type List, textOf, type Value } from '../value/value.js';

/** Without `servers`, a document is served from `/`. */
const orRoot = (servers: Value | undefined): List => (itemsOf(servers).length > 0 ? itemsOf(servers) : [{ url: '/' }]);
const hasServers = ({ servers }: Dict): boolean => itemsOf(servers).length > 0;

export const stripPrefix = defineDecorator({
  name: 'strip-prefix',
  summary: 'Move a prefix from the paths into the servers',
  example: '--prefix /api',
  options: {
    prefix: {
      type: 'text',
      required: true,
      placeholder: 'path',
      description: 'whole segments at the start of the paths',
    },
  },
  apply(document, options, context) {
    const prefix = options.prefix.replace(/\/$/, '');
    if (!/^(\/[^/{}?#]+)+$/.test(prefix))
      throw new OasError(`"${options.prefix}" is not a path prefix. It must start with / and have no variables.`);
    const paths = endpointsOf(document)
      .filter(({ section }) => section === 'paths')
      .map(({ path }) => path);
    const renames = new Map(
      paths.filter((path) => path.startsWith(`${prefix}/`)).map((path) => [path, path.slice(prefix.length)]),
    );
    if (renames.size === 0) {
      context.warn(`no path starts with ${prefix}/.`);
      return document;
    }
    const others = paths.filter((path) => !renames.has(path));
    const shapes = new Map(others.map((path) => [withoutVariableNames(path), path]));
    for (const [path, stripped] of renames) {
      const rival = shapes.get(withoutVariableNames(stripped));
      if (rival !== undefined)
        throw new OasError(`${path} would become ${rival}, which exists already. Remove one of the two first.`);
    }

    const prefixed = (servers: Value | undefined): List =>
      mapList(orRoot(servers), (server) =>
        set(asDict(server), 'url', textOf(child(server, 'url')).replace(/\/$/, '') + prefix),
      );
    const withPrefix = (owner: Dict): Dict =>
      hasServers(owner) ? set(owner, 'servers', prefixed(owner.servers)) : owner;
    const edited = editEndpoints(document, (endpoint) => {
      const { section, path, item } = endpoint;
      if (section !== 'paths') return item;
      if (item.$ref !== undefined)
        throw new OasError(`${path} is behind "${item.$ref}", which is not followed, so its URL cannot be kept.`);
      if (!renames.has(path)) return hasServers(item) ? item : set(item, 'servers', orRoot(document.root.servers));
      return withPrefix(editOperationsAt(endpoint, ({ node }) => withPrefix(node)) ?? item);
    });
    for (const url of itemsOf(document.root.servers).map((server) => textOf(child(server, 'url')))) {
      if (url.replace(/\/$/, '').endsWith(prefix) && !url.endsWith(`/${prefix}`))
        context.note(
          `the server ${url} ends in ${prefix} already, and now has it twice. Set the servers after this step.`,
        );
    }
    if (others.length > 0)
      context.note(`the paths without the prefix keep their URLs through servers of their own: ${someOf(others)}`);
    return renamePaths(edited.set('servers', prefixed(document.root.servers)), renames);
  },
});
