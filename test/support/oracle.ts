// A second opinion on documents. It shares no code with src/, so that one mistake cannot hide on both sides.
import SwaggerParser from '@apidevtools/swagger-parser';
import type { OpenAPI } from 'openapi-types';
import { parse } from 'yaml';

type Node = Record<string, unknown>;

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const DATA_KEYS = ['example', 'default', 'enum', 'const', 'value'];
const NAME_MAPS = ['properties', 'responses', 'schemas', 'headers'];

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null;
const entriesOf = (value: unknown): [string, unknown][] => (isNode(value) ? Object.entries(value) : []);
const keysOf = (value: unknown): string[] => entriesOf(value).map(([key]) => key);
const valuesOf = (value: unknown): unknown[] => entriesOf(value).map(([, member]) => member);
const textsOf = (values: unknown[]): string[] => values.filter((value) => typeof value === 'string');

export const at = (value: unknown, ...path: string[]): unknown =>
  path.reduce((node, key) => (isNode(node) && Object.hasOwn(node, key) ? node[key] : undefined), value);

export const parseText = (text: string): Node => (text.startsWith('{') ? JSON.parse(text) : parse(text));

/** Operations by label, such as `GET /books`. */
export function operationsIn(document: unknown): Map<string, Node> {
  const operations = new Map<string, Node>();
  for (const [path, item] of ['paths', 'webhooks'].flatMap((section) => entriesOf(at(document, section)))) {
    const standard = entriesOf(item).filter(([key]) => METHODS.includes(key));
    for (const [method, operation] of [...standard, ...entriesOf(at(item, 'additionalOperations'))]) {
      if (isNode(operation)) operations.set(`${method.toUpperCase()} ${path}`, operation);
    }
  }
  return operations;
}

/** Components as `section/name`. */
const componentsIn = (document: unknown): string[] =>
  entriesOf(at(document, 'components')).flatMap(([section, all]) => keysOf(all).map((name) => `${section}/${name}`));

const tagsIn = (document: unknown): string[] => textsOf(valuesOf(at(document, 'tags')).map((tag) => at(tag, 'name')));

function nodesIn(value: unknown, holdsNames = false): Node[] {
  if (!isNode(value)) return [];
  const inner = entriesOf(value).flatMap(([key, member]) => {
    if (holdsNames) return nodesIn(member);
    return DATA_KEYS.includes(key) ? [] : nodesIn(member, NAME_MAPS.includes(key));
  });
  return holdsNames ? inner : [value, ...inner];
}

const decode = (pointer: string): string[] =>
  decodeURIComponent(pointer)
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

function targetsIn(value: unknown): string[][] {
  return nodesIn(value).flatMap((node) => {
    const mapped = textsOf(valuesOf(at(node, 'discriminator', 'mapping')));
    const pointers = [
      ...textsOf([node.$ref, node.operationRef]),
      ...mapped.map((target) => (target.includes('/') ? target : `#/components/schemas/${target}`)),
    ];
    const schemes = valuesOf(node.security).flatMap(keysOf);
    return [
      ...pointers.filter((pointer) => pointer.startsWith('#')).map(decode),
      ...schemes.map((name) => ['components', 'securitySchemes', name]),
    ];
  });
}

/** The pointers, mappings, security names and links that lead nowhere. */
export function dangling(document: unknown): string[] {
  const ids = [...operationsIn(document).values()].map(({ operationId }) => operationId);
  const links = nodesIn(document).flatMap((node) => valuesOf(node.links));
  const missing = targetsIn(document).filter((path) => at(document, ...path) === undefined);
  return [
    ...missing.map((path) => path.join('/')),
    ...textsOf(links.map((link) => at(link, 'operationId'))).filter((id) => !ids.includes(id)),
  ];
}

/** The components and root tags (`tags/name`) that neither an operation nor a component in `spared` leads to. */
export function unreachable(document: object, spared: readonly string[] = []): string[] {
  const reached = new Set(spared);
  const follow = (value: unknown): void => {
    for (const [top, section, name] of targetsIn(value)) if (top === 'components') reached.add(`${section}/${name}`);
  };
  follow({ ...document, components: undefined });
  for (const id of reached) {
    const [section = '', ...name] = id.split('/');
    follow(at(document, 'components', section, name.join('/')));
  }
  for (const { tags } of operationsIn(document).values()) for (const tag of valuesOf(tags)) reached.add(`tags/${tag}`);
  return [...componentsIn(document), ...tagsIn(document).map((name) => `tags/${name}`)].filter(
    (id) => !reached.has(id),
  );
}

/** Why swagger-parser refuses the document, if it does. */
export async function faultIn(text: string): Promise<string | undefined> {
  try {
    await SwaggerParser.validate(parseText(text) as unknown as OpenAPI.Document, { resolve: { external: false } });
    return undefined;
  } catch (error) {
    return String(error);
  }
}

/** The first line of `after` that deleting lines and trailing commas from `before` cannot give. */
export function firstNewLine(before: string, after: string): string | undefined {
  const linesOf = (text: string): string[] => text.split('\n').map((line) => line.replace(/,(\r?)$/, '$1'));
  const old = linesOf(before);
  let position = 0;
  // A mark is handed on where its only copy goes.
  const isMark = (line: string): boolean => /^ *"?x-(apiplatform-tag|internal)"?: /.test(line);
  return linesOf(after).find((line) => {
    if (isMark(line)) return false;
    position = old.indexOf(line, position) + 1;
    return position === 0;
  });
}
