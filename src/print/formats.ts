// The forms that an output can take, and how its file's name chooses one.

import { extname } from 'node:path';

export const OUTPUT_FORMATS = ['json', 'yaml', 'html', 'markdown'] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** What an HTML file can be. The first is the default. */
export const PAGES = ['swagger-ui', 'portal'] as const;

export interface OutputForm {
  readonly file: string;
  /** By default, the file's extension or else the input decides. */
  readonly format?: OutputFormat;
  readonly page?: (typeof PAGES)[number];
}

/** The usual one comes first. */
const EXTENSIONS: Readonly<Record<OutputFormat, readonly [string, ...string[]]>> = {
  json: ['.json'],
  yaml: ['.yaml', '.yml'],
  html: ['.html', '.htm'],
  markdown: ['.md', '.markdown'],
};

export const extensionFor = (format: OutputFormat): string => EXTENSIONS[format][0];

export const formatFor = ({ file, format }: OutputForm): OutputFormat | undefined =>
  format ?? OUTPUT_FORMATS.find((name) => EXTENSIONS[name].some((extension) => file.toLowerCase().endsWith(extension)));

/** For a file whose extension seems to ask for something that it does not get. */
export function extensionNotes(form: OutputForm, written: OutputFormat): string[] {
  const extension = extname(form.file);
  if (extension === '' || formatFor(form)) return [];
  const known = OUTPUT_FORMATS.map(extensionFor).join(', ');
  return [
    `written as ${written.toUpperCase()}, like the input, since ${extension} is none of ${known}. To choose the format, use --to, or "to" in the config.`,
  ];
}
