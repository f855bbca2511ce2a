// How a page holds its document.

import type { Value } from '../../value/value.js';
import { printJson } from './print.js';

const DOCUMENT_START = '<script type="application/json" id="openapi">';

export const documentElement = (document: Value): string =>
  `${DOCUMENT_START}${printJson(document).replaceAll('<', '\\u003c')}</script>`;

/** The document of a page that this tool wrote, on the lines that it has there. */
export function documentInPage(page: string): string | undefined {
  const start = page.startsWith('<!DOCTYPE html>') ? page.indexOf(DOCUMENT_START) : -1;
  if (start < 0) return undefined;
  return (
    page.slice(0, start).replace(/[^\n]+/g, '') +
    page.slice(start + DOCUMENT_START.length, page.indexOf('</script>', start))
  );
}
