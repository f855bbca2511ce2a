// Where a difference is, in the API's terms. That is the same in each format, and at any place in the file.

/** How a report calls each kind of subject. */
const LABELS = {
  document: () => 'document',
  /** A path, or an operation as `GET /books`. */
  route: ({ name }) => name,
  pathItem: () => 'path',
  operation: () => 'operation',
  parameter: ({ within, name }) => `${within} parameter ${name}`.trim(),
  requestBody: () => 'request body',
  response: ({ name }) => `response ${name}`,
  header: ({ within, name }) => `response ${within} header ${name}`,
  callback: ({ name }) => `callback ${name}`,
  security: () => 'security',
  scheme: ({ name }) => `security scheme ${name}`,
  server: ({ name }) => `server ${name}`,
  tag: ({ name }) => `tag ${name}`,
  class: ({ name }) => name,
  component: ({ name }) => name,
} satisfies Record<string, (names: { name: string; within: string }) => string>;

export interface Subject {
  readonly kind: keyof typeof LABELS;
  readonly name: string;
  /** A parameter's location, or the status of a header's response. */
  readonly within: string;
  /** The steps into its value: `.title` for a property, `[]` for the items, and ` (not)` for any other keyword. */
  readonly fieldPath: readonly string[];
}

export const subjectOf = (kind: Subject['kind'], name = '', within = ''): Subject => ({
  kind,
  name,
  within,
  fieldPath: [],
});

export const below = (subject: Subject, ...steps: readonly string[]): Subject => ({
  ...subject,
  fieldPath: [...subject.fieldPath, ...steps],
});

export const labelOf = (subject: Subject): string => LABELS[subject.kind](subject) + subject.fieldPath.join('');

/** Any other location is text from the document, which must be quoted. */
const LOCATIONS = ['query', 'path', 'header', 'cookie'];

/** Names every one of them. What they have in common is said once. */
export function labelOfAll(subjects: readonly Subject[], quote = (name: string): string => name): string {
  const listOf = (nameOf: (subject: Subject) => string): string[] => [...new Set(subjects.map(nameOf))].sort();
  const joined = (names: readonly string[]): string => names.map(quote).join(', ');
  const [first] = subjects;
  const areAlike = subjects.every(({ kind, within }) => kind === first?.kind && within === first.within);
  if (areAlike && first?.kind === 'parameter') {
    const names = listOf(({ name, fieldPath }) => name + fieldPath.join(''));
    const noun = names.length > 1 ? 'parameters' : 'parameter';
    return LOCATIONS.includes(first.within) ? `${first.within} ${noun} ${joined(names)}` : joined(listOf(labelOf));
  }
  const [owners, fieldPaths] = [
    listOf((subject) => labelOf({ ...subject, fieldPath: [] })),
    listOf(({ fieldPath }) => fieldPath.join('')),
  ];
  const isGrid = owners.length * fieldPaths.length === subjects.length;
  // `response 200.title` would read as a number.
  const isBody = first?.kind === 'response' || first?.kind === 'requestBody';
  const readsBetterApart = isBody || (owners.length > 1 && fieldPaths.length > 1);
  return isGrid && readsBetterApart && fieldPaths.every((fieldPath) => fieldPath.startsWith('.'))
    ? `${joined(fieldPaths.map((fieldPath) => fieldPath.slice(1)))} of ${joined(owners)}`
    : joined(listOf(labelOf));
}
