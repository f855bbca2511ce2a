import { OasError } from '../../error.js';
import type { Document } from '../../openapi/document.js';
import { METHODS, type NodeType } from '../../openapi/grammar/node-types.js';
import { allowsKey } from '../../openapi/grammar/versions.js';
import { inlinedCopy, inlineLostTargets } from '../../openapi/references/inline.js';
import { pruneOrphans } from '../../openapi/references/prune.js';
import { pathOf, referenceTo, resolve, sectionOf } from '../../openapi/references/resolve.js';
import { mapDict, renameKey, set, without } from '../../value/edit.js';
import { type Path, pointerTo } from '../../value/pointer.js';
import { asDict, asList, child, type Dict, isContainer, isEmpty, keysOf } from '../../value/value.js';
import type { Losses } from './losses.js';
import { isBinaryType, schemaFor30, withoutBooleanSchemas } from './schemas.js';
import { widened } from './widening.js';

/** Older versions know no `$id`, `$anchor`, `$dynamicRef` or `$self`, so each reference becomes a pointer. */
function withPointersOnly(document: Document, minor: number): Document {
  return document.rewrite((original, type) => {
    const isDynamic = minor === 0 && type === 'Schema' && original.$ref === undefined;
    const node = isDynamic ? renameKey(original, '$dynamicRef', '$ref') : original;
    const path = typeof node.$ref === 'string' && !node.$ref.startsWith('#/') ? pathOf(document, node.$ref) : undefined;
    return path ? set(node, '$ref', referenceTo(path)) : node;
  });
}

/** Removes the places that the target version does not have. What refers to them takes a copy. */
function withoutNewerPlaces(document: Document, minor: number, losses: Losses): Document {
  const sections = minor === 0 ? ['mediaTypes', 'pathItems'] : ['mediaTypes'];
  const inlined = document.rewrite((node, type) => {
    const section = typeof node.$ref === 'string' ? pathOf(document, node.$ref)?.[1] : undefined;
    return (type === 'MediaType' || type === 'PathItem') && sections.includes(section ?? '')
      ? inlinedCopy(document, node)
      : node;
  });
  const edited = inlined.rewrite((node, type, path) => {
    if (type === 'Components') return without(node, ...sections);
    if (type === 'Schema') return minor === 0 ? without(node, '$defs', 'definitions') : node;
    if (type === 'Parameter' && resolve(document, node)?.in === 'querystring') {
      losses.add('querystring parameters, so they are removed', path);
      return undefined;
    }
    if (type !== 'PathItem') return node;
    // Under an `x-` key, an operation would be out of sight of a later split.
    const newer = ['query', 'additionalOperations'].filter((key) => node[key] !== undefined);
    for (const key of newer) losses.add(`"${key}", so those operations are removed`, path);
    const rest = without(node, ...newer);
    return newer.length > 0 && !METHODS.some((method) => rest[method]) ? undefined : rest;
  });
  return pruneOrphans(document, inlineLostTargets(inlined, edited));
}

interface DowngradeSite {
  readonly document: Document;
  readonly path: Path;
  readonly losses: Losses;
  /** Of the target version. */
  readonly minor: number;
}

type Downgrade = (node: Dict, site: DowngradeSite) => Dict;

/** What has another form in the older versions. Any other newer key moves under `x-`. */
const EDITS: { readonly [Type in NodeType]?: Downgrade } = {
  Document: (node, { minor }) =>
    minor === 0 ? set(without(node, 'jsonSchemaDialect'), 'paths', node.paths ?? {}) : node,
  Operation: (node, { minor }) =>
    minor === 0 ? set(node, 'responses', node.responses ?? { default: { description: '' } }) : node,
  Response: (node) =>
    node.description === undefined ? set(without(node, 'summary'), 'description', node.summary ?? '') : node,
  Example: (node) =>
    node.value === undefined && node.externalValue === undefined ? renameKey(node, 'dataValue', 'value') : node,
  Xml: (node) => (node.nodeType === 'attribute' ? set(without(node, 'nodeType'), 'attribute', true) : node),
  Schema: (node, { document, path, losses, minor }) => (minor === 0 ? schemaFor30(document, node, path, losses) : node),
  Parameter(node, { path, losses }) {
    const styled = node.style === 'cookie' ? losses.moveUnderX(node, 'style', path) : node;
    return node.in !== 'query' && node.allowReserved !== undefined
      ? losses.moveUnderX(styled, 'allowReserved', path)
      : styled;
  },
  MediaType(node, { path, minor }) {
    const isFile = isBinaryType(String(path.at(-1))) && node.$ref === undefined && isEmpty(asDict(node.schema));
    return minor === 0 && isFile ? set(node, 'schema', { type: 'string', format: 'binary' }) : node;
  },
  SecurityRequirement: (node, { document, path, losses, minor }) =>
    mapDict(node, (scopes, name) => {
      const type = resolve(document, child(sectionOf(document, 'securitySchemes'), name))?.type;
      if (minor > 0 || (type !== 'http' && type !== 'apiKey') || asList(scopes).length === 0) return scopes;
      losses.add('roles for a scheme other than OAuth, so the list is emptied', path);
      return [];
    }),
  SecurityScheme(node, { path, minor }) {
    if (minor === 0 && node.type === 'mutualTLS')
      throw new OasError(
        `OpenAPI 3.0 has no mutualTLS scheme (${pointerTo(path)}), and without it the API would seem open. Remove it first.`,
      );
    return node;
  },
};

/** Keys of 3.2 in objects whose other keys no version limits here. */
const NEWER_KEYS: { readonly [Type in NodeType]?: string } = { Xml: 'nodeType', Discriminator: 'defaultMapping' };

export function downgraded(document: Document, minor: number, losses: Losses): Document {
  const pointed = withPointersOnly(document, minor);
  const placed = withoutNewerPlaces(
    minor === 0 ? inlineLostTargets(pointed, widened(pointed, losses)) : pointed,
    minor,
    losses,
  );
  const converted = placed.rewrite((original, type, path) => {
    if (type === 'Extension' || (original.$ref !== undefined && type !== 'Schema' && type !== 'PathItem'))
      return original;
    const plain = minor === 0 ? withoutBooleanSchemas(original, type) : original;
    const node = EDITS[type]?.(plain, { document: placed, path, losses, minor }) ?? plain;
    const newer = keysOf(node).filter(
      (key) => key !== '$ref' && (!allowsKey(type, key, minor) || NEWER_KEYS[type] === key),
    );
    return newer.reduce(
      (result, key) =>
        isContainer(node[key]) && isEmpty(node[key]) && key === 'webhooks'
          ? without(result, key)
          : losses.moveUnderX(result, key, path),
      node,
    );
  });
  return inlineLostTargets(placed, converted);
}
