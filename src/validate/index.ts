import type { Dict } from '../source/value.js';
import type { Finding } from './finding.js';
import { meaningFindings } from './meaning.js';

/** What makes the document invalid, one finding for each cause. Nothing outside the document is read. */
export async function validate(document: Dict): Promise<Finding[]> {
  const { structureFindings } = await import('./structure.js');
  const findings = [...(await structureFindings(document)), ...meaningFindings(document)];
  return [...new Map(findings.map((finding) => [JSON.stringify([finding.path, finding.message]), finding])).values()];
}
