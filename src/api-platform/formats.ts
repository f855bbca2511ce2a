import { OasError } from '../error.js';
import { bareSpelling, suggestion } from '../text/spelling.js';
import { type Dict, textOf } from '../value/value.js';

export const FORMATS: ReadonlyMap<string, string> = new Map([
  ['jsonld', 'application/ld+json'],
  ['json', 'application/json'],
  ['jsonhal', 'application/hal+json'],
  ['jsonapi', 'application/vnd.api+json'],
  ['jsonproblem', 'application/problem+json'],
  ['html', 'text/html'],
  ['csv', 'text/csv'],
  ['xml', 'application/xml'],
  ['multipart', 'multipart/form-data'],
]);

const TITLES = new Map([
  ['jsonld', 'JSON-LD'],
  ['json', 'plain JSON'],
  ['jsonhal', 'HAL'],
  ['jsonapi', 'JSON:API'],
  ['html', 'HTML'],
  ['csv', 'CSV'],
  ['xml', 'XML'],
]);

/** What a reader who does not know API Platform calls a format. */
export const titleOfFormat = (format: string): string => TITLES.get(format) ?? FORMATS.get(format) ?? format;

const FORMAT_NAMES = new Map([...FORMATS].map(([name, mediaType]) => [mediaType, name]));

/** A media type without its parameters, in lower case. */
export const essenceOf = (mediaType: string): string =>
  (mediaType.includes(';') ? mediaType.slice(0, mediaType.indexOf(';')) : mediaType).trim().toLowerCase();

/** API Platform's name for a media type, or else the type itself. */
export const formatOf = (mediaType: string): string => FORMAT_NAMES.get(essenceOf(mediaType)) ?? essenceOf(mediaType);

export const MERGE_PATCH = 'application/merge-patch+json';

export const isJson = (mediaType: string): boolean => /[/+]json$/.test(essenceOf(mediaType));

/** The media type of a format that a user names. */
export function mediaTypeFor(format: string): string {
  const mediaType = format.includes('/') ? essenceOf(format) : FORMATS.get(format);
  if (mediaType) return mediaType;
  if (/^ya?ml$/i.test(format))
    throw new OasError(`"${format}" is no format of the API's answers. To write the document as YAML, use --to yaml.`);
  const names = [...FORMATS.keys()];
  const titled = names.find((name) => bareSpelling(titleOfFormat(name)) === bareSpelling(format));
  throw new OasError(
    `unknown format "${format}".${suggestion(titled ?? format, names)} Give a media type or one of ${names.join(', ')}.`,
  );
}

export const isHydraDocumentation = (body: Dict): boolean =>
  /ApiDocumentation$/.test(textOf(body['@type'])) || 'hydra:supportedClass' in body || 'supportedClass' in body;

/** What an error says, as a problem, in Hydra's form or in that of the JWT bundles. */
export const errorMessageIn = (body: Dict): string => textOf(body.detail ?? body['hydra:description'] ?? body.message);
