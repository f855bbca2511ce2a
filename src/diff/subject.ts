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
  readonly way: readonly string[];
}

export const subjectOf = (kind: Subject['kind'], name = '', within = ''): Subject => ({ kind, name, within, way: [] });

export const below = (subject: Subject, ...steps: readonly string[]): Subject => ({
  ...subject,
  way: [...subject.way, ...steps],
});

export const labelOf = (subject: Subject): string => LABELS[subject.kind](subject) + subject.way.join('');
