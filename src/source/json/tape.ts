const [HEAD, START, END, NEXT, FIELDS] = [0, 1, 2, 3, 4];

/** Where each value stands in the text. A node is a value's number in document order; the root is 0. */
export class Tape {
  private cells = new Int32Array(1024 * FIELDS);
  length = 0;

  open(head: number, start: number): number {
    if (this.length * FIELDS === this.cells.length) {
      const cells = new Int32Array(this.cells.length * 2);
      cells.set(this.cells);
      this.cells = cells;
    }
    this.cells[this.length * FIELDS + HEAD] = head;
    this.cells[this.length * FIELDS + START] = start;
    return this.length++;
  }

  close(node: number, end: number): void {
    this.cells[node * FIELDS + END] = end;
    this.cells[node * FIELDS + NEXT] = this.length;
  }

  /** The start of a member's key; for any other value, its own start. */
  head(node: number): number {
    return this.field(node, HEAD);
  }

  start(node: number): number {
    return this.field(node, START);
  }

  end(node: number): number {
    return this.field(node, END);
  }

  children(node: number): number[] {
    const nodes: number[] = [];
    for (let next = node + 1; next < this.field(node, NEXT); next = this.field(next, NEXT)) nodes.push(next);
    return nodes;
  }

  private field(node: number, field: number): number {
    return this.cells[node * FIELDS + field] as number;
  }
}
