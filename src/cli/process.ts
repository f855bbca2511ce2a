import { fstatSync, writeSync } from 'node:fs';
import { reasonOf } from '../error.js';
import type { Launch } from '../io/launch.js';
import { main } from './main.js';

function isPipe(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  // Node and some shells connect processes with sockets.
  return stats.isFIFO() || stats.isSocket();
}

/** The next command would take an empty pipe for no input, and read the whole export. A blank line is an error to it. */
function signalFailureToPipe(): void {
  try {
    if (isPipe(1)) writeSync(1, '\n');
  } catch {
    // The reader has gone, so there is nobody to tell.
  }
}

function onStdoutError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may stop early, which is not a failure.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: cannot write to stdout: ${reasonOf(error)}.\n`);
  process.exit(2);
}

/** Runs the program as this process. */
export async function runProcess(args: readonly string[], launch: Launch): Promise<void> {
  const { stdout, stderr, env } = process;
  let hasWritten = false;
  const onFailure = (): void => {
    if (!hasWritten) signalFailureToPipe();
  };
  process.on('exit', (code) => {
    if (code !== 0) onFailure();
  });
  stdout.on('error', onStdoutError);

  const interruption = new AbortController();
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      interruption.abort();
      onFailure();
      process.kill(process.pid, signal);
    });
  }

  process.exitCode = await main(args, {
    get stdin() {
      return process.stdin;
    },
    stdinIsPipe: isPipe(0),
    stdout: {
      isTTY: stdout.isTTY,
      write(text) {
        hasWritten ||= text !== '';
        stdout.write(text);
      },
    },
    stderr,
    cwd: process.cwd(),
    env,
    launch,
    signal: interruption.signal,
  });
}
