// A curl command for each operation, which works as it stands once its shell variables are set.

import { essenceOf, formatOf, isJson } from '../../api-platform/formats.js';
import { responseTypesOf } from '../../api-platform/negotiation.js';
import { inJsonApiEnvelope, lacksEnvelope, type Offer, sentOfferOf } from '../../api-platform/requests.js';
import { resourcesOf } from '../../api-platform/resources.js';
import type { Document } from '../../openapi/document.js';
import { type Operation, tagsOf } from '../../openapi/operations/operations.js';
import { shellWord, someOf } from '../../text/wording.js';
import { asDict, type Dict, entriesOf, isDict, isList, itemsOf, textOf, type Value } from '../../value/value.js';
import { jsonText } from '../json-text.js';
import { parametersFor } from '../parameters.js';
import { requirementsOf, type Scheme } from '../security.js';
import { baseUrlOf, hasHost } from '../servers.js';
import { exampleOn, FILE, percentEncoded, SampleValues } from './values.js';

/** Stands for the host, where the document names none. */
export const HOST_VARIABLE = 'BASE_URL';

const LINE_WIDTH = 40;
const SEPARATORS: Readonly<Record<string, string>> = { spaceDelimited: ' ', pipeDelimited: '|' };

type Pair = readonly [name: string, value: string];

