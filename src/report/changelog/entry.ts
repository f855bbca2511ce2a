// What the sentences of a changelog share.

import type { Listed } from '../../diff/changelog/catalogue.js';
import { type ChangeNote, type Reach, statusOf } from '../../diff/changelog/note.js';
import type { Voice } from '../../diff/phrases.js';
import { andList } from '../../text/lists.js';
import { unique } from '../../value/unique.js';
import { codeSpan, escapeMarkdown } from '../escape.js';

export interface Entry {
  readonly sentence: string;
  /** The operations, if they are too many for the sentence. */
  readonly affected?: string;
  /** Lists that stand below the sentence. */
  readonly details?: readonly string[];
}

/** More operations than these are listed below the sentence. */
export const INLINE = 3;
/** A reader does not look through more operations than these, if "all" says the same. */
const SKIMMED = 8;

export const voiceFor = ({ length }: readonly unknown[]): Voice => ({
  isPlural: length > 1,
  is: length > 1 ? 'are ' : 'is ',
  code: codeSpan,
});

const nameOf = ({ label, path, isWebhook }: Listed): string =>
  isWebhook ? `the webhook ${codeSpan(path)}` : codeSpan(label);
export const listOf = (operations: readonly Listed[]): string => andList(operations.map(nameOf));

export const operationsIn = (reaches: readonly Reach[]): Listed[] =>
  unique(reaches.flatMap(({ operations }) => operations));

/** What breaks is named, so that a reader can search for the operations that they call. */
export const needsNoList = ({ reaches, level }: ChangeNote): boolean =>
  reaches.every(({ isEverywhere }) => isEverywhere) && operationsIn(reaches).length > (level === 'info' ? 1 : SKIMMED);

/** That of a plain success is left out. */
export const statusesOf = ({ subjects }: ChangeNote): string[] =>
  unique(subjects.map(statusOf)).filter(Boolean).sort().map(escapeMarkdown);
