// What `explain` prints: for each step, what it changed.

import { count, wrapped } from '../text/wording.js';
import { codeSpan, escapeMarkdown, printable, printableJson } from './escape.js';

export interface StepChange {
  readonly message: string;
  /** The operations, fields or places that it is about. */
  readonly parts: readonly string[];
  /** For a folded change, a sentence for each of its parts. */
  readonly details: readonly string[];
}

export interface ExplainedStep {
  readonly name: string;
  /** None if the step changed nothing. */
  readonly changes: readonly StepChange[];
  readonly notes: readonly string[];
}

export interface ExplainedOutput {
  readonly files: readonly string[];
  readonly steps: readonly ExplainedStep[];
  /** What is said of the result as a whole. */
  readonly notes: readonly string[];
}

export interface Explanation {
  /** The steps for every output. */
  readonly steps: readonly ExplainedStep[];
  readonly outputs: readonly ExplainedOutput[];
  /** What is said of the config as a whole. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export const EXPLANATION_FORMATS = ['text', 'markdown', 'json'] as const;

const WIDTH = 80;
/** Without `--verbose`, a step shows this many changes. */
const SHOWN_CHANGES = 4;

interface ExplainedLine {
  readonly text: string;
  /** What stands below it. */
  readonly below: readonly string[];
}

/** As many parts as fit on a line. */
function firstOf(parts: readonly string[], width: number): string[] {
  if (parts.length === 0) return [];
  const lineWith = (shown: number): string =>
    [...parts.slice(0, shown), ...(shown < parts.length ? ['…'] : [])].join(', ');
  let shown = 1;
  while (shown < parts.length && lineWith(shown + 1).length <= width) shown++;
  return [lineWith(shown)];
}

function entriesOf({ changes, notes }: ExplainedStep, isVerbose: boolean, width: number): ExplainedLine[] {
  const shown = isVerbose || changes.length <= SHOWN_CHANGES + 1 ? changes : changes.slice(0, SHOWN_CHANGES);
  const rest = changes.length - shown.length;
  const texts = [
    ...(changes.length === 0 ? ['changed nothing'] : []),
    ...(rest > 0 ? [`and ${count(rest, 'more change')}, which --verbose lists`] : []),
    ...notes.map((note) => `note: ${note}`),
  ];
  return [
    ...shown.map(({ message, parts, details }) => ({
      text: message,
      below: !isVerbose
        ? firstOf(parts, width)
        : details.length > 0
          ? details
          : parts.length > 0
            ? [parts.join(', ')]
            : [],
    })),
    ...texts.map((text) => ({ text, below: [] })),
  ];
}

function stepLines(steps: readonly ExplainedStep[], indent: string, isVerbose: boolean): string[] {
  const column = indent.length + Math.max(...steps.map(({ name }) => name.length)) + 2;
  const width = Math.max(WIDTH - column - 2, WIDTH / 2);
  const lined = (text: string, first: string): string[] =>
    wrapped(printable(text), width).map((line, index) => (index === 0 ? first : '  ') + line);
  return steps.flatMap((step) =>
    entriesOf(step, isVerbose, width)
      .flatMap(({ text, below }) => [...lined(text, ''), ...below.flatMap((line) => lined(line, '  '))])
      .map((line, index) => (index === 0 ? indent + step.name : '').padEnd(column) + line),
  );
}

function asText({ steps, outputs }: Explanation, isVerbose: boolean): string[][] {
  const outputLines = ({ files, steps: own, notes }: ExplainedOutput): string[] => [
    files.join(', '),
    ...(own.length > 0 ? stepLines(own, '  ', isVerbose) : ['  has no steps of its own']),
    ...notes.flatMap((note) =>
      wrapped(`note: ${note}`, WIDTH - 4).map((line, index) => (index === 0 ? '  ' : '    ') + line),
    ),
  ];
  return [stepLines(steps, '', isVerbose), ...outputs.map(outputLines)].map((lines) => lines.map(printable));
}

function asMarkdown({ steps, outputs }: Explanation, isVerbose: boolean): string[][] {
  const listOf = (some: readonly ExplainedStep[]): string[] =>
    some.flatMap((step) => [
      `- ${codeSpan(step.name)}`,
      ...entriesOf(step, isVerbose, 2 * WIDTH).flatMap(({ text, below }) => [
        `  - ${escapeMarkdown(text)}`,
        ...below.map((line) => `    - ${escapeMarkdown(line)}`),
      ]),
    ]);
  return [
    steps.length > 0 ? ['## For every output', '', ...listOf(steps)] : [],
    ...outputs.map(({ files, steps: own, notes }) => [
      `## ${files.map(codeSpan).join(', ')}`,
      '',
      ...(own.length > 0 ? listOf(own) : ['It has no steps of its own.']),
      ...notes.map((note) => `- note: ${escapeMarkdown(note)}`),
    ]),
  ];
}

export function renderExplanation(
  explanation: Explanation,
  format: (typeof EXPLANATION_FORMATS)[number],
  isVerbose: boolean,
): string {
  if (format === 'json') return `${printableJson(explanation)}\n`;
  const blocks = (format === 'text' ? asText : asMarkdown)(explanation, isVerbose);
  return blocks.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}
