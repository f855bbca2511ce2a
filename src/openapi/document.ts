import { set, setIn } from '../value/edit.js';
import { Memos } from '../value/memo.js';
import type { PathSet } from '../value/path-tree.js';
import { type Path, valueAt } from '../value/pointer.js';
import { asDict, type Dict, type Value } from '../value/value.js';
import { rewrite, type Visitor, walk } from './grammar/walk.js';

/** What a document shares with all its edits, from the input to the outputs. */
interface Run {
  /** The name under which a reference may reach the document itself. */
  readonly fileName: string;
  /** What is known of single parts, which most edits leave alone. */
  readonly memos: Memos;
  readonly documents: WeakMap<Dict, Document>;
}

/** An OpenAPI document with what has been learned about it. It never changes: an edit gives another one. */
export class Document {
  readonly memos = new Memos();

  private constructor(
    readonly root: Dict,
    readonly run: Run,
  ) {
    run.documents.set(root, this);
  }

  /** Starts with nothing known, since a program may have changed the value in place after an earlier use. */
  static of(root: Dict, fileName = '-'): Document {
    return new Document(root, { fileName, memos: new Memos(), documents: new WeakMap() });
  }

  /** The edit of this document that has the given root. The same root gives the same object. */
  with(root: Dict): Document {
    return this.run.documents.get(root) ?? new Document(root, this.run);
  }

  at(path: Path): Value | undefined {
    return valueAt(this.root, path);
  }

  set(key: string, value: Value | undefined): Document {
    return this.with(set(this.root, key, value));
  }

  setIn(path: Path, value: Value | undefined): Document {
    return this.with(setIn(this.root, path, value));
  }

  /** Replaces the value at each place; `undefined` removes it. */
  edit(places: PathSet, edit: (value: Value, path: Path) => Value | undefined): Document {
    return this.with(asDict(places.edit(this.root, edit)));
  }

  walk(visit: Visitor<unknown>): void {
    walk(this.root, 'Document', visit);
  }

  rewrite(edit: Visitor<Dict | undefined>, skips?: Visitor<boolean>): Document {
    return this.with(rewrite(this.root, 'Document', edit, skips));
  }
}

/** Computes once for each document. */
export const perDocument =
  <Result extends object>(compute: (document: Document) => Result) =>
  (document: Document): Result =>
    document.memos.answer(compute, document, () => compute(document));

/** Computes once for each part in a run. The result must be the same for every document that has the part. */
export const perPart =
  <Part, Result extends object>(compute: (part: Part, document: Document) => Result) =>
  (document: Document, part: Part): Result =>
    document.run.memos.answer(compute, part, () => compute(part, document));
