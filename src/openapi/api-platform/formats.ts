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

const FORMAT_NAMES = new Map([...FORMATS].map(([name, mediaType]) => [mediaType, name]));

/** A media type without its parameters, in lower case. */
export const essenceOf = (mediaType: string): string =>
  (mediaType.includes(';') ? mediaType.slice(0, mediaType.indexOf(';')) : mediaType).trim().toLowerCase();

/** API Platform's name for a media type, or else the type itself. */
export const formatOf = (mediaType: string): string => FORMAT_NAMES.get(essenceOf(mediaType)) ?? essenceOf(mediaType);
