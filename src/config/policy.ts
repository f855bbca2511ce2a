// How a config judges changes: its `ignore` and its `levels`.

import { changeIds, LEVELS_WORST_FIRST, type Level } from '../diff/classify.js';
import type { Path } from '../value/pointer.js';
import { entriesOf, textOf } from '../value/value.js';
import type { ConfigValues } from './values.js';

/** An entry of `ignore`: changes that are intended. What it leaves out does not narrow it. */
export interface Accepted {
  readonly id: string;
  readonly operations: readonly string[] | undefined;
  readonly fingerprint: string | undefined;
  /** The `file` of an output. */
  readonly output: string | undefined;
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
  const entry = values.object(path, ['id', 'operation', 'fingerprint', 'output', 'change']);
  const optional = (key: string): string | undefined =>
    entry[key] === undefined ? undefined : values.text([...path, key]);
  const operations =
    entry.operation === undefined ? undefined : values.items([...path, 'operation']).map((item) => values.text(item));
  // Read as "every operation", an empty value would accept far more than was meant.
  if (operations?.length === 0) throw values.refusal([...path, 'operation'], '"operation" needs text here.');
  return {
    id: values.text([...path, 'id']),
    operations,
    fingerprint: optional('fingerprint'),
    output: optional('output'),
    place: values.source.placeOf(path),
  };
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
    .map((path) => [textOf(values.at([...path, 'file'])), levelsAt(values, [...path, 'levels'])] as const);
  return {
    accepted,
    levels: levelsAt(values, ['levels']),
    outputLevels: new Map(outputLevels),
    allowDeprecatedRemoval: values.flag(['allowDeprecatedRemoval']),
  };
}
