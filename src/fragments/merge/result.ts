// What one pass of a merge gives: the result, and the parts of the fragment that it could not apply.

import { isNearMiss, suggestion } from '../../text/spelling.js';
import { type Path, pathKey } from '../../value/pointer.js';
import type { Dict, Value } from '../../value/value.js';

export interface MergeIssue {
  /**
   * `missing`: it edits what is not there. `created`: it was not there, and is added. `conflict`: it contradicts what is
   * there. `advice`: it may have meant more than it did.
   */
  readonly kind: 'missing' | 'created' | 'conflict' | 'advice';
  /** Counted from the object that was merged into. A parameter or a tag stands under its name. */
  readonly place: Path;
  /** To follow the place in a sentence. */
  readonly problem: string;
  /** What the fragment has at a missing place. */
  readonly part?: Value;
  /** With `only`, a part may be missing, unless its name looks like a slip for one that is there. */
  readonly isOptional: boolean;
}

export interface Merged {
  readonly value: Dict;
  /** Where the object stands in the document. */
  readonly path: Path;
  readonly issues: readonly MergeIssue[];
  /** The `pathKey` of each place that both the fragments and the object have. */
  readonly found: ReadonlySet<string>;
  /** Whether any value of the fragments has reached its place, changed there or not. */
  readonly hasMatched: boolean;
}

/** Collects what a merge meets on its way through the object at `path`. */
export class MergeLog implements Omit<Merged, 'value'> {
  readonly issues: MergeIssue[] = [];
  readonly found = new Set<string>();
  hasMatched = false;

  constructor(
    readonly path: Path,
    private readonly areIssuesOptional: boolean,
  ) {}

  placeOf(path: Path): Path {
    return path.slice(this.path.length);
  }

  report(kind: MergeIssue['kind'], path: Path, problem: string, details: Partial<MergeIssue> = {}): void {
    this.issues.push({ kind, place: this.placeOf(path), problem, isOptional: this.areIssuesOptional, ...details });
  }

  /** `siblings` are the names beside it, for a suggestion. */
  reportMissing(path: Path, siblings: readonly string[], part?: Value, advice = ''): void {
    const name = String(path.at(-1));
    // Only a parameter can be missing beside its own name.
    const hint = siblings.includes(name) ? ' One of that name has another `in`.' : suggestion(name, siblings);
    this.report('missing', path, `is not there, so it is not edited.${hint}${advice}`, {
      isOptional: this.areIssuesOptional && !siblings.some((other) => other === name || isNearMiss(name, other)),
      ...(part !== undefined && { part }),
    });
  }

  recordFound(path: Path): void {
    this.found.add(pathKey(this.placeOf(path)));
  }

  recordMatch(): void {
    this.hasMatched = true;
  }
}
