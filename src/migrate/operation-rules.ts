// What a class does in a loop over the operations.

import { OPERATION_KEYS, withOperation } from '../decorators/merge-operations.js';
import { mapTextsAndKeys } from '../fragments/variables.js';
import { one } from '../openapi/grammar/node-types.js';
import { keyOf, type Operation, operationsOf } from '../openapi/operations/operations.js';
import { groupBy } from '../value/group-by.js';
import { asDict, asList, type Dict, equal, isDict, isList, keysOf, textOf, type Value } from '../value/value.js';
import { type Edit, editsBetween, fieldOfMember, isAt, memberAt, type Segment, tidied } from './edits.js';
import { type Entry, entryFor, type Mode, trialOf } from './fragment.js';
import type { Plan } from './plan.js';
import { escaped, oneOrMore } from './print.js';
import { caveatOnRenames } from './renames.js';
import { type Candidate, optionsOf, rulesAmong } from './rules.js';
import { FEWEST_FOR_A_RULE, matcherOf, type Selection, selectionOf } from './selectors.js';
import { capitalized, editsInWords, listed, TODAY_ONLY, verbOf } from './wording.js';

interface Pair {
  readonly operation: Operation;
  readonly target: Dict;
  readonly edits: readonly Edit[];
}

const OPERATION = one('Operation');

function pairsIn({ document, target }: Plan): Pair[] {
  const targets = new Map(operationsOf(target).map((operation) => [keyOf(operation), operation.node]));
  return operationsOf(document).flatMap((operation) => {
    const node = targets.get(keyOf(operation));
    return node ? { operation, target: node, edits: editsBetween(operation.node, node, OPERATION) } : [];
  });
}

const operationsIn = (pairs: readonly Pair[]): Operation[] => pairs.map(({ operation }) => operation);

const commentFor = (action: string, { words, isList }: Selection): string =>
  `${capitalized(action)}, in ${words}.${isList ? ` ${TODAY_ONLY}` : ''}`;

/** A step that removes a part by its name. */
interface Removal {
  readonly name: string;
  readonly option?: string;
  /** The names of such parts in an operation. */
  partsOf(operation: Dict): string[];
  inWords(parts: string): string;
}

const REMOVALS: readonly Removal[] = [
  {
    name: 'remove-responses',
    option: 'status',
    partsOf: ({ responses }) => keysOf(asDict(responses)).filter((status) => /^(\d{3}|default)$/.test(status)),
    inWords: (parts) => `removes the response ${parts}`,
  },
  {
    name: 'remove-parameters',
    option: 'name',
    partsOf: ({ parameters }) =>
      asList(parameters).flatMap((parameter) => {
        const { name, in: location } = asDict(parameter);
        return typeof name === 'string' && location !== 'path' && !name.includes('*') ? name : [];
      }),
    inWords: (parts) => `removes the parameter ${parts}`,
  },
  {
    name: 'remove-request-body',
    partsOf: ({ requestBody }) => (requestBody ? ['requestBody'] : []),
    inWords: () => 'removes the request body',
  },
];

