// `approve`: finds the documents that an approvals file is about, and records decisions in it.

import { resolve } from 'node:path';
import type { Part } from '../api-platform/parts.js';
import type { Config, ConfigReader } from '../config/config.js';
import { fanOut } from '../config/output.js';
import { asOasError, OasError } from '../error.js';
import type { Files } from '../io/files.js';
import type { Host } from '../io/host.js';
import { writeFiles } from '../io/write-files.js';
import type { Step } from '../pipeline/decorator.js';
import { runSteps } from '../pipeline/run.js';
import { decode } from '../syntax/decode.js';
import { groupBy } from '../value/group-by.js';
import type { Decisions, Verdict } from '../visibility/approvals/decisions.js';
import { ApprovalsFile } from '../visibility/approvals/file.js';
import type { Review } from '../visibility/approvals/review.js';
import type { Stage } from '../visibility/stage.js';
import { firstStage, reviewsOf, stagesAfter } from '../visibility/stage.js';
import { environmentFor } from './build.js';
import { readInput } from './input.js';

/** The reviews of all outputs, by their files. An output stops at the wanted one, since later steps may need what it holds back. */
async function reviewsIn(
  config: Config,
  wanted: readonly string[],
  files: Files,
  host: Host,
): Promise<Map<string, Review[]>> {
  const pathOf = (file: string): string => resolve(config.folder, file);
  const readApprovals = async (file: string): Promise<Uint8Array> =>
    (await files.find(pathOf(file))) ?? new Uint8Array();
  const input = await readInput(files, config.folder, config.input, host);
  const { environment } = environmentFor({ ...config, isQuiet: true }, input, files);
  const reviews: Review[] = [];
  async function runUntilWanted(start: Stage, steps: readonly Step[], stem?: string): Promise<Stage | undefined> {
    let stage = start;
    for (const step of steps) {
      const next = await runSteps(stage, [step], { ...environment, readApprovals, stem }).catch(asOasError);
      // After another audience's file, a step may fail only because that has approved nothing yet.
      if (next instanceof OasError && stagesAfter(start, stage).flatMap(reviewsOf).length > 0) return undefined;
      if (next instanceof OasError) throw next;
      stage = next;
      reviews.push(...reviewsOf(stage));
      if (reviewsOf(stage).some(({ file }) => wanted.includes(pathOf(file)))) return undefined;
    }
    return stage;
  }
  const shared = await runUntilWanted(firstStage(input.source.document), config.steps);
  if (shared)
    for (const { steps, stem } of fanOut(config.outputs, shared.document)) await runUntilWanted(shared, steps, stem);
  return groupBy(reviews, ({ file }) => pathOf(file));
}

/** An approvals file with the parts that it is about. */
export class Approvals {
  readonly decisions: Decisions;
  /** The parts whose verdict has changed since the file was opened. */
  readonly recorded = new Map<Verdict, Part[]>();
  /** Those of them that had the other verdict before. */
  readonly reversed: Part[] = [];
  readonly allParts: readonly Part[];
  /** The names of the parts that are gone. They lose their lines, so that one that returns is new. */
  readonly dropped: readonly string[];

  private constructor(
    private readonly path: string,
    readonly name: string,
    private readonly file: ApprovalsFile,
    private readonly reviews: readonly Review[],
  ) {
    this.decisions = file.decisions;
    this.allParts = this.parts(() => true);
    this.dropped = this.decisions.keepOnly(this.allParts);
  }

  /** `given` counts from the current folder or from the config's. */
  static async open(reader: ConfigReader, given: string, files: Files, host: Host): Promise<Approvals> {
    const wanted = [files.cwd, reader.folder].map((folder) => resolve(folder, given));
    const byFile = await reviewsIn(await reader.whole(host.env), wanted, files, host);
    const path = wanted.find((candidate) => byFile.has(candidate));
    if (path === undefined) {
      const names = [...byFile.keys()].map((file) => files.nameOf(file));
      const advice =
        names.length > 0
          ? `The config has: ${names.join(', ')}.`
          : 'First give an output the step `hide: { approved: FILE }`.';
      throw new OasError(`no step of ${reader.source.name} has "${given}" as its approvals file. ${advice}`);
    }
    const name = files.nameOf(path);
    const file = new ApprovalsFile(decode((await files.find(path)) ?? '', name), name);
    return new Approvals(path, name, file, byFile.get(path) ?? []);
  }

  parts(isOpen: (part: Part) => boolean): Part[] {
    return this.reviews.flatMap((review) => review.parts(isOpen));
  }

  /** The undecided parts that the approved ones lead to, and those behind the ones for which `mayOpen` says yes. */
  undecided(mayOpen: (part: Part) => boolean = () => true): Part[] {
    const { decisions } = this;
    const isOpen = (part: Part): boolean => (decisions.on(part) ? decisions.on(part) === 'approved' : mayOpen(part));
    return this.parts(isOpen).filter((part) => !decisions.on(part));
  }

  record(parts: readonly Part[], verdict: Verdict): void {
    const changed = parts.filter((part) => this.decisions.on(part) !== verdict);
    this.reversed.push(...changed.filter((part) => this.decisions.on(part)));
    const byName = groupBy(this.allParts, ({ name }) => name);
    for (const part of changed)
      this.decisions.record(
        part,
        verdict,
        byName.get(part.name)?.some(({ use }) => use !== part.use),
      );
    if (changed.length > 0) this.recorded.set(verdict, [...(this.recorded.get(verdict) ?? []), ...changed]);
  }

  save(): void {
    writeFiles([{ file: this.path, text: this.file.print(this.allParts) }]);
  }
}
