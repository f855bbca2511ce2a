import { type Document, perDocument } from '../../openapi/document.js';
import type { NodeType } from '../../openapi/grammar/node-types.js';
import { minorVersionOf } from '../../openapi/grammar/versions.js';
import type { Visitor } from '../../openapi/grammar/walk.js';
import { cached } from '../../value/memo.js';
import { pointerTo } from '../../value/pointer.js';
import type { Dict } from '../../value/value.js';
import type { Doubt } from './doubts.js';
import { duplicatePath } from './duplicate-paths.js';
import {
  foreignKey,
  missingDescription,
  missingScopes,
  mixedScheme,
  numericVersion,
  oauthUrl,
  optionalPathParameter,
  queryOnlyKey,
  repeatedEntry,
  responseText,
} from './fields.js';
import { missingSlash, nestedPaths, pathParameter } from './paths.js';
import { componentName, danglingLink } from './references.js';
import type { DocumentRule, RepairLog, RepairRule, RepairSite } from './rule.js';
import {
  constIn30,
  exclusiveBound,
  missingItems,
  nullable,
  phpType,
  requiredFlag,
  requiredList,
  typeName,
} from './schemas.js';
import { emptyArray, listAsObject, nullValue, objectAsList, securityMap } from './shapes.js';
import { misspeltKey, quotedValue } from './spelling.js';
import { bodyParameter, parameterType, responseSchema, unusedDefinitions } from './swagger-2.js';
import { usualMembersTest } from './usual-members.js';

const CARRIERS: readonly NodeType[] = ['Parameter', 'Header'];

/** Each kind of error, with its fix and the objects that can have it. In order: a later rule relies on the earlier ones. */
const RULES: readonly (readonly [kind: string, rule: RepairRule, types?: readonly NodeType[]])[] = [
  ['null-value', nullValue],
  ['misspelt-key', misspeltKey],
  ['quoted-value', quotedValue, ['Schema', 'Operation', 'RequestBody', 'Encoding', ...CARRIERS]],
  ['empty-array', emptyArray],
  ['list-as-object', listAsObject],
  ['object-as-list', objectAsList],
  ['type-name', typeName, ['Schema', 'MediaType', 'Components', ...CARRIERS]],
  ['security-map', securityMap, ['Document', 'Operation']],
  ['parameter-type', parameterType, CARRIERS],
  ['body-parameter', bodyParameter, ['Operation']],
  ['response-schema', responseSchema, ['Response']],
  ['response-text', responseText, ['Responses']],
  ['required-flag', requiredFlag, ['Schema', 'MediaType', ...CARRIERS]],
  ['required-list', requiredList, ['Schema']],
  ['repeated-entry', repeatedEntry, ['Document', 'PathItem', 'Operation']],
  ['missing-description', missingDescription, ['Response']],
  ['optional-path-parameter', optionalPathParameter, ['Parameter']],
  ['query-only-key', queryOnlyKey, CARRIERS],
  ['oauth-url', oauthUrl, ['OAuthFlow']],
  ['missing-scopes', missingScopes, ['OAuthFlow']],
  ['mixed-scheme', mixedScheme, ['SecurityScheme']],
  ['numeric-version', numericVersion, ['Info']],
  ['php-type', phpType, ['Schema']],
  ['const', constIn30, ['Schema']],
  ['nullable', nullable, ['Schema']],
  ['exclusive-bound', exclusiveBound, ['Schema']],
  ['missing-items', missingItems, ['Schema']],
  ['unused-definitions', unusedDefinitions, ['Document', 'Components']],
  ['foreign-key', foreignKey],
];

/** These find nothing in an object whose members all have their usual form. */
export const MEMBER_RULES = RULES.filter(([, rule]) =>
  [
    nullValue,
    misspeltKey,
    quotedValue,
    emptyArray,
    listAsObject,
    objectAsList,
    typeName,
    responseText,
    foreignKey,
  ].includes(rule),
);

/** These run first, since the others see only what stands in its place. */
const FIRST_RULES: Readonly<Record<string, DocumentRule>> = { 'nested-paths': nestedPaths };

