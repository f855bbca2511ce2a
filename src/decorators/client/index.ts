import { type Document, perDocument } from '../../openapi/document.js';
import { noteChange } from '../../pipeline/context.js';
import { defineDecorator } from '../../pipeline/decorator.js';
import type { History } from '../../pipeline/history.js';
import { skipLeaks } from '../../pipeline/skipping.js';
import { unmatchedKeepWarnings } from '../fold-parameters.js';
import { tellDoubts } from '../repair/doubts.js';
import type { Client, ClientNames, Settings } from './build.js';
import { offeredMediaType } from './corrections/formats.js';
import { pinsIn } from './names.js';

/** The clients of one document by their options, so that all audiences share that of the whole API. */
const clientsOf = perDocument(() => new Map<string, Client>());

function withoutHiddenFields({ error, ...names }: ClientNames, history: History): ClientNames {
  return {
    ...names,
    error: error && { ...error, fields: error.fields.filter((field) => !history.hides(error.name, field)) },
  };
}

export const client = defineDecorator({
  name: 'client',
  purpose: 'client',
  summary: 'Prepare the document for a client generator: true types and good names',
  example: '--route-prefix /platform --type-name OrderProduct=OrderedProduct',
  options: {
    edition: {
      type: 'text',
      choices: ['1', '2'],
      default: '1',
      description: 'edition 2 gives better types and texts, and edition 1 keeps those of earlier releases',
    },
    format: {
      type: 'text',
      placeholder: 'format',
      description: "a format name or a media type to use instead of the server's default",
    },
    keepParameter: {
      type: 'list',
      placeholder: 'glob',
      description: 'leave this query parameter as it is exported',
    },
    typedIds: { type: 'flag', description: "give a path's {id} the type of the resource's id" },
    requireFields: { type: 'flag', description: 'require each field of an answer that cannot be null' },
    optionalField: {
      type: 'list',
      placeholder: 'glob',
      description:
        "a field that an answer may lack, as riskLevel or Order.riskLevel, with the export's class and not the client's type",
    },
    routePrefix: { type: 'list', placeholder: 'path', description: 'leave this start of the paths out of the names' },
    operationName: {
      type: 'list',
      pairs: true,
      placeholder: 'old=new',
      description: 'pin a name; old is the given name, the exported id, or a label such as GET /books',
    },
    typeName: {
      type: 'list',
      pairs: true,
      placeholder: 'old=new',
      description: 'pin a name; old is the given name, or an exported one such as Book-book.write',
    },
  },
  async apply(document, options, context) {
    const { buildClient, isUnusedPrefix, relatedResourceOf, unmatchedOptionalWarnings } = await import('./build.js');
    const { format, keepParameter, typedIds, requireFields, optionalField, routePrefix } = options;
    const { history } = context;
    const settings: Settings = {
      edition: Number(options.edition),
      mediaType: format === undefined ? undefined : history.askUnrestricted((whole) => offeredMediaType(whole, format)),
      keepParameter,
      typedIds,
      requireFields,
      optionalField,
      routePrefix,
      operationPins: pinsIn(options.operationName, '--operation-name'),
      typePins: pinsIn(options.typeName, '--type-name'),
      relatedInWhole: (owner, field) => history.askUnrestricted((whole) => relatedResourceOf(whole, owner, field)),
    };
    const key = JSON.stringify(options);
    const clientOf = (whole: Document): Client => {
      const client = clientsOf(whole).get(key) ?? buildClient(whole, settings);
      clientsOf(whole).set(key, client);
      return client;
    };
    const wholeNames = history.isRestricted
      ? history.askUnrestricted((whole) => clientOf(whole).wholeNames)
      : undefined;
    const result = wholeNames
      ? buildClient(document, settings, withoutHiddenFields(wholeNames, history))
      : clientOf(document);

    tellDoubts(result.doubts, context);
    for (const note of result.notes) noteChange(context, note);
    result.advice.forEach(context.note);
    const warnings = [
      ...history.askUnrestricted((whole) => [
        ...unmatchedKeepWarnings(whole, keepParameter),
        ...unmatchedOptionalWarnings(whole, optionalField),
        ...routePrefix
          .filter((prefix) => isUnusedPrefix(whole, prefix))
          .map((prefix) => `no path starts with ${prefix}/.`),
      ]),
      ...result.operationNames.unusedPinWarnings(),
      ...result.typeNames.unusedPinWarnings(),
    ];
    warnings.forEach(context.warn);
    // The errors that this step describes have fields too, such as `code`, and the user may have hidden that name.
    return history.namesFieldOf(result.document) ? skipLeaks(result.document, context, 'tool') : result.document;
  },
});
