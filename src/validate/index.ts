import type { Document } from '../openapi/document.js';
import { minorVersionOf } from '../openapi/grammar/versions.js';
import type { Finding } from './finding.js';
import { specRuleFindings } from './spec-rules.js';

/** What makes the document invalid, one finding for each cause. Nothing outside the document is read. */
export async function validate(document: Document): Promise<Finding[]> {
  const { structureFindings } = await (minorVersionOf(document) === 0
    ? import('./openapi-3-0.js')
    : import('./openapi-3-1.js'));
  const findings = [...(await structureFindings(document)), ...specRuleFindings(document)];
  return [...new Map(findings.map((finding) => [JSON.stringify([finding.path, finding.message]), finding])).values()];
}
