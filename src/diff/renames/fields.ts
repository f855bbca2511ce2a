// Which properties of an object, or parameters of an operation, have a new name.

import { isFormatBase } from '../../api-platform/envelopes.js';
import { classOf } from '../../api-platform/schema-names.js';
import { capitalizedWordsOf } from '../../text/identifiers.js';
import { bareSpelling } from '../../text/spelling.js';
import { groupBy } from '../../value/group-by.js';
import { fingerprint, textOf } from '../../value/value.js';
import type { Cursor } from '../cursor.js';
import { NormalForm } from '../schemas/normal-form.js';
import { type Clue, type Guess, guessPairs, share } from './guess.js';

/** A property or a parameter. */
export interface Named {
  /** The same on both sides, unless it was renamed. */
  readonly id: string;
  readonly name: string;
  readonly schemas: readonly Cursor[];
  /** One that stands beside the schemas. */
  readonly description?: string;
}

interface Candidate extends Named {
  readonly words: readonly string[];
  readonly description: string;
  readonly types: string;
  /** The classes that it embeds, or the values that it may have. */
  readonly content: string;
  /** Where it stands among the names that both sides have. Empty at the end, where any new one would go. */
  readonly slot: string;
}

const isWithin = (part: Candidate, whole: Candidate): boolean =>
  part.words.length > 0 && part.words.every((word) => whole.words.includes(word));

const CLUES: readonly Clue<Candidate>[] = [
  // `created_at` and `createdAt`.
  { fits: share(({ name }) => bareSpelling(name)), isCertain: true },
  { fits: share(({ description, types }) => description && description + types), isCertain: true },
  { fits: share(({ content, types }) => content && content + types) },
  // `css` and `cssStyles`.
  { fits: (a, b) => a.types === b.types && (isWithin(a, b) || isWithin(b, a)) },
  { fits: share(({ slot, types }) => slot && slot + types) },
];

function contentOf(form: NormalForm): string {
  const forms = [form, new NormalForm(form.all('items'))];
  const parts = forms.flatMap(({ alternatives }) => alternatives.flatMap((alternative) => alternative.parts));
  const names = parts.flatMap((part) => part.target()?.schemaName ?? []).filter((name) => !isFormatBase(name));
  const choices = forms.flatMap((one) => one.all('enum')).map(({ value = null }) => fingerprint(value));
  return [...new Set([...names.map(classOf), ...choices])].sort().join();
}

function candidateOf(member: Named, slot: string): Candidate {
  const { name, schemas, description } = member;
  const form = new NormalForm(schemas);
  const types = [...new Set(form.cases.map(({ kind }) => kind))].filter((kind) => kind !== 'null').join();
  return {
    ...member,
    words: capitalizedWordsOf(name),
    description: description || textOf(form.common.valuesOf('description')[0]),
    types,
    content: contentOf(form),
    slot,
  };
}

/** Those of one side that the other lacks. */
function candidatesIn(own: readonly Named[], other: readonly Named[]): Candidate[] {
  const known = new Set(other.map(({ id }) => id));
  const nextKept = (member: Named): string | undefined =>
    own.slice(own.indexOf(member)).find(({ id }) => known.has(id))?.id;
  const lone = own.filter(({ id }) => !known.has(id));
  return [...groupBy(lone, nextKept)].flatMap(([kept, run]) =>
    run.map((member, index) => candidateOf(member, kept === undefined ? '' : fingerprint([kept, index, run.length]))),
  );
}

/** Both lists are in the order of their documents. */
export const renamesAmong = (base: readonly Named[], next: readonly Named[]): Guess<Named>[] =>
  guessPairs(candidatesIn(base, next), candidatesIn(next, base), CLUES);
