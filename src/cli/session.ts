import type { Readable } from 'node:stream';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.js';
import { findConfig } from '../config/find-config.js';
import type { OasError } from '../error.js';
import { DiskFiles, type Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { readOpenApi } from '../openapi/document.js';
import { type Input, readInput } from '../project/input.js';
import { refuseWarnings } from '../project/strict.js';
import { printable } from '../report/escape.js';
import { MAX_BYTES } from '../syntax/parsed.js';

interface Writer {
  write(text: string): unknown;
  readonly isTTY?: boolean;
}

export interface Io extends Host {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  /** As opposed to a terminal, a file or /dev/null. */
  readonly stdinIsPipe?: boolean;
  readonly stdout: Writer;
  readonly stderr: Writer;
}

export interface CommonFlags {
  readonly config?: string;
  readonly strict?: boolean;
  readonly quiet?: boolean;
}

/** One run of the program: its streams, and the exit code so far. */
export class Session {
  exitCode = 0;
  readonly files: Files;
  private readonly colors: Colors;

  constructor(readonly io: Io) {
    this.files = new DiskFiles(io.cwd);
    this.colors = picocolors.createColors(Boolean(io.stderr.isTTY) && !io.env.NO_COLOR);
  }

  async readStdin(): Promise<Uint8Array> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.io.stdin) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) break; // Enough for the reader to refuse it.
    }
    return Buffer.concat(chunks);
  }

  /** The argument; else stdin, unless it is empty, as CI runners leave it; else the config's input or a usual name. */
  async input(argument: string | undefined, flags: CommonFlags): Promise<Input> {
    const { files, io } = this;
    if (argument !== undefined && argument !== '-') return readInput(files, io.cwd, { file: argument }, io);
    const piped = argument === '-' || !io.stdin.isTTY ? await this.readStdin() : undefined;
    if (piped && (piped.length > 0 || argument === '-')) return { source: await readOpenApi(piped, 'stdin') };
    const config = await findConfig(files, flags.config);
    const configured = config?.input();
    const input = await readInput(files, config && configured ? config.folder : io.cwd, configured, io);
    if (io.stdinIsPipe)
      this.note(
        [`the pipe is empty, so ${input.source.name} is read instead. Name - as the input to forbid that.`],
        flags,
      );
    return input;
  }

  /** Call it before writing anything, since `--strict` stops here. */
  warn(warnings: readonly string[], { strict }: CommonFlags): void {
    const distinct = [...new Set(warnings)];
    refuseWarnings(distinct, strict);
    for (const warning of distinct) this.io.stderr.write(`${this.colors.yellow('warning')}: ${printable(warning)}\n`);
  }

  note(notes: readonly string[], { quiet }: CommonFlags): void {
    for (const note of quiet ? [] : notes) this.io.stderr.write(`note: ${printable(note)}\n`);
  }

  summarize(subject: string, [headline, ...details]: readonly string[], { quiet }: CommonFlags): void {
    if (quiet) return;
    this.io.stderr.write(`${this.colors.bold(printable(subject))}: ${printable(headline ?? '')}\n`);
    for (const detail of details) this.io.stderr.write(`  ${printable(detail)}\n`);
  }

  /** The bar keeps a line of somebody's text from being taken for a CI runner's command. */
  fail({ summary, details }: OasError): void {
    this.io.stderr.write(`${this.colors.red('error')}: ${printable(summary)}\n`);
    for (const detail of details) this.io.stderr.write(`  | ${printable(detail)}\n`);
    this.exitCode = 2;
  }
}
