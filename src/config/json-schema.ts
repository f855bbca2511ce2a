import * as all from '../decorators/all.js';
import { LEVELS_WORST_FIRST } from '../diff/classify.js';
import { changeIds } from '../diff/kinds.js';
import type { AnyDecorator } from '../pipeline/decorator.js';
import type { OptionSpec, OptionSpecs } from '../pipeline/options.js';
import { OUTPUT_FORMATS, PAGES } from '../print/formats.js';
import type { Dict } from '../value/value.js';
import { EACH_OPTIONS } from './output.js';

const oneOrMore = (item: Dict): Dict => ({ anyOf: [item, { type: 'array', items: item }] });
const closed = (properties: Dict, required: readonly string[] = []): Dict => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

function optionSchema(spec: OptionSpec): Dict {
  const { description } = spec;
  if (spec.type === 'flag') return { description, type: 'boolean' };
  if (spec.type === 'object')
    return { description, ...(spec.isList ? oneOrMore({ type: 'object' }) : { type: 'object' }) };
  // YAML reads `openapi: 3.1` as a number.
  const text: Dict = spec.choices
    ? { enum: [...spec.choices, ...spec.choices.map(Number).filter(Number.isFinite)] }
    : { type: ['string', 'number'] };
  const item = spec.pairs ? { anyOf: [text, { type: 'object', additionalProperties: oneOrMore(text) }] } : text;
  return {
    description,
    ...(spec.type === 'list' ? oneOrMore(item) : item),
    ...(spec.default && { default: spec.default }),
  };
}

const optionSchemas = (specs: OptionSpecs): Dict =>
  Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, optionSchema(spec)]));

function stepForms({ definition: { name, summary: description, options } }: AnyDecorator): Dict[] {
  const specs = Object.entries(options);
  const required = specs.filter(([, spec]) => 'required' in spec && spec.required).map(([key]) => key);
  const object = closed(optionSchemas(options), required);
  if (required.length > 0) return [closed({ [name]: { ...object, description } }, [name])];
  return [
    { const: name, description },
    closed({ [name]: { ...object, type: ['object', 'null'], description } }, [name]),
  ];
}

/** The JSON Schema with which editors complete and check a config. */
export function configSchema(): Dict {
  const text = { type: 'string', minLength: 1 };
  const scalar = { type: ['string', 'number', 'boolean'] };
  const withSteps = (steps: Dict): Dict => ({
    properties: { steps, outputs: { items: { properties: { steps } }, properties: { steps } } },
  });
  const steps = oneOrMore({ $ref: '#/definitions/step' });
  const decorators: readonly AnyDecorator[] = Object.values(all);
  const builtInName = { enum: decorators.map(({ definition }) => definition.name) };
  const pluginStep: Dict = {
    anyOf: [
      { ...text, not: builtInName },
      { type: 'object', minProperties: 1, maxProperties: 1, propertyNames: { not: builtInName } },
    ],
  };
  const each = {
    description: 'One file for each audience, which {tag} stands for',
    anyOf: [{ type: 'boolean' }, closed(optionSchemas(EACH_OPTIONS))],
  };
  const levels = {
    description: 'The level of a kind of change, by its id',
    type: 'object',
    propertyNames: { enum: changeIds() },
    additionalProperties: { enum: LEVELS_WORST_FIRST },
  };
  const to = { description: "The files' format, if their extensions do not tell", enum: OUTPUT_FORMATS };
  const page = { description: 'What an HTML file shows the document in', enum: PAGES, default: PAGES[0] };
  const command = { type: 'array', items: { type: ['string', 'number'] }, minItems: 1 };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'oas-tool config',
    ...closed({
      $schema: text,
      input: {
        description: 'The export: a file, or a command that prints it',
        anyOf: [text, closed({ command }, ['command'])],
      },
      variables: {
        description: 'Values from outside, for %name% in fragments, overlays and options',
        type: 'object',
        additionalProperties: {
          anyOf: [
            scalar,
            closed({ env: text, default: scalar }, ['env']),
            closed({ file: text, pointer: text }, ['file']),
          ],
        },
      },
      validate: { description: 'Validate each output in run and check', type: 'boolean' },
      strict: { description: 'Fail on any warning in run and check', type: 'boolean' },
      ignore: {
        description: 'Breaking changes that are intended',
        ...oneOrMore({
          ...closed({
            id: text,
            operation: oneOrMore(text),
            path: oneOrMore(text),
            fingerprint: text,
            facts: oneOrMore(text),
            output: oneOrMore(text),
            change: text,
            reason: text,
            occurrence: { type: 'integer', minimum: 1 },
          }),
          anyOf: [{ required: ['id'] }, { required: ['path'] }],
        }),
      },
      accepted: { description: 'The file in which check --accept records breaking changes', ...text },
      levels,
      allowDeprecatedRemoval: { description: 'Removing what was deprecated is no breaking change', type: 'boolean' },
      plugins: { description: 'Modules that export your own steps', ...oneOrMore(text) },
      steps: { description: 'The steps for every output', ...steps },
      outputs: {
        description: 'The files to build',
        ...oneOrMore(closed({ file: oneOrMore(text), each, steps, levels, to, page }, ['file'])),
      },
    }),
    // Without plugins, a name that is not built in is a typing mistake.
    anyOf: [{ required: ['plugins'] }, withSteps(oneOrMore({ $ref: '#/definitions/builtInStep' }))],
    definitions: {
      builtInStep: { anyOf: decorators.flatMap(stepForms) },
      step: { anyOf: [{ $ref: '#/definitions/builtInStep' }, pluginStep] },
    },
  };
}
