// The parts of a decorator's entry in the manual that derive from its definition and its basic example.
import { flagFor } from '../../src/pipeline/options.js';
import { SELECTOR_OPTIONS } from '../../src/pipeline/selection.js';
import { shellWord } from '../../src/text/wording.js';

/** Their entries say what they do in fewer words than a diff would, so they show only the command. */
const WITHOUT_DIFF = [
  'dedupe-schemas',
  'extract-enums',
  'header-enums',
  'jwt',
  'keep-operations',
  'overlay',
  'partial-patch',
  'prune',
  'remove-operations',
  'remove-parameters',
  'remove-request-body',
  'remove-responses',
  'rename-operations',
  'rename-schemas',
  'require-properties',
  'sort',
];

function optionRow([key, { type, placeholder, choices, description, required, default: usual }]) {
  const value = type === 'flag' ? '' : ` ${placeholder?.toUpperCase() ?? choices.join('\\|')}`;
  const remarks = [
    placeholder && choices?.length <= 5 && `One of ${choices.join(', ')}.`,
    required && 'Required.',
    type === 'list' && 'Repeatable.',
    usual && `Default: \`${usual}\`.`,
  ];
  const sentence = `${description[0].toUpperCase()}${description.slice(1)}.`;
  return `| \`${flagFor(key)}${value}\` | ${[sentence, ...remarks.filter(Boolean)].join(' ')} |`;
}

function optionLines({ options }) {
  const own = Object.entries(options).filter(([key, spec]) => spec !== SELECTOR_OPTIONS[key]);
  const rows = own.map(([key, spec]) =>
    spec.type === 'object' ? `| \`${key}\` | In the config only: ${spec.description}. |` : optionRow([key, spec]),
  );
  return [
    ...(rows.length > 0 ? ['| Option | Meaning |', '|---|---|', ...rows, ''] : []),
    ...(own.length < Object.keys(options).length ? ['Takes [a selector](../cli.md#the-selector).', ''] : []),
  ];
}

export const argumentsOf = ({ decorator, options }) => [
  decorator,
  'input.yaml',
  ...Object.entries(options).flatMap(([key, value]) =>
    value === true ? [flagFor(key)] : [flagFor(key), String(value)],
  ),
];

/** The lines of both texts, those of one alone marked with - or +. */
function diffLines(olds, news) {
  const [old, current] = [olds[0], news[0]];
  if (old === undefined && current === undefined) return [];
  if (old === current) return [` ${old}`, ...diffLines(olds.slice(1), news.slice(1))];
  const distanceIn = (lines, line) => (lines.includes(line) ? lines.indexOf(line) : Infinity);
  return old !== undefined && distanceIn(news, old) >= distanceIn(olds, current)
    ? [`-${old}`, ...diffLines(olds.slice(1), news)]
    : [`+${current}`, ...diffLines(olds, news.slice(1))];
}

export function entryFor(definition, example) {
  const { input, find, options } = example;
  const expected = find('expected.yaml');
  const fenced = (language, lines) => [`\`\`\`${language}`, ...lines, '```', ''];
  const linesOf = (text) => text.trimEnd().split('\n');
  const changes = diffLines(linesOf(input), linesOf(expected ?? input)).filter(
    (line) => !/^ (openapi:|info:|paths: \{\})/.test(line),
  );
  return [
    ...optionLines(definition),
    ...(options.file ? fenced('yaml', [`# ${options.file}`, ...linesOf(find(options.file))]) : []),
    ...fenced('console', [
      `$ npx --no oas-tool ${argumentsOf(example).map(shellWord).join(' ')}`,
      ...(expected ? [] : linesOf(find('expected.txt')).map((line, index) => (index > 0 ? `  | ${line}` : line))),
    ]),
    ...(expected && !WITHOUT_DIFF.includes(definition.name) ? fenced('diff', changes) : []),
  ].join('\n');
}
