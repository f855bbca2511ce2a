import { lastUpTo } from './binary-search.js';

/** The lines of a text, counted from 1. They are found only as far as they are asked for. */
export class Lines {
  private readonly starts = [0];
  private isComplete = false;

  constructor(private readonly text: string) {}

  private findUntil(isEnough: () => boolean): void {
    while (!this.isComplete && !isEnough()) {
      const end = this.text.indexOf('\n', this.starts.at(-1));
      if (end < 0) this.isComplete = true;
      else this.starts.push(end + 1);
    }
  }

  positionOf(offset: number): { line: number; column: number } {
    this.findUntil(() => (this.starts.at(-1) as number) > offset);
    const index = lastUpTo(this.starts, offset);
    return { line: index + 1, column: offset - (this.starts[index] as number) + 1 };
  }

  textOf(line: number): string | undefined {
    this.findUntil(() => this.starts.length > line);
    const [start, end] = [this.starts[line - 1], this.starts[line]];
    return start === undefined ? undefined : this.text.slice(start, end).trimEnd();
  }
}
