// A document as a reference site in one file. Redoc shows it.

import { readAsset } from '../../io/assets.js';
import type { Document } from '../../openapi/document.js';
import { operationsOf } from '../../openapi/operations/operations.js';
import type { Path } from '../../value/pointer.js';
import { child, isDict, type Value } from '../../value/value.js';
import { htmlPage } from '../html.js';
import { jsonText } from '../json-text.js';
import { withPicturesEmbedded } from '../pictures.js';
import type { Printed, ReadPicture } from '../printed.js';
import { Samples } from '../samples/curl.js';
import { START_SCRIPT, STYLE } from './script.js';
import { viewOf } from './view.js';

const BUNDLE = 'bundles/redoc.standalone.js';

/** Redoc has no option for either of these. */
function rendererFor(document: Document): string {
  const methods = new Set(operationsOf(document).map(({ method }) => `${JSON.stringify(method)}:!0,`));
  const replacements = [
    // It leaves out an operation whose method is not on this list: TRACE, and those of OpenAPI 3.2.
    ['{get:!0,post:!0,', `{${[...methods].join('')}get:!0,post:!0,`],
    // It would ask for its maker's logo.
    ['https://cdn.redoc.ly/redoc/logo-mini.svg', 'data:,'],
  ] as const;
  return replacements.reduce(
    (script, [old, replacement]) => {
      if (!script.includes(old)) throw new Error(`This version of Redoc has no ${old}. Adapt the portal to it.`);
      return script.replace(old, () => replacement);
    },
    readAsset('redoc', BUNDLE).replace(/\n\/\/# sourceMappingURL=.*\s*$/, ''),
  );
}

/** The edits that turn one value into the other, each a path and a new value. One without a value is a removal. */
function editsBetween(before: Value | undefined, after: Value | undefined, path: Path = []): Value[] {
  if (before === after) return [];
  if (!isDict(before) || !isDict(after)) return [after === undefined ? [path] : [path, after]];
  const keys = new Set([...Object.keys(before), ...Object.keys(after)]);
  return [...keys].flatMap((key) => editsBetween(child(before, key), child(after, key), [...path, key]));
}

/** The page holds the document as it is, for `check`, `diff` and its readers to download, and the view as edits of it. */
export async function printPortal(given: Document, document: Document, readPicture: ReadPicture): Promise<Printed> {
  const samples = new Samples(document);
  const { document: view, warnings } = await withPicturesEmbedded(viewOf(document, samples), readPicture);
  const edits = editsBetween(given.root, view.root).map((edit) => jsonText(edit).replaceAll('<', '\\u003c'));
  const text = htmlPage(given, {
    style: STYLE,
    body: ['<div id="portal"></div>', `<script type="application/json" id="view">[\n${edits.join(',\n')}\n]</script>`],
    scripts: [rendererFor(document), START_SCRIPT],
    // The search runs in a worker.
    permissions: "worker-src blob:; form-action 'none'",
    licences: ['LICENSE', `${BUNDLE}.LICENSE.txt`].map((file) => readAsset('redoc', file)).join('\n'),
  });
  return { text, notes: samples.notes, warnings };
}