/** These need the whole document, and run last. */
const LAST_RULES: Readonly<Record<string, DocumentRule>> = {
  'missing-slash': missingSlash,
  'path-parameter': pathParameter,
  'duplicate-path': duplicatePath,
  'component-name': componentName,
  'dangling-link': danglingLink,
};

export const REPAIR_KINDS: readonly string[] = [
  ...Object.keys(FIRST_RULES),
  ...RULES.map(([kind]) => kind),
  ...Object.keys(LAST_RULES),
];

export interface Repair {
  readonly document: Document;
  /** How many errors of each kind were fixed. */
  readonly counts: ReadonlyMap<string, number>;
  /** Why some were not. */
  readonly left: ReadonlySet<string>;
  readonly doubts: readonly Doubt[];
}

/** What a pass has left as it was needs no other. */
const sameIn =
  (earlier: Document): Visitor<boolean> =>
  (node, _type, path) =>
    earlier.at(path) === node;

interface RepairPlan {
  readonly rules: typeof RULES;
  /** A quick test that most objects without an error pass, and none with one. */
  isRight(node: Dict, site: RepairSite): boolean;
}

function planOf(type: NodeType, minor: number, skip: readonly string[]): RepairPlan {
  const rules = RULES.filter(
    ([kind, , types]) => !skip.includes(kind) && (types?.includes(type) ?? type !== 'Extension'),
  );
  const hasUsualMembers = usualMembersTest(type, minor);
  const others = rules.filter((row) => !MEMBER_RULES.includes(row)).map(([, rule]) => rule);
  return { rules, isRight: (node, site) => hasUsualMembers(node) && others.every((rule) => rule(node, site) === node) };
}

function repairOf(original: Document, skip: readonly string[]): Repair {
  const minor = minorVersionOf(original);
  const planFor = cached((type: NodeType) => planOf(type, minor, skip));
  const counts = new Map<string, number>();
  const left = new Set<string>();
  // A later pass may meet the same object again.
  const doubts = new Map<string, Doubt>();
  const log: RepairLog = {
    warn: (message) => left.add(message),
    doubt: (doubt) => doubts.set(pointerTo(doubt.path) + doubt.text, doubt),
  };
  const fixWhole = (document: Document, rules: typeof LAST_RULES): Document =>
    Object.entries(rules).reduce((before, [kind, rule]) => {
      if (skip.includes(kind)) return before;
      const { document: after, fixed } = rule(before, log);
      if (fixed > 0) counts.set(kind, fixed);
      return after;
    }, document);
  const fixOnce = (document: Document, skips?: Visitor<boolean>): Document => {
    const fix: Visitor<Dict> = (original, type, path) => {
      const site: RepairSite = {
        document,
        type,
        path,
        minor,
        leave: (reason) => log.warn(`${pointerTo(path)} is left as it is: ${reason}.`),
        doubt: (kind, text, key) => log.doubt({ kind, text, path: path.concat(key ?? []) }),
      };
      const { rules, isRight } = planFor(type);
      if (isRight(original, site)) return original;
      let node = original;
      for (const [kind, rule] of rules) {
        const fixed = rule(node, site);
        if (fixed !== node) counts.set(kind, (counts.get(kind) ?? 0) + 1);
        node = fixed;
      }
      return node;
    };
    return document.rewrite(fix, skips);
  };

  let previous = fixWhole(original, FIRST_RULES);
  let document = fixOnce(previous);
  // A fix can bring an object to light, such as a response that was written as `[]`.
  while (document !== previous) [previous, document] = [document, fixOnce(document, sameIn(previous))];
  document = fixWhole(document, LAST_RULES);
  return { document, counts, left, doubts: [...doubts.values()] };
}

const wholeRepairOf = perDocument((document) => repairOf(document, []));

/** `client` repairs too, so a document that needed no fix is not searched again. */
export const repaired = (document: Document, skip: readonly string[] = []): Repair =>
  skip.length === 0 ? wholeRepairOf(document) : repairOf(document, skip);
