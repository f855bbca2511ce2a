// What holds for the whole API: where it is, how to log in, and how it pages and fails.

import { ENVELOPE_ADVICE, JSON_LD_ADVICE } from '../../api-platform/requests.js';
import type { Document } from '../../openapi/document.js';
import { labelOf, type Operation } from '../../openapi/operations/operations.js';
import { compareTexts } from '../../text/identifiers.js';
import { groupBy } from '../../value/group-by.js';
import { asDict, entriesOf, itemsOf, keysOf, textOf } from '../../value/value.js';
import { HOST_VARIABLE, type Samples } from '../samples/curl.js';
import { givesToken, type Scheme, schemesOf, tokenSourcesOf } from '../security.js';
import { urlOf } from '../servers.js';
import { bodyWithType, type Facts, NO_LOGIN, QUERY_COLUMNS, type Usual } from './operations.js';
import { anchorOf, code, inline, list, plain, section, sentences, table } from './text.js';
import type { Types } from './types.js';

/** The most frequent of some values, if it occurs that often. */
function commonest<Item>(items: readonly Item[], atLeast = 1): Item[] {
  const [alike = []] = [...groupBy(items, (item) => JSON.stringify(item)).values()].sort((a, b) => b.length - a.length);
  return alike.length >= atLeast ? alike.slice(0, 1) : [];
}

/** The errors that any operation may give. Another, such as a conflict, belongs to its operation. */
const GENERAL_STATUS = /^(40[013456]|415|422|429|4XX|5..|default)$/;

/** The JWT bundles answer for their own routes, and in another way than the resources. */
export function usualAmong(document: Document, all: readonly Facts[]): Usual {
  const facts = all.filter(({ operation }) => !givesToken(document, operation));
  const paging = facts.flatMap(({ query }) => query).filter(({ paging, rows }) => paging && rows.length === 1);
  const errors = facts
    .flatMap(({ responses }) => responses)
    .filter(({ isError, status }) => isError && GENERAL_STATUS.test(status));
  return {
    login: commonest(facts.map(({ login }) => login).filter(Boolean))[0],
    formats: commonest(facts.map(({ formats }) => formats).filter(Boolean))[0],
    paging: [...groupBy(paging, (parameter) => parameter.paging).values()].flatMap((named) =>
      commonest(named.flatMap(({ rows }) => rows)),
    ),
    errors: [...groupBy(errors, ({ status }) => status).values()]
      .flatMap((alike) => commonest(alike, 2))
      .sort((a, b) => compareTexts(a.status, b.status)),
  };
}

export function requestsSection(
  document: Document,
  facts: readonly Facts[],
  { formats }: Usual,
  { hasJsonLd, hasIri }: Types,
  { lacksHost }: Samples,
): string {
  const servers = itemsOf(document.root.servers)
    .map(asDict)
    .filter((server) => urlOf(server) !== '');
  return section(
    '## Requests',
    list([
      ...servers.map((server) => sentences(`Server: ${code(urlOf(server))}`, inline(server.description))),
      lacksHost &&
        `In the samples, ${code(`$${HOST_VARIABLE}`)} is the API's host, such as ${code('https://api.example.com')}.`,
      formats !== undefined &&
        sentences(
          `Answers come in ${formats}, unless an operation says otherwise.`,
          formats.includes(', ') && 'The types below describe the first, which the samples ask for with `Accept`.',
        ),
      hasIri && 'An IRI is the path of a resource. A relation is sent as that path, never as the bare id.',
      hasJsonLd && JSON_LD_ADVICE,
      facts.some(({ lacksEnvelope }) => lacksEnvelope) && ENVELOPE_ADVICE,
    ]),
  );
}

function schemeItem({ name, node, location, key, prefix, variable }: Scheme): string {
  const secret = `$${variable}`;
  const usage = {
    header: `the header ${code(`${key}: ${prefix}${secret}`)}`,
    query: `the query parameter ${code(`${key}=${secret}`)}`,
    cookie: `the cookie ${code(`${key}=${secret}`)}`,
    basic: `${code('user:password')} by HTTP Basic authentication, which is ${code(secret)} in the samples`,
    digest: `${code('user:password')} by HTTP Digest authentication, which is ${code(secret)} in the samples`,
    certificate: `a TLS client certificate, which is ${code(secret)} in the samples`,
  };
  const flows = entriesOf(asDict(node.flows)).map(([flow, settings]) => {
    const urls = entriesOf(asDict(settings)).filter(([setting, url]) => setting.endsWith('Url') && url);
    const scopes = keysOf(asDict(asDict(settings).scopes)).map(code);
    const details = urls.map(([setting, url]) => `${plain(setting)} ${code(textOf(url))}`);
    return `OAuth 2 flow ${code(flow)}: ${[...details, ...(scopes.length > 0 ? [`scopes ${scopes.join(', ')}`] : [])].join('; ')}`;
  });
  const discovery = node.openIdConnectUrl ? [`OpenID Connect: ${code(textOf(node.openIdConnectUrl))}`] : [];
  return [sentences(`${code(name)}: send ${usage[location]}.`, inline(node.description)), ...flows, ...discovery].join(
    '\n  - ',
  );
}

export function loginSection(document: Document, { login = NO_LOGIN }: Usual): string {
  const { logins, refreshes } = tokenSourcesOf(document);
  const linksTo = (operations: readonly Operation[]): string =>
    operations
      .map(labelOf)
      .map((label) => `[${plain(label)}](${anchorOf(label)})`)
      .join(' or ');
  return section(
    '## Logging in',
    sentences(
      login !== NO_LOGIN && `An operation needs ${login}, unless it says otherwise.`,
      logins.length > 0 && `Get a token from ${linksTo(logins)}.`,
      refreshes.length > 0 && `Renew it with ${linksTo(refreshes)}.`,
    ),
    list(schemesOf(document).map(schemeItem)),
  );
}

export const pagingSection = ({ paging }: Usual, pageTypes: string): string =>
  section(
    '## Paging',
    paging.length > 0 && 'A list comes in pages. Its operation says which of these parameters it takes.',
    table(QUERY_COLUMNS, paging),
    pageTypes,
  );

export const errorsSection = ({ errors }: Usual): string =>
  section(
    '## Errors',
    errors.length > 0 && 'An operation lists only the errors that are not among these.',
    table(
      ['Status', 'Body', 'Description'],
      errors.map((error) => [
        error.status === 'default' ? 'any other' : plain(error.status),
        bodyWithType(error),
        sentences(error.description, ...error.headers),
      ]),
    ),
  );
