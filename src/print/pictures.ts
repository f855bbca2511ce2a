// The pictures that a document names: in its descriptions, and as its logo.

import { isAbsolute, normalize, sep } from 'node:path';
import { asOasError, OasError } from '../error.js';
import type { Document } from '../openapi/document.js';
import { percentDecoded } from '../openapi/references/resolve.js';
import { textOf } from '../value/value.js';
import type { ReadPicture } from './printed.js';
import { editDescriptions, editProse } from './prose.js';

const LOGO = ['info', 'x-logo', 'url'];

/** `![alt](source "title")`, `![alt][label]` or `![label]`, and `<img src="source">`. */
const PICTURE =
  /!\[(?<alt>[^\]]*)\](?:\(\s*(?<source><[^>]*>|(?:[^\s()]|\([^\s()]*\))+)(?<title>\s+"[^"]*"|\s+'[^']*')?\s*\)|\[(?<label>[^\]]*)\])?|(?<before><img\b[^>]*?\ssrc=)(?<quoted>"[^"]*"|'[^']*'|[^\s>]+)(?<after>[^>]*>)/gi;
const DEFINITION = /^ {0,3}\[([^\]]+)\]:\s*(\S+)/gm;

/** Gives the address to show in place of a source, or nothing if the picture has to go. */
type Relocate = (source: string) => string | undefined;

function relocated(markdown: string, relocate: Relocate): string {
  if (!/!\[|<img/i.test(markdown)) return markdown;
  const defined = new Map(
    Array.from(markdown.matchAll(DEFINITION), ([, label = '', source]) => [label.toLowerCase(), source]),
  );
  return editProse(markdown, (prose) =>
    prose.replace(PICTURE, (whole, ...rest) => {
      const {
        alt = '',
        source,
        title = '',
        label,
        before,
        quoted,
        after,
      }: Partial<Record<string, string>> = rest.at(-1);
      const written = (source ?? quoted ?? defined.get((label || alt).toLowerCase()))?.replace(/^[<"']|[>"']$/g, '');
      if (written === undefined || /^data:/i.test(written)) return whole;
      const address = relocate(written);
      if (address === undefined) return alt;
      return before === undefined ? `![${alt}](${address}${title})` : `${before}"${address}"${after}`;
    }),
  );
}

/** The sources of the pictures in the descriptions, apart from those that are embedded already. */
export function describedPicturesOf(document: Document): string[] {
  const sources = new Set<string>();
  document.walk(({ description }) => {
    if (typeof description === 'string') relocated(description, (source) => void sources.add(source));
  });
  return [...sources];
}

const isRemote = (source: string): boolean => /^([a-z][a-z\d+.-]+:|\/\/)/i.test(source);

/**
 * A picture's path counts from the project's folder, and a link from that of its `file`.
 * From outside the project, a link would hold the names of this machine's folders, so there it stays as written.
 */
export function withPicturesLinked(document: Document, file: string): { document: Document; links: string[] } {
  const folders = normalize(file).split(sep).slice(0, -1);
  const up = isAbsolute(file) || folders.includes('..') ? '' : '../'.repeat(folders.length);
  const isLocal = (source: string): boolean => !isRemote(source) && !source.startsWith('/');
  const linkTo = (source: string): string =>
    isLocal(source) ? up + source.replace(/^\.\//, '').replaceAll(' ', '%20') : source;
  const links = describedPicturesOf(document).filter(isLocal).map(linkTo);
  const isMoved = up !== '' && links.length > 0;
  return { document: isMoved ? editDescriptions(document, (text) => relocated(text, linkTo)) : document, links };
}

/** The content tells, so that no other file of the project is published under a picture's name. */
const SIGNATURES: readonly (readonly [mediaType: string, start: RegExp])[] = [
  ['image/png', /^\x89PNG/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftypavi[fs]/s],
  [
    'image/svg+xml',
    /^(\xef\xbb\xbf)?\s*(?:(?:<\?[^>]*>|<!--(?:(?!-->).)*-->|<!DOCTYPE svg[^>[]*(?:\[[^\]]*\]\s*)?>)\s*)*<svg[\s>]/s,
  ],
];

async function dataUrlOf(source: string, read: ReadPicture): Promise<string> {
  if (isRemote(source)) throw new OasError('the portal makes no request. Save it in the project, and name that file.');
  if (source.startsWith('/')) throw new OasError('its path has to be relative, such as public/logo.svg.');
  const bytes = Buffer.from(await read(percentDecoded(source.replace(/[?#].*/s, ''))));
  const [mediaType] = SIGNATURES.find(([, start]) => start.test(bytes.toString('latin1', 0, 8192))) ?? [];
  if (!mediaType) throw new OasError('it is not PNG, JPEG, GIF, WebP, AVIF or SVG.');
  return `data:${mediaType};base64,${bytes.toString('base64')}`;
}

/** The document with its pictures inside it. One that cannot be embedded gives way to its text, with a warning. */
export async function withPicturesEmbedded(
  document: Document,
  read: ReadPicture,
): Promise<{ document: Document; warnings: string[] }> {
  const logo = textOf(document.at(LOGO));
  const hasLogo = logo !== '' && !/^data:/i.test(logo);
  const described = describedPicturesOf(document);
  const [addresses, warnings] = [new Map<string, string>(), [] as string[]];
  for (const source of new Set([...(hasLogo ? [logo] : []), ...described])) {
    const address = await dataUrlOf(source, read).catch(asOasError);
    if (typeof address === 'string') addresses.set(source, address);
    else warnings.push(`the picture ${source} is left out: ${address.message}`);
  }
  const edited =
    described.length > 0
      ? editDescriptions(document, (text) => relocated(text, (source) => addresses.get(source)))
      : document;
  return { document: hasLogo ? edited.setIn(LOGO, addresses.get(logo)) : edited, warnings };
}
