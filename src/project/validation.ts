// A document's errors as a section of a report.

import type { DocumentFile } from '../api-platform/read.js';
import { repaired } from '../decorators/repair/rules.js';
import { fingerprintOf } from '../diff/change.js';
import type { Level } from '../diff/classify.js';
import { type Document, perDocument } from '../openapi/document.js';
import { partAt } from '../openapi/part-names.js';
import type { Item, Section } from '../report/report.js';
import { count } from '../text/wording.js';
import { type Finding, kindOf } from '../validate/finding.js';
import { validate } from '../validate/index.js';
import { warningsIn } from '../validate/warnings.js';
import { originOf } from '../value/edit.js';
import { groupBy } from '../value/group-by.js';
import { pointerTo } from '../value/pointer.js';
import { isDict } from '../value/value.js';
import type { Built } from './build.js';

const repairOf = perDocument(repaired);

/** The object that holds a finding, under any name that `repair` may have given it. */
function holderOf(document: Document, { path }: Finding): unknown {
  const parent = path.map((_, up) => document.at(path.slice(0, path.length - up))).find(isDict) ?? document.root;
  return originOf(parent);
}

/** A fix of something else may reword a finding. One object can have several of `structure`, which only their words tell apart. */
const isSameFinding = (a: Finding, b: Finding): boolean =>
  a.message === b.message || (a.id === b.id && a.id !== 'structure' && a.path.at(-1) === b.path.at(-1));

/** What `find` finds in a file, with what needs a person first. */
async function validationItems(
  source: DocumentFile,
  find: (document: Document) => Promise<Finding[]> | Finding[],
  level: Level,
  isOnDisk: boolean,
): Promise<Item[]> {
  const findings = await find(source.document);
  if (findings.length === 0) return [];
  const { document: fixed, doubts } = repairOf(source.document);
  // An invented URL makes the document valid, but only a person knows the real one.
  const isGuessedAt = ({ path: [section, key, ...inside] }: Finding): boolean =>
    section === 'paths' &&
    inside.length === 0 &&
    doubts.some(({ kind, path }) => kind === 'invented-url' && path[1] === `/${key}`);
  const remaining = fixed === source.document ? findings : await find(fixed);
  const left = groupBy(remaining, (finding) => holderOf(fixed, finding));
  return findings
    .map((finding) => ({
      id: finding.id,
      level,
      operations: [],
      pointer: pointerTo(finding.path),
      message: finding.message,
      place: source.locate(finding.path),
      lineAt: source.lineAt,
      fingerprint: fingerprintOf(finding.id, pointerTo(finding.path), finding.message),
      repairable:
        !isGuessedAt(finding) &&
        !left.get(holderOf(source.document, finding))?.some((other) => isSameFinding(other, finding)),
      kind: kindOf(finding),
      part: isOnDisk ? undefined : partAt(source.document, finding.path),
    }))
    .sort((a, b) => Number(a.repairable) - Number(b.repairable));
}

/** Only errors make it a failure. */
export async function validationSection(
  source: DocumentFile,
  { withWarnings = false, isOnDisk = true } = {},
): Promise<Section> {
  const errors = await validationItems(source, validate, 'breaking', isOnDisk);
  const warnings = withWarnings ? await validationItems(source, warningsIn, 'warning', isOnDisk) : [];
  const repairable = errors.filter((item) => item.repairable).length;
  const state =
    errors.length === 0
      ? 'valid'
      : `invalid: ${count(errors.length, 'error')}, of which \`oas-tool repair\` fixes ${repairable}`;
  const remark = warnings.length > 0 ? `; ${count(warnings.length, 'warning')}` : '';
  return {
    name: source.name,
    title: `${source.name} is ${state}${remark}`,
    items: [...errors, ...warnings],
    isFailure: errors.length > 0,
  };
}

/** Only an error needs a line, and so the output's text read again. */
export async function outputValidation(output: Built): Promise<Section> {
  const section =
    (await validate(output.document)).length > 0
      ? await validationSection(await output.reread(), { isOnDisk: false })
      : { title: `${output.name} is valid`, items: [], isFailure: false };
  return { ...section, outputName: output.outputName, topic: 'validity' };
}
