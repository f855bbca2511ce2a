// How a config judges changes: its accepted entries and its `levels`.

import { LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import { changeIds } from '../diff/kinds.js';
import { OasError } from '../error.js';
import type { Path } from '../value/pointer.js';
import { entriesOf, textOf } from '../value/value.js';
import type { EntryList } from './accepted-file.js';
import { ConfigValues } from './values.js';

/** An entry of `ignore` or of the `accepted` file: changes that are intended. What it leaves out does not narrow it. */
export interface Accepted {
  /** Only an entry with `paths` may have none. */
  readonly id: string | undefined;
  readonly operations: readonly string[] | undefined;
  /** Globs for the paths of the operations. */
  readonly paths: readonly string[] | undefined;
  readonly fingerprint: string | undefined;
  /** Hashes of the change's old and new values, by which several entries accept what their changes add up to. */
  readonly facts: readonly string[];
  /** A text for the reader, which narrows nothing. */
  readonly change: string | undefined;
  readonly reason: string | undefined;
  /** Each is the `file` of an output. */
  readonly outputs: readonly string[] | undefined;
  /** Tells an entry from a spent one for the same change. The first is 1. */
  readonly occurrence: number;
  readonly place: string;
}

export interface Policy {
  readonly accepted: readonly Accepted[];
  readonly levels: ReadonlyMap<string, Level>;
  /** Each output's own, by its `file`. They come before the general ones. */
  readonly outputLevels: ReadonlyMap<string, ReadonlyMap<string, Level>>;
  /** Whether the removal of something deprecated is info, once its sunset has come. */
  readonly allowDeprecatedRemoval: boolean;
}

const ENTRY_KEYS = ['id', 'operation', 'path', 'fingerprint', 'facts', 'output', 'change', 'reason', 'occurrence'];

function acceptedAt(values: ConfigValues, path: Path): Accepted {
  const entry = values.object(path, ENTRY_KEYS);
  const textsAt = (key: string): string[] | undefined => {
    const texts = entry[key] === undefined ? undefined : values.items([...path, key]).map((item) => values.text(item));
    // Read as "all of them", an empty value would accept far more than was meant.
    if (texts?.length === 0) throw values.refusal([...path, key], `"${key}" needs text here.`);
    return texts;
  };
  const { occurrence = 1 } = entry;
  if (typeof occurrence !== 'number' || !Number.isInteger(occurrence) || occurrence < 1)
    throw values.refusal([...path, 'occurrence'], 'occurrence is a whole number from 1.');
  const paths = textsAt('path');
  return {
    id: paths && entry.id === undefined ? undefined : values.text([...path, 'id']),
    operations: textsAt('operation'),
    paths,
    fingerprint: entry.fingerprint === undefined ? undefined : values.text([...path, 'fingerprint']),
    facts: textsAt('facts') ?? [],
    change: textOf(entry.change) || undefined,
    reason: textOf(entry.reason) || undefined,
    outputs: textsAt('output'),
    occurrence,
    place: values.source.placeOf(path),
  };
}

export function entriesIn({ source, key }: EntryList): Accepted[] {
  const values = new ConfigValues(source);
  return values.items([key]).map((path) => acceptedAt(values, path));
}

/** The entries of an earlier revision. One with an error accepted nothing there, and must not block the commit that fixes it. */
export function formerEntriesIn({ source, key }: EntryList): Accepted[] {
  const values = new ConfigValues(source);
  return values.items([key]).flatMap((path) => {
    try {
      return [acceptedAt(values, path)];
    } catch (error) {
      if (error instanceof OasError) return [];
      throw error;
    }
  });
}

function levelsAt(values: ConfigValues, path: Path): Map<string, Level> {
  const isEmpty = (values.at(path) ?? null) === null;
  const levels = entriesOf(isEmpty ? {} : values.object(path, changeIds())).map(([id, value]) => {
    const level = LEVELS_WORST_FIRST.find((name) => name === value);
    if (!level) throw values.refusal([...path, id], `a level is one of ${LEVELS_WORST_FIRST.join(', ')}.`);
    return [id, level] as const;
  });
  return new Map(levels);
}

export function readPolicy(values: ConfigValues, lists: readonly EntryList[]): Policy {
  const accepted = lists.flatMap(entriesIn);
  const outputLevels = values
    .items(['outputs'])
    .flatMap((path) =>
      values
        .items([...path, 'file'])
        .map((file) => [textOf(values.at(file)), levelsAt(values, [...path, 'levels'])] as const),
    );
  return {
    accepted,
    levels: levelsAt(values, ['levels']),
    outputLevels: new Map(outputLevels),
    allowDeprecatedRemoval: values.flag(['allowDeprecatedRemoval']),
  };
}
