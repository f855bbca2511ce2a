// One form for all the ways to write a schema: a union of cases, each of one kind of value and free of $ref and combinators.

import { isNullSchema } from '../../openapi/schemas/nullability.js';
import { set } from '../../value/edit.js';
import { pointerTo } from '../../value/pointer.js';
import {
  type Dict,
  fingerprint,
  isContainer,
  isDict,
  isList,
  isNumber,
  itemsOf,
  type List,
  type Value,
} from '../../value/value.js';
import { Cursor } from '../cursor.js';
import { Alternative, type Case, KINDS, type ValueKind } from './alternative.js';
import { meetsKeywords } from './keywords.js';

/** Unions inside an `allOf` multiply. Beyond this many combinations a schema is left undecided. */
const MAX_ALTERNATIVES = 4096;

function kindOf(value: Value): ValueKind {
  if (value === null) return 'null';
  return isList(value) ? 'array' : isNumber(value) ? 'number' : (typeof value as ValueKind);
}

const ALL_VALUES: Partial<Record<ValueKind, List>> = { null: [null], boolean: [true, false] };

function casesOf(alternative: Alternative): Case[] {
  const lists = [
    ...alternative.valuesOf('enum').map(itemsOf),
    ...alternative.valuesOf('const').map((value) => [value]),
  ];
  const [first, ...others] = lists;
  const sets = others.map((list) => new Set(list.map(fingerprint)));
  const listed = first?.filter((value) => sets.every((set) => set.has(fingerprint(value))));
  return KINDS.filter((kind) => alternative.allowsType(kind === 'number' ? 'integer' : kind)).flatMap(
    (kind): Case[] => {
      const open = {
        kind,
        alternative,
        isInteger: kind === 'number' && !alternative.allowsType('number'),
        values: undefined,
      };
      const values = (listed ?? ALL_VALUES[kind])?.filter(
        (value) => kindOf(value) === kind && meetsKeywords(open, value),
      );
      if (!values) return [open];
      return values.length > 0
        ? [{ ...open, values: new Map(values.map((value) => [fingerprint(value), value])) }]
        : [];
    },
  );
}

/** Whether a value of the case's kind passes the keywords that can be evaluated. */
export const admitsValue = (one: Case, value: Value): boolean =>
  one.values ? one.values.has(fingerprint(value)) : meetsKeywords(one, value);

/** An alternative on its way: some of its unions have no chosen branch yet. */
interface Draft {
  readonly parts: readonly Cursor[];
  readonly unions: readonly (readonly Cursor[])[];
  readonly branch?: Cursor;
}

/** 3.0 gives `nullable` no meaning without `type`, or against an `allOf`, but every export and generator means "or null" by it. */
const isOrNull = ({ nullable, type, allOf, enum: values }: Dict): boolean =>
  nullable === true && (type === undefined || allOf !== undefined) && values === undefined;

/** Adds schemas with all that they include. Nothing comes back if one of them is `false`. */
function including(draft: Draft, schemas: readonly Cursor[]): Draft | undefined {
  const [parts, unions] = [[...draft.parts], [...draft.unions]];
  const seen = new Set(parts.map(({ value }) => value));
  const pending = [...schemas];
  for (const schema of pending) {
    const { value, document, path, subject } = schema;
    if (value === false) return undefined;
    if (!isDict(value) || seen.has(value)) continue;
    seen.add(value);
    if (isOrNull(value)) {
      unions.push(
        [set(value, 'nullable', undefined), { type: 'null' }].map(
          (branch) => new Cursor(document, branch, path, subject),
        ),
      );
      continue;
    }
    parts.push(schema);
    const target = schema.target();
    pending.push(...(target ? [target] : []), ...schema.at('allOf').members());
    for (const keyword of ['anyOf', 'oneOf'])
      if (isContainer(value[keyword])) unions.push(schema.at(keyword).members());
  }
  return { ...draft, parts, unions };
}

export class NormalForm {
  readonly alternatives: Alternative[] = [];
  readonly cases: readonly Case[];
  /** The parts that hold for every alternative but null. */
  readonly common: Alternative;
  readonly isTooComplex: boolean;

  /** `context` are parts whose own keywords hold too. */
  constructor(
    readonly schemas: readonly Cursor[],
    context: readonly Cursor[] = [],
  ) {
    const drafts = [including({ parts: context, unions: [] }, schemas)];
    for (const draft of drafts) {
      if (!draft || drafts.length > MAX_ALTERNATIVES) continue;
      const [branches, ...unions] = draft.unions;
      if (!branches) this.alternatives.push(new Alternative(draft.parts, draft.branch));
      const isChoice = (branches?.filter(({ value }) => !isNullSchema(value)).length ?? 0) > 1;
      for (const branch of branches ?? [])
        drafts.push(including({ ...draft, unions, ...(isChoice && { branch }) }, [branch]));
    }
    this.isTooComplex = drafts.length > MAX_ALTERNATIVES;
    this.cases = this.alternatives.flatMap(casesOf);
    const [first = this.alternatives[0], ...others] = new Set(
      this.cases.flatMap(({ kind, alternative }) => (kind === 'null' ? [] : [alternative])),
    );
    this.common = new Alternative(
      first?.parts.filter(({ value }) => others.every(({ parts }) => parts.some((part) => part.value === value))) ?? [],
    );
  }

  /** Where the schema is used, as opposed to what it refers to. */
  get site(): Cursor {
    return this.schemas[0] as Cursor;
  }

  casesOf(kind: ValueKind): Case[] {
    return this.cases.filter((one) => one.kind === kind);
  }

  /** Each occurrence of a keyword in any alternative. */
  all(keyword: string): Cursor[] {
    const found = this.alternatives.flatMap((alternative) => alternative.all(keyword));
    return [...new Map(found.map((cursor) => [pointerTo(cursor.path), cursor])).values()];
  }
}
