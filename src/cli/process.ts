import { setFlagsFromString } from 'node:v8';
import { reasonOf } from '../source/error.js';
import { main } from './main.js';

function onStdoutError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may stop early, which is no failure.
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: cannot write to stdout: ${reasonOf(error)}.\n`);
  process.exit(2);
}

/** Runs the program as this process. Opening a stream costs time, so each is opened only when it is used. */
export async function start(): Promise<void> {
  // Node 20 starts to optimize code so early that a short run ends first, and then waits for the compiler.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=1500000');
  let stdout: NodeJS.WriteStream | undefined;
  process.exitCode = await main(process.argv.slice(2), {
    get stdin() {
      return process.stdin;
    },
    stdout: {
      write(text) {
        stdout ??= process.stdout.on('error', onStdoutError);
        stdout.write(text);
      },
    },
    get stderr() {
      return process.stderr;
    },
    cwd: process.cwd(),
    env: process.env,
  });
}
