import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from './parsed.js';

/** PowerShell's redirect writes UTF-16. Without a byte-order mark, its zero bytes tell. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The text without its byte-order mark. */
export function decode(input: string | Uint8Array, name: string): string {
  if (input.length > MAX_BYTES) throw new OasError(`${name}: ${TOO_LARGE}`);
  if (typeof input === 'string') return input.replace(/^\ufeff/, '');
  const encoding = encodingOf(input);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(input);
  } catch {
    const lenient = new TextDecoder(encoding).decode(input);
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    throw new OasError(
      `${name}:${line}: the bytes here are not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}
