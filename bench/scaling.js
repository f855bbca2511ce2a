// Times every command, to show how its cost grows with the input.
import { generate } from './generate.js';
import { figure, local, measure, once, printTable, put, ratio } from './measure.js';

const tool = (line, status) => ({ args: [local('../bin/oas-tool.js'), ...line.split(' ')], status });
const decorator = (line, syntax = 'json') => tool(`${line} in.${syntax} -o out/a.${syntax}`);

put('fragment.json', {
  info: { title: 'New' },
  paths: { '/ping': { get: { responses: { 204: { description: '' } } } } },
});
put('overlay.json', {
  overlay: '1.1.0',
  info: { title: 'Test', version: '1' },
  actions: [
    { target: '$.paths.*.get', update: { 'x-cached': true } },
    { target: '$..responses["422"]', remove: true },
  ],
});
put('id.json', { description: 'The identifier' });
put('limits.json', { responses: { 429: { description: 'Too many requests' } } });
put('guarded.json', {
  input: 'in.json',
  outputs: [{ file: 'out/a.json', steps: [{ split: { tag: 'public' } }, { merge: { file: 'fragment.json' } }] }],
});
put('config.json', {
  input: 'in.json',
  outputs: [{ file: 'kept.json', steps: [{ split: { tag: 'public' } }, { 'prefer-format': { format: 'jsonld' } }] }],
});

const COMMANDS = {
  split: decorator('split --tag public'),
  'split, YAML': decorator('split --tag public', 'yaml'),
  'split, JSON to YAML': tool('split in.json --tag public -o out/a.yaml'),
  'split --each': tool('split in.json --each --out-dir out'),
  'keep-operations': decorator('keep-operations --method get'),
  'remove-operations': decorator('remove-operations --method post'),
  'remove-responses': decorator('remove-responses --status 4xx'),
  'remove-request-body': decorator('remove-request-body'),
  'remove-parameters': decorator('remove-parameters --name page'),
  hide: decorator('hide --property title'),
  client: decorator('client'),
  'merge-properties': decorator('merge-properties --property id --file id.json'),
  bundle: tool('bundle referring.json -o out/a.json'),
  forbid: decorator('forbid --text nowhere'),
  'rename-operations': decorator('rename-operations'),
  'require-properties': decorator('require-properties'),
  'partial-patch': decorator('partial-patch'),
  'fold-parameters': decorator('fold-parameters'),
  'extract-enums': decorator('extract-enums'),
  convert: decorator('convert --openapi 3.0'),
  'merge-operations': decorator('merge-operations --file limits.json'),
  'strip-prefix': decorator('strip-prefix --prefix /shop'),
  sort: decorator('sort'),
  'split, then merge': tool('run --config guarded.json'),
  'split to a page': tool('split in.json --tag public -o out/a.html'),
  why: tool('why Error in.json'),
  prune: decorator('prune'),
  'prefer-format': decorator('prefer-format --format jsonld --strip-suffix'),
  'dedupe-schemas': decorator('dedupe-schemas --all'),
  'rename-schemas': decorator('rename-schemas --case pascal'),
  'header-enums': decorator('header-enums'),
  jwt: decorator('jwt --secure'),
  merge: decorator('merge --file fragment.json'),
  overlay: decorator('overlay --file overlay.json'),
  repair: tool('repair invalid.json -o out/a.json'),
  info: tool('info in.json'),
  init: tool('init in.json --config out/config.yaml'),
  check: tool('check --config config.json'),
  'validate, valid': tool('validate in.json'),
  'validate, many errors': tool('validate invalid.json', 1),
  'diff, equal': tool('diff in.json in.json'),
  'diff, many changes': tool('diff in.json changed.json', 1),
};

export function benchScaling({ file }) {
  const sizes = [3, 30];
  const columns = sizes.map((size) => {
    console.error(`Measuring every command at ${size} MB`);
    const text = generate(size, file);
    put('in.json', text);
    put('invalid.json', text.replaceAll('"type": "integer"', '"type": "int"'));
    put('referring.json', text.replaceAll('"type": "integer"', '"$ref": "id.json"'));
    put('changed.json', text.replaceAll('"type": "integer"', '"type": "string"'));
    once(tool('repair in.json -o in.yaml'));
    once(tool('run --config config.json'));
    return measure(COMMANDS, Number(process.env.ROUNDS ?? 3));
  });

  const growth = (name, key) => ratio(columns.at(-1)[name]?.[key], columns.at(-2)?.[name]?.[key]);
  printTable(
    ['', ...sizes.map((size) => `${size} MB`), 'Growth: time', 'memory'],
    Object.keys(COMMANDS).map((name) => [
      name,
      ...columns.map((runs) => figure(runs[name])),
      growth(name, 'time'),
      growth(name, 'peak'),
    ]),
  );
}
