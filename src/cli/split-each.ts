import { resolve } from 'node:path';
import { split } from '../decorators/all.js';
import { OasError } from '../error.js';
import { fileStems } from '../io/file-stems.js';
import { realPath, writeFiles } from '../io/write-files.js';
import { AUDIENCES_BY } from '../openapi/api-platform/audiences.js';
import { operationsOf } from '../openapi/operations/operations.js';
import { checkOptions } from '../pipeline/options.js';
import { decorate } from '../pipeline/run.js';
import { writeSource } from '../syntax/source.js';
import { count } from '../text/wording.js';
import type { DecoratorFlags } from './decorator-commands.js';
import type { Session } from './session.js';

export async function splitEach(
  session: Session,
  given: Record<string, unknown>,
  argument: string | undefined,
  flags: DecoratorFlags,
): Promise<void> {
  if (!flags.each || flags.outDir === undefined) throw new OasError('--each and --out-dir go together. Give both.');
  const options = checkOptions(split.definition.options, given);
  const { source, file: inputFile } = await session.input(argument, flags);
  const audiences = operationsOf(source.value).map(AUDIENCES_BY[options.by].of);
  const tags = new Set(audiences.filter((names) => !names.some((name) => options.excludeTag.includes(name))).flat());
  if (tags.size === 0)
    throw new OasError(
      `there is no tag to split by.${options.by === 'tags' ? '' : ' Without x-apiplatform-tag, try --by tags.'}`,
    );

  const syntax = flags.to ?? source.syntax;
  const realInput = inputFile && realPath(inputFile);
  const outputs = [];
  for (const [tag, stem] of fileStems([...tags])) {
    const file = resolve(session.io.cwd, flags.outDir, `${stem}.${syntax}`);
    if (realPath(file) === realInput)
      throw new OasError(`the tag "${tag}" would overwrite the input. Choose another --out-dir.`);
    const outcome = await decorate(source.value, [split({ ...options, tag })]);
    outputs.push({ ...outcome, file, text: await writeSource(source, outcome.document, syntax) });
  }
  session.warn([...source.warnings, ...outputs.flatMap(({ warnings }) => warnings)], flags);
  writeFiles(outputs);
  for (const { file, notes } of outputs) session.summarize(session.files.nameOf(file), notes, flags);
  session.summarize(
    source.name,
    [`${count(audiences.filter((names) => names.length === 0).length, 'operation')} with no tag, in no file`],
    flags,
  );
}
