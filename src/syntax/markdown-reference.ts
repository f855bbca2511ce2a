// How a Markdown reference is recognised. Unlike a page, it does not hold its document.

export const REFERENCE_START = '<!-- API reference, written by oas-tool. Edits will be overwritten. -->';

export const isMarkdownReference = (content: string | Uint8Array): boolean =>
  Buffer.from(content.slice(0, REFERENCE_START.length)).toString() === REFERENCE_START;
