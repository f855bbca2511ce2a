// The commands that say what a config does.

import { findConfig, requireConfig } from '../config/find-config.js';
import { asOasError, OasError } from '../error.js';
import { partsOf, usesOf } from '../explain/whereabouts.js';
import { chainsTo } from '../openapi/references/chains.js';
import { sectionOf } from '../openapi/references/resolve.js';
import { explainProject, whereaboutsIn } from '../project/explain.js';
import { renderChains, renderWhereabouts } from '../report/chains.js';
import { printableJson } from '../report/escape.js';
import { EXPLANATION_FORMATS, renderExplanation } from '../report/explanation.js';
import { spelledAsPart, suggestionForPart } from '../text/part-spelling.js';
import { someOf } from '../text/wording.js';
import { keysOf } from '../value/value.js';
import type { CommandSpec } from './command.js';
import { INPUT_HELP, reportOption } from './flags.js';
import type { CommonFlags, Session } from './session.js';

interface ExplainFlags extends CommonFlags {
  readonly report: (typeof EXPLANATION_FORMATS)[number];
}

async function explain(session: Session, outputs: readonly string[], flags: ExplainFlags): Promise<void> {
  const config = await requireConfig(session.files, flags.config);
  const verbosity = flags.verbose || flags.report === 'json' ? 'changes' : 'advice';
  const explanation = await explainProject(config, outputs, session.files, session.host(flags), verbosity);
  session.io.stdout.write(renderExplanation(explanation, flags.report, flags.verbose === true));
  session.note(explanation.notes, flags);
  session.warn(explanation.warnings, {});
}

async function why(session: Session, given: string, argument: string | undefined, flags: ExplainFlags): Promise<void> {
  const input = await session.input(argument, flags);
  const { document, warnings } = input.source;
  session.warn(warnings, flags);
  const schemas = keysOf(sectionOf(document, 'schemas'));
  const isSchema = schemas.includes(given);
  const name = isSchema ? given : spelledAsPart(given);
  const places = partsOf(document).get(name);

  const isFromConfig = argument === undefined && input.source.name !== 'stdin';
  const config = isFromConfig ? await findConfig(session.files, flags.config) : undefined;
  const hasOutputs = config !== undefined && config.outputFiles().length > 0;
  const outputs =
    hasOutputs && (places || !isSchema)
      ? await whereaboutsIn(config, name, input, session.files, session.host(flags)).catch((error: unknown) => {
          // The uses of a schema are worth knowing also while the config does not build.
          if (!isSchema) throw error;
          session.warn([`the outputs are left out: ${asOasError(error).summary}`], {});
          return [];
        })
      : [];
  if (!isSchema && !places && outputs.length === 0) {
    const problem = `${input.source.name} has no schema, class, field, parameter or operation named "${given}".`;
    const advice = argument === undefined ? '' : ' If a step has removed it, leave out the file to learn which.';
    throw new OasError(problem + suggestionForPart(name, [...partsOf(document).keys(), ...schemas]) + advice);
  }

  // A class is in use if any of its schemas is, also where the one that has its bare name is not.
  const own = isSchema ? chainsTo(document, [name]) : [];
  const chains = own.length > 0 || !places ? own : usesOf(document, places);
  const subject = isSchema ? { schema: name } : { part: name };
  const listsChains = isSchema || outputs.length === 0;
  session.io.stdout.write(
    flags.report === 'json'
      ? `${printableJson({ ...subject, chains, ...(outputs.length > 0 && { outputs }) })}\n`
      : [
          listsChains ? renderChains(name, chains) : '',
          listsChains && outputs.length > 0 ? `\nThose are its uses in the input. In the outputs, the class is:\n` : '',
          ...outputs.map(renderWhereabouts),
        ].join(''),
  );
  const stale = outputs.flatMap((output) => output.stale ?? []);
  if (stale.length > 0)
    session.warn(
      [
        `that is what the config builds today. On the disk, ${someOf(stale)} ${stale.length > 1 ? 'are' : 'is'} stale. Run \`oas-tool run\`.`,
      ],
      {},
    );
  if (hasOutputs && isSchema && !places)
    session.note(["these are the schema's uses in the input. To ask about the outputs, name its class."], flags);
}

export const EXPLAIN_COMMAND: CommandSpec = {
  name: 'explain',
  summary: 'Say what each step of the config changes',
  example: 'docs/public/api.json --verbose',
  configure: (command, session) =>
    command
      .argument('[outputs...]', 'the files to explain (default: all); nothing is written')
      .addOption(reportOption(EXPLANATION_FORMATS))
      .option('--verbose', 'list every change, with all its operations')
      .action((outputs: string[], flags: ExplainFlags) => explain(session, outputs, flags)),
};

export const WHY_COMMAND: CommandSpec = {
  name: 'why',
  summary: 'Say why a class, a field or an operation is in an output, or is not',
  example: 'Book.margin',
  configure: (command, session) =>
    command
      .argument(
        '<name>',
        "a class, a field as in Book.margin, an operation as in 'GET /books', a parameter, or a schema",
      )
      .argument('[input]', INPUT_HELP)
      .addOption(reportOption(['text', 'json']))
      .action((name: string, argument: string | undefined, flags: ExplainFlags) => why(session, name, argument, flags)),
};
