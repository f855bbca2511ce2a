import type { Readable } from 'node:stream';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.js';
import { readOpenApi } from '../api-platform/read.js';
import type { OasError } from '../error.js';
import { DiskFiles, type Files } from '../io/files.js';
import { type Host, pasteable } from '../io/host.js';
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
  readonly verbose?: boolean;
}

/** In milliseconds. */
const SLOW_EXPORT = 500;

/** One run of the program: its streams, and the exit code so far. */
export class Session {
  exitCode = 0;
  readonly files: Files;
  private readonly colors: Colors;

  constructor(readonly io: Io) {
    this.files = new DiskFiles(io.cwd);
    this.colors = picocolors.createColors(Boolean(io.stderr.isTTY) && !io.env.NO_COLOR);
  }

  private async readStdin(): Promise<Uint8Array> {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of this.io.stdin) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_BYTES) break; // Enough for the reader to refuse it.
    }
    return Buffer.concat(chunks);
  }

  /** What is piped in, unless the argument names a file or the pipe is empty, as CI runners leave it. */
  async piped(argument: string | undefined): Promise<Input | undefined> {
    if (argument === undefined ? this.io.stdin.isTTY : argument !== '-') return undefined;
    const bytes = await this.readStdin();
    return bytes.length > 0 || argument === '-' ? { source: await readOpenApi(bytes, 'stdin') } : undefined;
  }

  /** The argument; else stdin; else the config's input or a usual name. */
  async input(argument: string | undefined, flags: CommonFlags): Promise<Input> {
    const { files, io } = this;
    const piped = await this.piped(argument);
    if (piped) return piped;
    if (argument !== undefined) return readInput(files, io.cwd, { file: argument }, io);
    const { findConfig } = await import('../config/find-config.js');
    const config = await findConfig(files, flags.config);
    const configured = config?.input();
    const input = await readInput(files, config && configured ? config.folder : io.cwd, configured, this.host(flags));
    if (io.stdinIsPipe)
      this.note(
        [`the pipe is empty, so ${input.source.name} is read instead. Name - as the input to forbid that.`],
        flags,
      );
    return input;
  }

  /** The surroundings of a job, in which the user hears from the export command. */
  host({ quiet }: CommonFlags): Host {
    const { cwd, env, launch, signal, stderr } = this.io;
    return {
      cwd,
      env,
      launch,
      signal,
      onExport: (command) => {
        const timer = setTimeout(
          () => stderr.isTTY && this.note([`waiting for \`${command.join(' ')}\` …`], { quiet }),
          SLOW_EXPORT,
        );
        return () => clearTimeout(timer);
      },
      onExportMessages: (lines) => {
        if (quiet || lines.length === 0) return;
        this.note(['the input command says:'], {});
        this.quote(lines);
      },
    };
  }

  pasteableTitles<Titled extends { readonly title: string }>(sections: readonly Titled[]): Titled[] {
    return sections.map((section) => ({ ...section, title: pasteable(section.title, this.io) }));
  }

  private readonly shown = (text: string): string => printable(pasteable(text, this.io));

  /** Call it before writing anything, since `--strict` stops here. */
  warn(warnings: readonly string[], { strict }: CommonFlags): void {
    const distinct = [...new Set(warnings)];
    refuseWarnings(distinct, strict);
    for (const warning of distinct) this.io.stderr.write(`${this.colors.yellow('warning')}: ${this.shown(warning)}\n`);
  }

  note(notes: readonly string[], { quiet }: CommonFlags): void {
    for (const note of quiet ? [] : notes) this.io.stderr.write(`note: ${this.shown(note)}\n`);
  }

  summarize(subject: string, [headline, ...details]: readonly string[], { quiet }: CommonFlags): void {
    if (quiet) return;
    this.io.stderr.write(`${this.colors.bold(printable(subject))}: ${this.shown(headline ?? '')}\n`);
    for (const detail of details) this.io.stderr.write(`  ${this.shown(detail)}\n`);
  }

  /** The bar keeps a line of somebody's text from being taken for a CI runner's command. */
  private quote(lines: readonly string[]): void {
    for (const line of lines) this.io.stderr.write(`  | ${printable(line)}\n`);
  }

  fail({ summary, details }: OasError): void {
    this.io.stderr.write(`${this.colors.red('error')}: ${this.shown(summary)}\n`);
    this.quote(details);
    this.exitCode = 2;
  }
}
