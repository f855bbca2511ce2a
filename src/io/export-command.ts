import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { OasError } from '../error.js';
import { MAX_BYTES, TOO_LARGE } from '../syntax/parsed.js';
import type { Host } from './host.js';

const linesIn = (chunks: readonly Buffer[], limit = Infinity): string[] =>
  String(Buffer.concat(chunks).subarray(-limit)).trim().split(/\r?\n/).filter(Boolean);

const failure = (command: readonly string[], what: string, details?: string[]): OasError =>
  new OasError(`the input command \`${command.join(' ')}\` ${what}`, { details });

function notStarted(command: readonly string[], { code, message }: NodeJS.ErrnoException): OasError {
  const [program] = command;
  const cause = code === 'ENOENT' ? `${program} was not found` : message;
  const advice = process.platform === 'win32' ? ` If it is a .bat or .cmd file, write [cmd, /c, ${program}].` : '';
  return failure(command, `was not started: ${cause}.${advice}`);
}

/** Node reports most failures to start as an event, but throws some, as for a batch file on Windows. */
function start(
  command: readonly string[],
  cwd: string,
  detached: boolean,
): ChildProcessByStdio<null, Readable, Readable> {
  const [program = '', ...args] = command;
  try {
    return spawn(program, args, { cwd, detached, stdio: ['ignore', 'pipe', 'pipe'] });
  } catch (error) {
    throw notStarted(command, error as NodeJS.ErrnoException);
  }
}

/** Runs the export, without a shell, and gives what it prints. */
export async function runExport(command: readonly string[], cwd: string, host: Host): Promise<Uint8Array> {
  // A group of its own lets a script be stopped with all that it started. On a terminal, Ctrl-C sees to that.
  const detached = process.platform !== 'win32' && !isatty(2);
  const child = start(command, cwd, detached);
  const stop = (): void => {
    try {
      if (child.pid !== undefined) process.kill(detached ? -child.pid : child.pid);
    } catch {
      // It has ended by itself.
    }
  };
  host.signal?.addEventListener('abort', stop);
  const onEnd = host.onExport?.(command);

  return new Promise<Uint8Array>((resolve, reject) => {
    const fail = (what: string, details?: string[]): void => reject(failure(command, what, details));
    const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
    let size = 0;
    const collectInto =
      (chunks: Buffer[]) =>
      (chunk: Buffer): void => {
        size += chunk.length;
        if (size <= MAX_BYTES) chunks.push(chunk);
        else {
          fail(`printed a text ${TOO_LARGE}`);
          stop();
        }
      };
    child.stdout.on('data', collectInto(stdout));
    child.stderr.on('data', collectInto(stderr));
    child.on('error', (error) => reject(notStarted(command, error)));
    child.on('close', (code, signal) => {
      // PHP prints a fatal error on stdout, and Docker its progress on stderr, so both may have the cause.
      if (code !== 0)
        return fail(signal ? `failed: ${signal}.` : `failed with exit code ${code}.`, [
          ...linesIn(stderr),
          ...linesIn(stdout, 2000),
        ]);
      host.onExportMessages?.(linesIn(stderr));
      resolve(Buffer.concat(stdout));
    });
  }).finally(() => {
    host.signal?.removeEventListener('abort', stop);
    onEnd?.();
  });
}
