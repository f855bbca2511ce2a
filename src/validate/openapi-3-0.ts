import SwaggerParser from '@apidevtools/swagger-parser';
import type { ErrorObject } from 'ajv';
import type { OpenAPI } from 'openapi-types';
import type { Document } from '../openapi/document.js';
import { walk } from '../openapi/grammar/walk.js';
import { setIn } from '../value/edit.js';
import type { Path } from '../value/pointer.js';
import { child, type Dict, isNumber, textOf } from '../value/value.js';
import { causesIn } from './causes.js';
import type { Finding } from './finding.js';

async function schemaErrors(document: Dict): Promise<ErrorObject[]> {
  // swagger-parser gives up at the first of these errors, so they are hidden from it and reported apart.
  let accepted: Dict = { paths: {}, ...document, openapi: '3.0.0' };
  if (isNumber(child(document.info, 'version'))) accepted = setIn(accepted, ['info', 'version'], '');
  try {
    // References stay as they are: nothing is fetched, and a wrong component is reported once, not for each use.
    await SwaggerParser.validate(accepted as unknown as OpenAPI.Document, {
      resolve: { external: false },
      dereference: { excludedPathMatcher: () => true },
    });
    return [];
  } catch (error) {
    if (error instanceof Error && 'details' in error) return error.details as ErrorObject[];
    throw error;
  }
}

/** Checks an OpenAPI 3.0 document with swagger-parser. */
export async function structureFindings({ root: document }: Document): Promise<Finding[]> {
  const findings = causesIn(await schemaErrors(JSON.parse(JSON.stringify(document))), [], 0);
  const report = (path: Path, message: string): unknown => findings.push({ id: 'structure', path, message });
  if (!/^3\.\d\.\d+(-.+)?$/.test(textOf(document.openapi)))
    report(['openapi'], '"openapi" must be a full version, such as 3.0.0');
  if (isNumber(child(document.info, 'version'))) report(['info', 'version'], '"version" must be string');
  if (document.paths === undefined) report([], 'the document is missing "paths"');
  walk(document, 'Document', (node, type, path) => {
    if (type === 'Schema' && node.type === 'array' && node.items === undefined)
      report([...path], 'an array is missing "items"');
  });
  return findings;
}
