// A mark says who may see a part: `x-apiplatform-tag` names its audiences, and `x-internal` keeps it from all.

import { set } from '../../value/edit.js';
import { cached } from '../../value/memo.js';
import { PathMap } from '../../value/path-tree.js';
import type { Path } from '../../value/pointer.js';
import {
  asDict,
  child,
  type Dict,
  entriesOf,
  equal,
  isContainer,
  isEmpty,
  textOf,
  type Value,
} from '../../value/value.js';
import { type Document, perDocument } from '../document.js';
import { isProperty, typeAt } from '../grammar/node-types.js';
import { type Node, nodesWith } from '../grammar/part-index.js';
import { operationsOfItem } from '../operations/operations.js';
import { AUDIENCE_KEY, hasAudienceMark } from './audiences.js';

export const INTERNAL_KEY = 'x-internal';
export const STANDARD_KEYS = [AUDIENCE_KEY, INTERNAL_KEY];

export interface Mark {
  /** The part that it is about. A field's mark also stands where a variant would have the field. */
  readonly path: Path;
  readonly key: string;
  readonly value: Value;
  /** What was marked in the first place. All that a mark implies shares this. */
  readonly source?: MarkSource;
  /** It is about one schema, and not about the other variants of its class. */
  readonly isLocal?: boolean;
  /** A step has removed the key. The mark still counts, but is not written again. */
  readonly isStripped?: boolean;
}

/** A field such as `Book.margin`, a parameter by its name, or any other part by its pointer. */
export interface MarkSource {
  readonly kind: 'field' | 'parameter' | 'part';
  readonly name: string;
}

/** The same for all marks of one source. */
export const sourceIdOf = ({ source }: Mark): string => `${source?.kind} ${source?.name}`;

export const sourceInWords = ({ source }: Mark): string =>
  `${source?.kind === 'parameter' ? 'the parameter ' : ''}${source?.name}`;

/** Marks by their place, each key and value once. */
export class Marks {
  readonly all: Mark[] = [];
  private readonly byPlace = new PathMap<Mark>();

  constructor(marks: Iterable<Mark> = []) {
    for (const mark of marks) this.add(mark);
  }

  at(path: Path): readonly Mark[] {
    return this.byPlace.at(path);
  }

  has({ path, key, value }: Mark): boolean {
    return this.at(path).some((other) => other.key === key && equal(other.value, value));
  }

  add(mark: Mark): void {
    if (this.has(mark)) return;
    this.byPlace.add(mark.path, mark);
    this.all.push(mark);
  }
}

/** Whatever does not clearly say no counts as yes: PHP and YAML have many ways to write true. */
export const saysYes = (value: Value | undefined): boolean =>
  isContainer(value) ? !isEmpty(value) : !/^(false|no|off|0|)$/i.test(textOf(value).trim());

export const isSet = ({ key, value }: Mark): boolean =>
  key === AUDIENCE_KEY ? hasAudienceMark({ [key]: value }) : saysYes(value);

/** Gives a part that takes the place of others their marks, and whatever may be a mark of the project's own. */
export function withMarksOf(replacement: Dict, ...replaced: readonly (Value | undefined)[]): Dict {
  const marks = replaced
    .flatMap((part) => entriesOf(asDict(part)))
    .filter(([key, value]) => STANDARD_KEYS.includes(key) || (key.startsWith('x-') && value === true));
  const hasOwn = (part: Dict, key: string): boolean => (part[key] ?? child(part.schema, key)) !== undefined;
  return marks.reduce((result, [key, value]) => (hasOwn(result, key) ? result : set(result, key, value)), replacement);
}

/** The argument that takes marks in PHP. Inside an `openapiContext` it is exported as a key, with the marks below it. */
const PHP_ARGUMENT = /^(x-)?extension_?properties$/i;

/** A mark on the items of a list is about the list, and one in a parameter's schema about the parameter. */
function subjectOf(path: Path): Path {
  const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
  if (isProperty(path)) return path;
  const isAboutParent =
    (key === 'items' && typeAt(parent) === 'Schema') ||
    (key === 'schema' && (typeAt(parent) === 'Parameter' || typeAt(parent) === 'Header')) ||
    (typeAt(path) === 'Extension' && PHP_ARGUMENT.test(key));
  return isAboutParent ? subjectOf(parent) : path;
}

/** A mark on a path item speaks for the operations that have none, and one on the document for nothing. */
function subjectsOf({ value, type, path }: Node, key: string): Path[] {
  if (type === 'Operation') return [path];
  if (key !== AUDIENCE_KEY || (path.length > 0 && type !== 'PathItem')) return [subjectOf(path)];
  if (path.length === 0) return [];
  const operations = operationsOfItem(value);
  const unmarked = operations.filter(({ node }) => !hasAudienceMark(node));
  return operations.length === 0 ? [path] : unmarked.map(({ keys }) => [...path, ...keys]);
}

const readerFor = cached((key: string) =>
  perDocument((document): readonly Mark[] =>
    nodesWith(document, key).flatMap((node) =>
      subjectsOf(node, key).map((path) => ({ path, key, value: node.value[key] as Value })),
    ),
  ),
);

/** The marks with this key that are written in a document, `x-internal: false` among them. */
export const marksWritten = (document: Document, key: string): readonly Mark[] => readerFor(key)(document);

/** The name of a property or a parameter. */
export const nameAt = (document: Document, path: Path): string =>
  isProperty(path) ? String(path.at(-1)) : textOf(child(document.at(path), 'name'));
