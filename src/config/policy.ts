// How a config judges changes: its `ignore` and its `levels`.

import { LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import { changeIds } from '../diff/kinds.js';
import { OasError } from '../error.js';
import type { Path } from '../value/pointer.js';
import { entriesOf, textOf } from '../value/value.js';
import type { ConfigValues } from './values.js';

/** An entry of `ignore`: changes that are intended. What it leaves out does not narrow it. */
export interface Accepted {
  readonly id: string;
  readonly operations: readonly string[] | undefined;
  readonly fingerprint: string | undefined;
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

function acceptedAt(values: ConfigValues, path: Path): Accepted {
  const entry = values.object(path, ['id', 'operation', 'fingerprint', 'output', 'change', 'occurrence']);
  const textsAt = (key: string): string[] | undefined => {
    const texts = entry[key] === undefined ? undefined : values.items([...path, key]).map((item) => values.text(item));
    // Read as "all of them", an empty value would accept far more than was meant.
    if (texts?.length === 0) throw values.refusal([...path, key], `"${key}" needs text here.`);
    return texts;
  };
  const { occurrence = 1 } = entry;
  if (typeof occurrence !== 'number' || !Number.isInteger(occurrence) || occurrence < 1)
    throw values.refusal([...path, 'occurrence'], 'occurrence is a whole number from 1.');
  return {
    id: values.text([...path, 'id']),
    operations: textsAt('operation'),
    fingerprint: entry.fingerprint === undefined ? undefined : values.text([...path, 'fingerprint']),
    outputs: textsAt('output'),
    occurrence,
    place: values.source.placeOf(path),
  };
}

/** The entries of an earlier revision. One with an error accepted nothing there, and must not block the commit that fixes it. */
export function formerEntries(values: ConfigValues): Accepted[] {
  return values.items(['ignore']).flatMap((path) => {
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

export function readPolicy(values: ConfigValues): Policy {
  const accepted = values.items(['ignore']).map((path) => acceptedAt(values, path));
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