/** `order[*]` for `order[title]`, if no parameter of that family stays anywhere. */
function familyOf(name: string, kept: readonly string[]): string {
  const [stem] = /^[^[]+\[(?!\])/.exec(name) ?? [];
  return stem && name.endsWith(']') && !kept.some((other) => other.startsWith(stem)) ? `${stem}*]` : name;
}

export async function removeParts(plan: Plan): Promise<void> {
  for (const { name, option, partsOf, inWords } of REMOVALS) {
    const pairs = pairsIn(plan);
    const keptIn = ({ target }: Pair): string[] => partsOf(target);
    const kept = [...new Set(pairs.flatMap(keptIn))];
    const losses = pairs.flatMap((pair) =>
      partsOf(pair.operation.node).flatMap((part) =>
        keptIn(pair).includes(part) ? [] : { pair, part: familyOf(part, kept) },
      ),
    );
    const selections = Array.from(groupBy(losses, ({ part }) => part)).flatMap(([part, own]) => {
      const keepers = pairs.filter(
        (pair) => keptIn(pair).includes(part) && partsOf(pair.operation.node).includes(part),
      );
      const selection = selectionOf(operationsIn([...new Set(own.map(({ pair }) => pair))]), operationsIn(keepers));
      return selection ? { part, selection } : [];
    });
    for (const own of groupBy(selections, ({ selection }) => JSON.stringify(selection.selectors)).values()) {
      const parts = own.map(({ part }) => part);
      const { selection } = own[0] as (typeof own)[number];
      for (const selector of selection.selectors) {
        const options = { ...(option && { [option]: oneOrMore(parts) }), ...selector };
        await plan.add({ name, options, comment: commentFor(inWords(listed(parts)), selection) });
      }
    }
  }
}

/** The path with a glob for its status, for its media type, or for both. */
function generalPaths(path: readonly Segment[]): (readonly Segment[])[] {
  const isBelow = (index: number): boolean => index > 0 && index < path.length - 1;
  const statuses = path[0] === 'responses' && isBelow(1) ? [`${String(path[1]).charAt(0)}*`, '*'] : [];
  const paths = [path, ...statuses.map((status) => path.with(1, status))];
  const mediaType = path.indexOf('content') + 1;
  return isBelow(mediaType) ? [...paths, ...paths.map((other) => other.with(mediaType, '*'))] : paths;
}

/** The value with a placeholder for each text of its operation: `No such %operation.tag%`. */
function withPlaceholders(value: Value, operation: Operation): Value {
  const keys = new Map(
    Object.entries(OPERATION_KEYS)
      .reverse()
      .map(([key, read]) => [textOf(escaped(read(operation))), key]),
  );
  const texts = [...keys.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
  const filledIn = (text: string, [first, ...rest]: readonly string[]): string =>
    first === undefined
      ? text
      : text
          .split(first)
          .map((piece) => filledIn(piece, rest))
          .join(`%operation.${keys.get(first)}%`);
  return mapTextsAndKeys(value, (text) => (text.startsWith('#/') ? text : filledIn(text, texts)));
}

/** What an edit has put at the end of a text or a list. */
function appendedBy({ path, old, value }: Edit): Value | undefined {
  if (isList(old) && isList(value))
    return old.length > 0 && equal(old, value.slice(0, old.length)) ? value.slice(old.length) : undefined;
  const start = `${textOf(old).trimEnd()}${path.at(-1) === 'summary' ? ' ' : '\n\n'}`;
  return typeof value === 'string' && textOf(old) !== '' && value.startsWith(start)
    ? value.slice(start.length)
    : undefined;
}

/** How many keys lead to the response, the parameter or the body that a path lies in. */
const depthOfPart = ([key]: readonly Segment[]): number =>
  key === 'requestBody' ? 1 : key === 'responses' || key === 'parameters' ? 2 : Infinity;

/** A class that removes keys of a part has often replaced the whole part. */
function replacementAround(edit: Edit, { operation, target, edits }: Pair): Edit[] {
  const path = edit.path.slice(0, depthOfPart(edit.path));
  const isInside = (other: Edit): boolean => equal(other.path.slice(0, path.length), path);
  if (path.length === edit.path.length || !edits.some((other) => other.value === undefined && isInside(other)))
    return [];
  const [old, value] = [operation.node, target].map((node) => path.reduce<Value | undefined>(memberAt, node));
  return isDict(value) ? [{ ...edit, path, old, value: tidied(value, path.reduce(fieldOfMember, OPERATION)) }] : [];
}

/** An edit inside a part must not create that part in an operation that the API gains later. */
const modesFor = ({ path }: Edit): Mode[] =>
  path.length > depthOfPart(path) && !String(path[1]).endsWith('*')
    ? [{ only: 'present' }, {}]
    : [{}, { only: 'absent' }, { only: 'present' }];

function candidatesFor(edit: Edit, pair: Pair): Candidate[] {
  if (isAt(edit, 'operationId')) return [];
  const appended = appendedBy(edit);
  const forms = [
    ...(appended === undefined ? [] : [{ form: { ...edit, value: appended }, modes: [{ append: true } as const] }]),
    ...[edit, ...replacementAround(edit, pair)].map((form) => ({ form, modes: undefined })),
  ];
  return forms.flatMap(({ form, modes }, formRank) =>
    generalPaths(form.path).flatMap((path, pathRank) => {
      const stated = { ...form, path };
      const [entry, whole] = [entryFor(stated, 'Operation'), entryFor(stated, 'Operation', true)];
      if (!entry || !whole) return [];
      const candidate = (written: (entry: Entry) => Entry, rank: number): Candidate => ({
        entry: written(entry),
        wholeEntry: equal(entry.value, whole.value) ? undefined : written(whole),
        modes: modes ?? modesFor(stated),
        stated,
        rank: rank + 10 * formRank + pathRank,
      });
      const general = candidate(
        ({ value }) => ({ path: entry.path, value: withPlaceholders(value, pair.operation) }),
        100,
      );
      return [candidate((own) => own, 0), ...(equal(general.entry.value, entry.value) ? [] : [general])];
    }),
  );
}

export async function editOperationsByRules(plan: Plan): Promise<void> {
  const { document } = plan;
  const all = pairsIn(plan);
  const rules = rulesAmong<Pair, Selection>({
    all,
    candidatesFor,
    trial(entries, mode) {
      const trial = trialOf(document, entries, 'Operation', mode);
      const used = Object.keys(OPERATION_KEYS).filter((key) => JSON.stringify(entries).includes(`%operation.${key}%`));
      return ({ operation }) => {
        if (used.some((key) => OPERATION_KEYS[key]?.(operation) === '')) return undefined;
        const { node: value, section, path, keys } = operation;
        return trial({ value, path: [section, path, ...keys] }, withOperation(new Map(), operation));
      };
    },
    scopeOf(wanted, isHarmed, places) {
      const selection = selectionOf(operationsIn(wanted), operationsIn(all.filter(isHarmed)));
      return selection?.isList && places < FEWEST_FOR_A_RULE ? undefined : selection;
    },
    membersOf({ selectors }) {
      const matchers = selectors.map(matcherOf);
      return all.filter(({ operation }) => matchers.some((matches) => matches(operation)));
    },
  });
  for (const rule of rules) {
    const { mode, scope, candidates } = rule;
    const edits = candidates.map(({ stated }) => stated);
    const isAppended = (edit: Edit): boolean =>
      candidates.some(({ stated, modes }) => stated === edit && modes[0]?.append);
    const action = editsInWords(edits, (edit) => (isAppended(edit) ? 'extends' : verbOf(edit)));
    const condition = mode.only ? ` where ${mode.only === 'absent' ? 'missing' : 'present'}` : '';
    const added = edits.filter((edit) => isAt(edit, 'parameters') && edit.path.length === 2 && edit.old === undefined);
    const names = added.map(({ value }) => textOf(asDict(value).name));
    const comment = commentFor(action + condition, scope) + (scope.isList ? '' : caveatOnRenames(plan, names));
    for (const options of optionsOf(rule, 'Operation')) await plan.add({ name: 'merge-operations', options, comment });
  }
}
