// Tells what API Platform generated from what a team wrote by hand. Only the first behaves as API Platform's server does.

import { type Document, perDocument } from '../openapi/document.js';
import { type Operation, tagsOf } from '../openapi/operations/operations.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { usageOf } from '../openapi/references/usage.js';
import { bareSpelling } from '../text/spelling.js';
import { only } from '../value/edit.js';
import { asDict, child, keysOf, textOf } from '../value/value.js';
import { isFormatBase } from './envelopes.js';
import { resourcesOf } from './resources.js';

/** API Platform 3 and later name a route, and 2.x joins the method, the resource and `Item` or `Collection`. */
export function isMachineMade(operation: Operation): boolean {
  const id = textOf(operation.node.operationId);
  if (/^_?api_.*_(get|post|put|patch|delete|head|options|query)(_collection|_item|_subresource\w*)?$/.test(id))
    return true;
  const resource = new RegExp(`^${operation.method.replace(/\W/g, '')}([A-Z]\\w*)(Item|Collection)$`).exec(id)?.[1];
  const tags = tagsOf(operation);
  return resource !== undefined && (tags.length === 0 || tags.includes(resource));
}

const STOCK_SUMMARY =
  /^(?:Retrieves (?:a|the collection of)|Creates a|(?:Replaces|Updates|Removes) the) (\S+) resources?\.$/;
const STOCK_BODY_TEXT = /^(?:The (?:new|updated) )?(\S+) (?:collection|resource(?: created| updated| deleted)?)$/;
const LEXIK_SUMMARY = 'Creates a user token.';

export const isStockSummary = (text: string): boolean => STOCK_SUMMARY.test(text) || text === LEXIK_SUMMARY;

/** The resources that an operation's stock texts name. A team seldom replaces all of those texts. */
function resourcesInTexts({ node }: Operation): string[] {
  const bodies = [node.requestBody, ...Object.values(asDict(node.responses))];
  return [
    ...[node.summary, node.description].map((text) => STOCK_SUMMARY.exec(textOf(text))),
    ...bodies.map((body) => STOCK_BODY_TEXT.exec(textOf(child(body, 'description')))),
  ].flatMap((match) => match?.[1] ?? []);
}

/** An operation with an id of its own and no stock text is hand-written. Without an id, only its schemas can tell. */
export const mayBeGenerated = (operation: Operation): boolean =>
  operation.node.operationId === undefined || isMachineMade(operation) || resourcesInTexts(operation).length > 0;

/** Whether the operation is that of a resource with this name, by its texts or by a route such as `/categories/{id}`. */
function servesResource(operation: Operation, name: string): boolean {
  const stem = bareSpelling(name);
  const plurals = [`${stem}s`, `${stem}es`, stem.replace(/y$/, 'ies')].filter((plural) => plural !== stem);
  const isRouted = operation.path.split('/').some((segment) => plurals.includes(bareSpelling(segment)));
  return resourcesInTexts(operation).includes(name) || (isRouted && mayBeGenerated(operation));
}

/** The names of the schemas of resources and DTOs, and of the plain classes that those hold. */
export const generatedSchemasOf = perDocument((document: Document): ReadonlySet<string> => {
  const resources = resourcesOf(document);
  const names = keysOf(sectionOf(document, 'schemas'));
  const isEvident = (name: string): boolean =>
    isFormatBase(name) ||
    resources.classBehind(name) !== undefined ||
    Boolean(
      resources.variantAt(['components', 'schemas', name])?.uses.some((use) => servesResource(use.operation, name)),
    );
  const { uses } = usageOf(
    document.with(only(document.root, ['components'])),
    names.filter(isEvident).map((name) => ({ section: 'schemas', name })),
  );
  return new Set(names.filter((name) => uses({ section: 'schemas', name })));
});
