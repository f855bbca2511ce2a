// The text of an approvals file. docs/approvals.md states its format, which users have stored.

import { PART_USES, type Part, type PartUse } from '../../api-platform/parts.js';
import { OasError } from '../../error.js';
import { compareTexts } from '../../text/identifiers.js';
import { suggestion } from '../../text/spelling.js';
import { unicodeEscape } from '../../text/wording.js';
import { groupBy } from '../../value/group-by.js';
import { Decisions, DIRECTIONS, type Verdict, type Verdicts } from './decisions.js';

const HEAD = [
  '# What this audience may see. A part that has no line here is not published.',
  '# Edit this file, or let `oas-tool approve` add what is new.',
];

const QUOTED = String.raw`"(?:[^"\\]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"`;
const COMMENT = String.raw`(?:\s+(#.*))?`;
const DECISION = new RegExp(
  String.raw`^(approved|declined)\s+(${QUOTED}|[^"#()\s][^"#()]*?)(?:\s+\(([^()]*)\))?${COMMENT}$`,
);
const HEADING = new RegExp(String.raw`^\[(${QUOTED}|[^"#]*?)\]${COMMENT}$`);

/** A name that could be taken for something else, or that could hide a character from a reviewer, is a JSON string. */
const written = (name: string): string =>
  /^[!-~]+( [!-~]+)*$/.test(name) && !/["#()]/.test(name)
    ? name
    : JSON.stringify(name).replace(/[\u007f-\u00a0\u2000-\u206f\ufeff]/g, unicodeEscape);

const nameIn = (text: string): string => (text.startsWith('"') ? JSON.parse(text) : text.replace(/\s+/g, ' '));

/** A part as its line has it, and as `approve` takes it: `User.password (requests)`. */
export function labelFor(name: string, uses: readonly (PartUse | undefined)[]): string {
  const listed = PART_USES.filter((use) => uses.includes(use));
  return listed.length > 0 ? `${name} (${listed.join(', ')})` : name;
}

interface Comments {
  readonly above: string[];
  readonly beside: { readonly verdict?: string; readonly text: string }[];
}

const KIND_ORDER = { operation: 0, parameter: 0, field: 1 };

/** By path, so that the methods of a route stand together, each with its parameters below it. */
const sortKeyOf = ({ kind, name }: Part): string =>
  KIND_ORDER[kind] + (kind === 'field' ? name : name.replace(/^(\S+) ([^?]*)/, '$2 $1'));

export class ApprovalsFile {
  readonly decisions = new Decisions();
  private readonly head: readonly string[];
  /** By the name of a part, or by a heading with its brackets, in the order of the file. */
  private readonly comments = new Map<string, Comments>();
  private readonly tail: string[] = [];
  private readonly newline: string;

  /** Refuses any line that it cannot read, since that may be a decision. */
  constructor(text: string, name: string) {
    this.newline = text.includes('\r\n') ? '\r\n' : '\n';
    const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim());
    const first = lines.findIndex((line) => /^[^#]/.test(line));
    const headEnd = first < 0 ? lines.length : lines.lastIndexOf('', first) + 1 || first;
    this.head = text.trim() === '' ? HEAD : lines.slice(0, headEnd).filter(Boolean);
    for (const [index, line] of lines.entries()) {
      if (index < headEnd || line === '') continue;
      const problem = this.read(line);
      if (problem) throw new OasError(`${name}:${index + 1}: ${problem}`);
    }
  }

  private read(line: string): string | undefined {
    if (line.startsWith('#')) return void this.tail.push(line);
    if (/^(<{7}|={7}|>{7}|\|{7})/.test(line))
      return 'git conflict markers. Keep the lines of both sides, and delete the markers.';
    const [, heading, besideHeading] = HEADING.exec(line) ?? [];
    if (heading !== undefined) return void this.addComments(`[${nameIn(heading)}]`, besideHeading);
    const [, verdict, part, listed, beside] = DECISION.exec(line) ?? [];
    if (part === undefined)
      return `cannot read "${line.slice(0, 60)}". A line starts with "approved" or "declined", followed by a part such as Book.title.`;
    const name = nameIn(part);
    const verdicts: Verdicts = this.decisions.byName.get(name) ?? new Map();
    this.decisions.byName.set(name, verdicts);
    for (const word of listed?.trim().split(/\s*,\s*/) ?? [undefined]) {
      const use = PART_USES.find((other) => other === word);
      if (use !== word) return `"${word}" is none of ${PART_USES.join(', ')}.${suggestion(word ?? '', PART_USES)}`;
      // A line without a use is about both directions, so it contradicts a line about either.
      const overlapping = use === undefined ? [use, ...DIRECTIONS] : [use];
      if (overlapping.some((other) => (this.decisions.on({ name, use: other }) ?? verdict) !== verdict))
        return `${labelFor(name, [use])} is both approved and declined. Keep one line.`;
      verdicts.set(use, verdict as Verdict);
    }
    return void this.addComments(name, beside, verdict);
  }

  private addComments(subject: string, text: string | undefined, verdict?: string): void {
    const comments = this.comments.get(subject) ?? { above: [], beside: [] };
    comments.above.push(...this.tail.splice(0));
    if (text) comments.beside.push({ verdict, text });
    this.comments.set(subject, comments);
  }

  /** The comments above a line that has gone may be about its neighbours too, so they pass to the next line. */
  private commentsAbove(subjects: ReadonlySet<string>): [bySubject: Map<string, string[]>, last: string[]] {
    const bySubject = new Map<string, string[]>();
    const waiting: string[] = [];
    for (const [subject, { above }] of this.comments) {
      waiting.push(...above);
      if (subjects.has(subject)) bySubject.set(subject, waiting.splice(0));
    }
    return [bySubject, [...waiting, ...this.tail]];
  }

  /** A comment beside a line stays with its part when the verdict changes. */
  private withCommentsBeside(subject: string, lines: readonly string[]): string[] {
    const lineFor = (verdict = ''): number =>
      Math.max(
        0,
        lines.findIndex((line) => line.startsWith(verdict)),
      );
    const beside = this.comments.get(subject)?.beside ?? [];
    return lines.map((line, index) =>
      [line, ...beside.filter(({ verdict }) => lineFor(verdict) === index).map(({ text }) => text)].join(' '),
    );
  }

  private linesFor(name: string): string[] {
    const verdicts = [...(this.decisions.byName.get(name) ?? [])];
    // A line without a use says something else than one with a list of them, so the two are not joined.
    const alike = groupBy(verdicts, ([use, verdict]) => `${verdict} ${use === undefined}`);
    return Array.from(
      alike.values(),
      (same) =>
        `${same[0]?.[1]} ${labelFor(
          written(name),
          same.map(([use]) => use),
        )}`,
    ).sort();
  }

  /** The decisions on these parts, sorted, and grouped by their resources. */
  print(parts: readonly Part[]): string {
    const decided = [...new Map(parts.map((part) => [part.name, part])).values()]
      .filter(({ name }) => this.decisions.byName.has(name))
      .sort((a, b) => compareTexts(a.resource, b.resource) || compareTexts(sortKeyOf(a), sortKeyOf(b)));
    const groups = Array.from(
      groupBy(decided, ({ resource }) => resource),
      ([resource, members]) => [
        { subject: `[${resource}]`, lines: [`[${written(resource)}]`] },
        ...members.map(({ name }) => ({ subject: name, lines: this.linesFor(name) })),
      ],
    );
    const [above, last] = this.commentsAbove(new Set(groups.flat().map(({ subject }) => subject)));
    const paragraphs = groups.map((group) =>
      group.flatMap(({ subject, lines }) => [
        ...(above.get(subject) ?? []),
        ...this.withCommentsBeside(subject, lines),
      ]),
    );
    return [this.head, ...paragraphs, last]
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join(this.newline) + this.newline)
      .join(this.newline);
  }
}
