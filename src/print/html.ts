// What the two kinds of page share: one file that holds its document and its scripts, and loads nothing.

import { createHash } from 'node:crypto';
import type { Document } from '../openapi/document.js';
import { documentElement } from '../syntax/json/in-page.js';
import { child, textOf } from '../value/value.js';

export interface PageParts {
  readonly style: string;
  /** The elements before the document. */
  readonly body: readonly string[];
  readonly scripts: readonly string[];
  /** What the page may do besides running its scripts and showing embedded pictures. */
  readonly permissions: string;
  readonly licences: string;
}

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Inside a script, the HTML parser still looks for these. They occur only in its strings and patterns. */
const inlinable = (script: string): string => script.replace(/<(?=!--|\/?script)/gi, '\\x3c');

const hashOf = (script: string): string => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

export function htmlPage(document: Document, { style, body, permissions, licences, ...parts }: PageParts): string {
  const scripts = parts.scripts.map(inlinable);
  // The policy stops what a description might embed: a script, or a picture from another host.
  const policy = `default-src 'none'; script-src ${scripts.map(hashOf).join(' ')}; style-src 'unsafe-inline'; img-src data: blob:; ${permissions}; base-uri 'none'`;
  return [
    '<!DOCTYPE html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(textOf(child(document.root.info, 'title')))}</title>`,
    '<link rel="icon" href="data:,">',
    `<style>${style}</style>`,
    '</head>',
    '<body>',
    ...body,
    documentElement(document.root),
    ...scripts.map((script) => `<script>${script}</script>`),
    `<!--\n${licences.replaceAll('--', '- -')}-->`,
    '</body>',
    '</html>',
    '',
  ].join('\n');
}
