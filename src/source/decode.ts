import { OasError } from './error.js';
import { MAX_BYTES } from './parsed.js';

/** The text of a file in UTF-8 or UTF-16, without its byte order mark. */
export function decode(input: string | Uint8Array, name: string): string {
  if (input.length > MAX_BYTES) {
    throw new OasError(`${name}: the file is past the limit of ${MAX_BYTES / 2 ** 20} MB. Export a smaller part.`);
  }
  if (typeof input === 'string') return input.replace(/^\uFEFF/, '');
  const encoding = encodingOf(input);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(input);
  } catch {
    const lines = new TextDecoder(encoding).decode(input).split('\uFFFD', 1).join('').split('\n');
    const place = `${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
    throw new OasError(`${place}: these bytes are not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
}

/** Without a byte order mark, UTF-16 shows in the zero half of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
