// A document as one HTML page that shows it in Swagger UI, and needs no other file and no network.

import { createHash } from 'node:crypto';
import type { SwaggerUi } from '../io/swagger-ui.js';
import type { Document } from '../openapi/document.js';
import { documentElement } from '../syntax/json/in-page.js';
import { child, textOf } from '../value/value.js';
import { START_SCRIPT } from './page-script.js';

const NOTICE_STYLE = 'margin: 0; padding: 1em; background: #fff3cd; font-family: sans-serif';

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Inside a script, the HTML parser still looks for these. They occur only in its strings and patterns. */
const inlinable = (script: string): string => script.replace(/<(?=!--|\/?script)/gi, '\\x3c');

const hashOf = (script: string): string => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

export function printPage(document: Document, ui: SwaggerUi): string {
  const scripts = [inlinable(ui.script), START_SCRIPT];
  // The policy stops what a description might embed: a script, or a picture from another host.
  const policy = `default-src 'none'; script-src ${scripts.map(hashOf).join(' ')}; style-src 'unsafe-inline'; img-src data: blob:; connect-src *; base-uri 'none'`;
  return [
    '<!DOCTYPE html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(textOf(child(document.root.info, 'title')))}</title>`,
    '<link rel="icon" href="data:,">',
    `<style>${ui.style.replace(/\/\*# sourceMappingURL=.*/s, '')}</style>`,
    '</head>',
    '<body>',
    `<p id="notice" role="note" style="${NOTICE_STYLE}" hidden></p>`,
    '<div id="swagger-ui"></div>',
    documentElement(document.root),
    ...scripts.map((script) => `<script>${script}</script>`),
    `<!--\n${ui.licences.replaceAll('--', '- -')}-->`,
    '</body>',
    '</html>',
    '',
  ].join('\n');
}
