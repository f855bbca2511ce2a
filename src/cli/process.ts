import { fstatSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import { reasonOf } from '../error.js';
import { main } from './main.js';
import type { Io } from './session.js';

function onStdoutError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may stop early, which is no failure.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: cannot write to stdout: ${reasonOf(error)}.\n`);
  process.exit(2);
}

function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  // Node and some shells connect processes with sockets.
  return stats.isFIFO() || stats.isSocket();
}

/** The next command would take an empty pipe for no input, and read the whole export instead. A blank line is an error to it. */
function spoilPipe(): void {
  try {
    if (isPipe(1)) writeSync(1, '\n');
  } catch {
    // The reader has gone, so there is nobody to tell.
  }
}

function stdout(): Io['stdout'] {
  let stream: NodeJS.WriteStream | undefined;
  process.on('exit', (code) => code !== 0 && !stream && spoilPipe());
  return {
    write(text) {
      stream ??= process.stdout.on('error', onStdoutError);
      stream.write(text);
    },
  };
}

/** Only a terminal, or a pipe that is full, needs the stream. */
function stderr(): Io['stderr'] {
  if (fstatSync(2).isCharacterDevice()) return process.stderr;
  let stream: NodeJS.WriteStream | undefined;
  return {
    write(text) {
      let rest = Buffer.from(text);
      try {
        while (!stream && rest.length > 0) rest = rest.subarray(writeSync(2, rest));
      } catch {
        stream = process.stderr;
      }
      stream?.write(rest);
    },
  };
}

/** Runs the program as this process. Opening a stream costs time, so each is opened only when it is needed. */
export async function start(args: readonly string[]): Promise<void> {
  // Exiting runs the clean-up, which the signal's default action would skip.
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  process.exitCode = await main(args, {
    stdinIsPipe: isPipe(0),
    get stdin() {
      return process.stdin;
    },
    stdout: stdout(),
    stderr: stderr(),
    cwd: process.cwd(),
    env: process.env,
  });
}
