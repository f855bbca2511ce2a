// A document's text stays text: it must not steer a terminal, a web page or a CI runner.
import { unicodeEscape } from '../text/wording.js';

export const printable = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, unicodeEscape);

export const escapeMarkdown = (text: string): string =>
  printable(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    // GitHub would notify whoever has the name after an @.
    .replaceAll('@', '@&#8203;');

export const escapeAnnotation = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
export const escapeProperty = (text: string): string => escapeAnnotation(text).replace(/[:,]/g, encodeURIComponent);
