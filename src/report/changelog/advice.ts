// What the author of a changelog should know, and its readers need not.

import type { Changelog } from '../../diff/changelog/index.js';
import { labelOf } from '../../diff/subject.js';
import { count } from '../../text/wording.js';

function versionAdvice({ notes, operationIds, leftOut }: Changelog, breaksOnlyUnstable: boolean): string {
  const levels = new Set([...notes, ...operationIds].map(({ level }) => level));
  if (levels.has('breaking') && breaksOnlyUnstable)
    return 'only routes that a "path" entry calls unstable break, so the minor version goes up.';
  if (levels.has('breaking')) return 'there are breaking changes, so the major version goes up.';
  if (levels.has('warning')) return 'no change is sure to break a client, so the minor version goes up.';
  if (levels.has('info')) return 'all changes are backward compatible, so the minor version goes up.';
  if (leftOut.length > 0) return 'only the documentation has changed, so the patch version goes up.';
  return 'nothing has changed, so the version stays.';
}

function sameVersionIn({ notes, version, formerVersion }: Changelog): string[] {
  if (notes.length === 0 || version === '' || version !== formerVersion) return [];
  return [`info.version is ${version} in both documents, and the heading shows it.`];
}

function guessesIn({ notes }: Changelog): string[] {
  const guesses = notes.flatMap((note) => {
    const successor = note.kind === 'change' ? note.meaning.successor : undefined;
    if (note.kind !== 'change' || !successor || successor.isCertain) return [];
    return note.subjects.map((subject) => `${labelOf(subject)} to ${successor.name}`);
  });
  return guesses.length > 0 ? [`check these renames, which are guesses: ${[...new Set(guesses)].join(', ')}.`] : [];
}

/** The exit code counts these, so it would otherwise seem to contradict the changelog. */
function omissionsIn({ leftOut }: Changelog): string[] {
  const { length } = leftOut.filter(({ level }) => level === 'breaking');
  if (length === 0) return [];
  return [
    `the changelog leaves out ${count(length, 'breaking change')} that no HTTP client sees. --report text lists everything.`,
  ];
}

export const adviceOn = (changelog: Changelog, breaksOnlyUnstable: boolean): string[] => [
  versionAdvice(changelog, breaksOnlyUnstable),
  ...sameVersionIn(changelog),
  ...guessesIn(changelog),
  ...omissionsIn(changelog),
];