/** One word for the shell, in which only the variables are expanded. */
function word(...parts: readonly (string | Pick<Scheme, 'variable'>)[]): string {
  const texts = parts.filter((part) => typeof part === 'string');
  if (texts.length === parts.length)
    return /^[\w:/.-]+$/.test(texts.join('')) ? texts.join('') : shellWord(texts.join(''));
  const spelled = parts.map((part) => {
    if (typeof part !== 'string') return `$${part.variable}`;
    return /["$`\\!]/.test(part) ? `"${shellWord(part)}"` : part;
  });
  return `"${spelled.join('')}"`;
}

const oneLine = (text: string): string => text.replace(/[\r\n]+/g, ' ');
const header = (name: string, value: string): string => `-H ${word(oneLine(`${name}: ${value}`).replace(/^@/, ''))}`;

function jsonOf(value: Value): string {
  const line = jsonText(value);
  return line.length <= LINE_WIDTH ? line : jsonText(value, '\n  ');
}

/** As PHP reads lists and objects from a query or a form. */
function pairsOf(name: string, value: Value): Pair[] {
  if (isDict(value)) return entriesOf(value).flatMap(([key, member]) => pairsOf(`${name}[${key}]`, member));
  if (isList(value)) return value.flatMap((item) => pairsOf(name.endsWith('[]') ? name : `${name}[]`, item));
  return [[name, textOf(value)]];
}

function parameterPairs(name: string, node: Dict, value: Value): Pair[] {
  if (node.content !== undefined) return [[name, jsonText(value)]];
  if (isList(value) && !name.endsWith('[]'))
    return [[name, value.map(textOf).join(SEPARATORS[textOf(node.style)] ?? ',')]];
  const isSpread = isDict(value) && node.style !== 'deepObject' && node.explode !== false;
  return isSpread ? entriesOf(value).flatMap(([key, member]) => pairsOf(key, member)) : pairsOf(name, value);
}

function loginOptions(scheme: Scheme): string[] {
  const { location, key, prefix } = scheme;
  const options = {
    header: [`-H ${word(oneLine(`${key}: ${prefix}`), scheme)}`],
    cookie: [`-b ${word(`${key}=`, scheme)}`],
    basic: [`-u ${word(scheme)}`],
    digest: [`--digest -u ${word(scheme)}`],
    certificate: [`--cert ${word(scheme)}`],
    query: [],
  };
  return options[location];
}

export interface CodeSample extends Dict {
  readonly lang: string;
  readonly source: string;
}

/** The samples of one document. */
export class Samples {
  readonly values: SampleValues;
  /** Whether a sample so far needs the variable for the host. */
  lacksHost = false;

  constructor(private readonly document: Document) {
    this.values = new SampleValues(document);
  }

  /** The project's own come first. A webhook is called by the server, so it gets none from here. */
  of(operation: Operation): CodeSample[] {
    const { node, section } = operation;
    const own = itemsOf(node['x-codeSamples'] ?? node['x-code-samples'])
      .map(asDict)
      .filter(({ source }) => typeof source === 'string')
      .map((sample) => ({ ...sample, lang: textOf(sample.lang), source: textOf(sample.source) }));
    if (section !== 'paths') return own;
    const isTaken = own.some((sample: Dict) => /^curl$/i.test(textOf(sample.label ?? sample.lang)));
    return [...own, { lang: 'bash', label: isTaken ? 'curl (minimal)' : 'curl', source: this.curlFor(operation) }];
  }

  /** What keeps the samples so far from working as they stand. */
  get notes(): string[] {
    const unknown = [...this.values.unknown];
    return [
      ...(this.lacksHost
        ? [`the samples call $${HOST_VARIABLE}, since "servers" has no full URL. Set one with merge.`]
        : []),
      ...(unknown.length > 0
        ? [
            `the samples have a placeholder for ${someOf(unknown)}, since the document tells no valid value. Give each an example.`,
          ]
        : []),
    ];
  }

  private curlFor(operation: Operation): string {
    const { document, values } = this;
    const schemes =
      requirementsOf(document, operation)
        .find(({ length }) => length > 0)
        ?.map(({ scheme }) => scheme) ?? [];
    const required = parametersFor(document, operation).filter(
      ({ isRequired, name }) => isRequired && !schemes.some(({ key }) => key.toLowerCase() === name.toLowerCase()),
    );
    const pairsIn = (place: string): Pair[] =>
      required
        .filter(({ location }) => location === place)
        .flatMap((parameter) => parameterPairs(parameter.name, parameter.node, values.ofParameter(parameter)));
    const [accepted] = responseTypesOf(document, operation);
    const offer = sentOfferOf(document, operation);
    const path = values.pathOf(operation);
    const method = operation.method.toUpperCase();
    const methodOption = method === 'HEAD' ? '--head ' : method === 'GET' && !offer ? '' : `-X ${shellWord(method)} `;
    return [
      `curl ${methodOption}${this.urlOf(operation, path, pairsIn('query'), schemes)}`,
      ...schemes.flatMap(loginOptions),
      ...(accepted ? [header('Accept', accepted)] : []),
      // OpenAPI ignores parameters with these names.
      ...pairsIn('header').flatMap(([name, value]) =>
        /^(accept|content-type)$/i.test(name) ? [] : [header(name, value)],
      ),
      ...pairsIn('cookie').map(([name, value]) => `-b ${word(`${name}=${percentEncoded(value)}`)}`),
      ...(offer ? this.bodyOptions(operation, offer, path) : []),
    ].join(' \\\n  ');
  }

  private urlOf(operation: Operation, path: string, query: readonly Pair[], schemes: readonly Scheme[]): string {
    const base = baseUrlOf(this.document, operation);
    this.lacksHost ||= !hasHost(base);
    const parts = [
      ...query.map(([name, value]) => [`${percentEncoded(name)}=${percentEncoded(value)}`]),
      ...schemes
        .filter(({ location }) => location === 'query')
        .map((scheme) => [`${percentEncoded(scheme.key)}=`, scheme]),
    ];
    // To curl, brackets and braces in a URL are a list of several.
    const route = path.replace(/^\/?/, '/').replace(/[^\w!$%&'()*+,./:;=@~-]+/g, percentEncoded);
    return word(
      ...(hasHost(base) ? [] : [{ variable: HOST_VARIABLE }]),
      base + route,
      ...parts.flatMap((part, index) => [index === 0 ? '?' : '&', ...part]),
    );
  }

  private bodyOf(operation: Operation, offer: Offer, path: string): Value {
    const { document, values } = this;
    const given = exampleOn(document, asDict(document.at(offer.schema.path.slice(0, -1))));
    const body = given ?? values.ofBody(offer.schema, operation.method === 'patch');
    if (!lacksEnvelope(document, offer) || !isDict(body) || body.data !== undefined) return body;
    const resource = resourcesOf(document).classServedBy(operation)?.resource ?? tagsOf(operation)[0] ?? '';
    const own = operation.method === 'post' ? { resource } : { resource, iri: path };
    return inJsonApiEnvelope(entriesOf(body), own, values.linkageOf);
  }

  private bodyOptions(operation: Operation, offer: Offer, path: string): string[] {
    const { mediaType } = offer;
    const body =
      offer.schema.value === undefined && isJson(mediaType) ? undefined : this.bodyOf(operation, offer, path);
    const fields = entriesOf(asDict(body)).flatMap(([name, value]) => pairsOf(name, value));
    // Only curl knows the boundary, so it sets this type itself. With -F, a text that starts with @ or < would name a file.
    if (formatOf(mediaType) === 'multipart')
      return (fields.length > 0 ? fields : [['file', FILE]]).map(
        ([name, value]) => `${value === FILE ? '-F' : '--form-string'} ${word(`${name}=${value}`)}`,
      );
    if (essenceOf(mediaType) === 'application/x-www-form-urlencoded')
      return fields.map(([name, value]) => `--data-urlencode ${word(`${percentEncoded(name)}=${value}`)}`);
    const data = isJson(mediaType) ? `-d ${word(jsonOf(body ?? {}))}` : `--data-binary ${FILE}`;
    return [header('Content-Type', mediaType), data];
  }
}
