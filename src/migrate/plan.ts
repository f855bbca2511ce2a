// The steps so far. Each is printed, read back as a config is, and applied, so the next one starts from its real result.

import { StepReader } from '../config/steps.js';
import { ConfigValues } from '../config/values.js';
import { OasError } from '../error.js';
import { type Document, perDocument } from '../openapi/document.js';
import { METHODS, ROOT } from '../openapi/grammar/node-types.js';
import { NO_ENVIRONMENT } from '../pipeline/context.js';
import { runSteps } from '../pipeline/run.js';
import { readSource } from '../syntax/source.js';
import { firstStage, type Stage } from '../visibility/stage.js';
import { withComponentsIf, withoutLeftovers } from './comparison.js';
import { type Edit, editsBetween } from './edits.js';
import { type Draft, printStep } from './print.js';

export class Plan {
  /** The YAML of each step. */
  readonly steps: string[] = [];
  readonly start: Stage;
  stage: Stage;

  /**
   * `target` is the document to reach, without its unused parts. `changed` has the labels of the operations in which
   * `diff` sees a change.
   */
  constructor(
    plain: Document,
    readonly target: Document,
    private readonly changed: ReadonlySet<string>,
  ) {
    this.start = firstStage(plain);
    this.stage = this.start;
  }

  get document(): Document {
    return this.stage.document;
  }

  /** A component that the target lacks needs no edit, since it will be unused in the end. */
  private readonly editsFrom = perDocument((document) => {
    const counted = withComponentsIf(
      withoutLeftovers(document),
      ({ section, name }) => this.target.at(['components', section, name]) !== undefined,
    );
    return editsBetween(counted.root, this.target.root, ROOT);
  });

  /** What is still to do. */
  get edits(): readonly Edit[] {
    return this.editsFrom(this.document);
  }

  /** Without the edits of an operation that is the same in both documents, and only written differently. */
  get visibleEdits(): readonly Edit[] {
    return this.edits.filter(({ path }) => {
      const [section, route, method = ''] = path.map(String);
      if (section !== 'paths' || !METHODS.includes(method) || this.changed.has(`${method.toUpperCase()} ${route}`))
        return true;
      const place = [section, String(route), method];
      return this.document.at(place) !== this.start.document.at(place);
    });
  }

  private async stageAfter(yaml: string): Promise<Stage | undefined> {
    const config = new ConfigValues(await readSource(`steps:\n${yaml}`, 'steps.yaml'));
    try {
      const steps = await new StepReader(config, new Map()).stepsAt(['steps']);
      return await runSteps(this.stage, steps, { ...NO_ENVIRONMENT, isQuiet: true });
    } catch (error) {
      if (error instanceof OasError) return undefined;
      throw error;
    }
  }

  /** Adds the step, unless it is refused, changes nothing or fails the test. Its edits are then left to a later one. */
  async add(draft: Draft, passes: (result: Document) => boolean = () => true): Promise<boolean> {
    const yaml = printStep(draft);
    const stage = await this.stageAfter(yaml);
    if (!stage || stage.document === this.document || !passes(stage.document)) return false;
    this.steps.push(yaml);
    this.stage = stage;
    return true;
  }

  /** Adds a guess, if it makes some of the edits and no other change. */
  addIfRight(draft: Draft): Promise<boolean> {
    return this.add(draft, (result) => {
      const [wanted, left] = [new Set(this.edits.map(({ id }) => id)), this.editsFrom(result)];
      return left.length < wanted.size && left.every(({ id }) => wanted.has(id));
    });
  }
}
