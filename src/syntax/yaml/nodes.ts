import type { Value } from '../../value/value.js';
import type { Member, Span } from '../parsed.js';

/** `literal` is `|` or `>`, and `kept` one that owns the blank lines after it. A `pair` is the `a: 1` in `[a: 1]`. */
export type NodeStyle = 'scalar' | 'literal' | 'kept' | 'alias' | 'flow' | 'pair' | 'block';

/**
 * The nodes of a document, one row for each, in the order of the text. Few of them are ever looked at, and an object
 * for each would keep the garbage collector busy for longer than it takes to read them.
 */
export class NodeTable {
  readonly styles: NodeStyle[];
  readonly values: Value[];
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The row that follows the node and all the nodes below it. */
  readonly nextRows: Int32Array;
  readonly anchors = new Map<number, string>();
  readonly linked = new Set<number>();

  // These describe the entry or the item whose value the node is.
  readonly keys: (string | undefined)[];
  readonly memberStarts: Int32Array;
  readonly keyEnds: Int32Array;
  readonly merges = new Set<number>();

  constructor(capacity: number) {
    this.styles = new Array(capacity);
    this.values = new Array(capacity);
    this.starts = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.nextRows = new Int32Array(capacity);
    this.keys = new Array(capacity);
    this.memberStarts = new Int32Array(capacity);
    this.keyEnds = new Int32Array(capacity);
  }

  /** The members of the node in `parent`, whose rows end before `end`. */
  membersOf(parent: number, end = this.nextRows[parent] as number): YamlMember[] {
    const members: YamlMember[] = [];
    for (let row = parent + 1; row < end; row = this.nextRows[row] as number) {
      members.push({
        start: this.memberStarts[row] as number,
        key: this.keys[row],
        keyEnd: this.keyEnds[row] as number,
        merges: this.merges.has(row),
        node: new YamlNode(this, row),
      });
    }
    return members;
  }
}

export interface YamlMember extends Member<YamlNode> {
  /** Whether it is `<<`, which adds the entries of its value to the mapping. */
  readonly merges: boolean;
}

/** A row of the table as an object. The span leaves out the anchor and the tag. */
export class YamlNode implements Span {
  readonly style: NodeStyle;
  readonly value: Value;
  readonly start: number;
  readonly end: number;
  /** The name that it defines, or that an alias uses. */
  readonly anchor: string | undefined;
  /** Whether it or a node below has an anchor or is an alias. */
  readonly linked: boolean;
  private knownMembers: readonly YamlMember[] | undefined;

  constructor(
    private readonly table: NodeTable,
    private readonly row: number,
  ) {
    this.style = table.styles[row] as NodeStyle;
    this.value = table.values[row] as Value;
    this.start = table.starts[row] as number;
    this.end = table.ends[row] as number;
    this.anchor = table.anchors.get(row);
    this.linked = table.linked.has(row);
  }

  get members(): readonly YamlMember[] {
    this.knownMembers ??= this.table.membersOf(this.row);
    return this.knownMembers;
  }
}
