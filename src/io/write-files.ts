import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { OasError, reasonOf } from '../error.js';
import { realPath } from './paths.js';

export interface FileText {
  readonly file: string;
  readonly text: string;
}

/** Encodes a piece at a time, since fresh memory for the whole would cost more than the write. */
function create(file: string, text: string, mode: number | undefined): void {
  const [encoder, piece] = [new TextEncoder(), new Uint8Array(2 ** 18)];
  const descriptor = openSync(file, 'wx', mode);
  try {
    for (let done = 0; done < text.length; ) {
      const { read, written } = encoder.encodeInto(text.slice(done), piece);
      writeFileSync(descriptor, piece.subarray(0, written));
      done += read;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Writes the text beside the file, and returns the last move; nothing if the file has those bytes already. */
function stage({ file, text }: FileText, temporaryPaths: string[]): (() => void) | undefined {
  const old = statSync(file, { throwIfNoEntry: false });
  if (old?.isDirectory()) throw new Error('it is a folder');
  // A device or a pipe cannot be replaced.
  if (old && !old.isFile()) return () => writeFileSync(file, text);
  if (old && old.size === Buffer.byteLength(text) && readFileSync(file).equals(Buffer.from(text))) return undefined;
  if (old) accessSync(file, constants.W_OK);

  const target = realPath(file);
  const newFolder = mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.oas-tool-${process.pid}-${temporaryPaths.length}.tmp`);
  temporaryPaths.push(newFolder ?? temporary);
  create(temporary, text, old?.mode);
  if (old) chmodSync(temporary, old.mode);
  return () => renameSync(temporary, target);
}

/** Writes all the files or none, and tells for each whether it changed. */
export function writeFiles(files: readonly FileText[]): boolean[] {
  const temporaryPaths: string[] = [];
  let outcome = 'Nothing was written.';
  const attempt = <Result>(file: string, action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      for (const path of temporaryPaths) rmSync(path, { recursive: true, force: true });
      throw new OasError(`cannot write ${file}: ${reasonOf(error)}. ${outcome}`);
    }
  };
  const moves = files.map((entry) => attempt(entry.file, () => stage(entry, temporaryPaths)));
  // Even the last move can fail: on a full device, or on a file that is mounted into a container by itself.
  for (const [index, { file }] of files.entries()) {
    const move = moves[index];
    if (!move) continue;
    attempt(file, move);
    outcome = 'Outputs before it may have been replaced.';
  }
  return moves.map((move) => move !== undefined);
}
