// Writes the steps that turn one document into another: rules first, then single edits, and at last an overlay.

import { OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import { brokenReferences } from '../openapi/references/dangling.js';
import { targetOf } from '../openapi/references/resolve.js';
import { finish } from '../pipeline/result.js';
import { equal } from '../value/value.js';
import { restricts, stagesTo } from '../visibility/stage.js';
import { type Difference, differencesBetween, withoutUnusedParts } from './comparison.js';
import { isAt } from './edits.js';
import { editFieldsByRules, hideFields, removeFieldsAlone } from './field-rules.js';
import { isNewComponent, mergeIntoComponents, mergeIntoRoutes, mergeNewRoutes, mergeSettings } from './merges.js';
import { IDENTICAL, looksSwapped, SWAPPED } from './mix-ups.js';
import { editOperationsByRules, removeParts } from './operation-rules.js';
import { editByPatterns, editTheRest, removeExtensions } from './overlay.js';
import { Plan } from './plan.js';
import { renameParameters } from './renames.js';
import { hideMarkedParts, movePaths, removeOperations } from './routes.js';
import { editTags } from './tags.js';

export interface Migration {
  /** The YAML of each step, with its comment. */
  readonly steps: readonly string[];
  /** What the steps do not achieve. */
  readonly remainder: readonly Difference[];
  readonly notes: readonly string[];
}

/** Looks at what is still to do, and adds the steps for its kind of edit. */
type Phase = (plan: Plan) => Promise<void>;

async function convert(plan: Plan): Promise<void> {
  const minor = minorVersionOf(plan.target);
  if (minor !== minorVersionOf(plan.document))
    await plan.add({ name: 'convert', options: { openapi: `3.${minor}` }, comment: `Converts to OpenAPI 3.${minor}.` });
}

const REMOVAL_FIRST: readonly Phase[] = [convert, hideMarkedParts, removeOperations];
/** For a new route that uses a schema of a removed one. That schema then stays the export's, and is not copied. */
const ADDITION_FIRST: readonly Phase[] = [
  convert,
  movePaths,
  mergeSettings,
  mergeNewRoutes,
  hideMarkedParts,
  removeOperations,
];
const THE_REST: readonly Phase[] = [
  movePaths,
  mergeSettings,
  renameParameters,
  removeParts,
  hideFields,
  removeFieldsAlone,
  editFieldsByRules,
  editOperationsByRules,
  removeExtensions,
  editByPatterns,
  mergeIntoComponents,
  mergeIntoRoutes,
  mergeNewRoutes,
  editTags,
  editTheRest,
];
const HIDING: readonly Phase[] = [hideMarkedParts, hideFields];

async function planned(newPlan: () => Plan, skipped: readonly Phase[]): Promise<Plan> {
  const after = async (plan: Plan, phases: readonly Phase[]): Promise<Plan> => {
    for (const phase of phases) if (!skipped.includes(phase)) await phase(plan);
    return plan;
  };
  const plan = await after(newPlan(), REMOVAL_FIRST);
  const hasLostComponent = plan.edits.some(
    (edit) =>
      isNewComponent(edit) &&
      !isAt(edit, 'components', 'securitySchemes') &&
      plan.start.document.at(edit.path.map(String)),
  );
  return after(hasLostComponent ? await after(newPlan(), ADDITION_FIRST) : plan, THE_REST);
}

/** No step may write a reference without a target, so the steps aim at all that stands around it. */
function withoutBrokenReferences(plain: Document, decorated: Document): Document {
  return brokenReferences(plain, decorated).reduce((result, { kind, path, target }) => {
    if (kind === '$ref') return targetOf(plain, target) ? result : result.setIn([...path, kind], undefined);
    const place = kind === 'security' ? [...(path.at(-2) === kind ? path.slice(0, -2) : path), kind] : path;
    return result.setIn(place, plain.at(place));
  }, decorated);
}

async function verified({ steps, start, stage }: Plan, decorated: Document): Promise<Migration> {
  const { document, warnings } = await finish(start, stage);
  const broken = new Set(brokenReferences(start.document, decorated).map(({ target }) => target));
  const notes = [
    ...(looksSwapped(start.document, decorated) ? [SWAPPED] : []),
    ...Array.from(
      broken,
      (target) => `the second document refers to "${target}" but lacks it, and no step may do that.`,
    ),
    ...warnings.map((warning) => `a run of these steps will warn: ${warning}`),
  ];
  return { steps, notes, remainder: differencesBetween(document, decorated) };
}

export async function migrationBetween(plain: Document, decorated: Document): Promise<Migration> {
  const differences = differencesBetween(plain, decorated);
  if (differences.length === 0)
    return { steps: [], remainder: [], notes: equal(plain.root, decorated.root) ? [IDENTICAL] : [] };
  const changed = new Set(differences.flatMap(({ operations }) => operations));
  const target = withoutUnusedParts(withoutBrokenReferences(plain, decorated));
  const newPlan = (): Plan => new Plan(plain, target, changed);
  const plan = await planned(newPlan, []);
  if (!stagesTo(plan.stage).some(restricts)) return verified(plan, decorated);
  // What `hide` took out stays out, which may stand in the way of a later step.
  const migration = await verified(plan, decorated).catch((error: Error) => {
    if (!(error instanceof OasError)) throw error;
  });
  return migration?.remainder.length === 0 ? migration : verified(await planned(newPlan, HIDING), decorated);
}
