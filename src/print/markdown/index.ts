// A document as one Markdown file, from which a reader or an agent can make every call.

import type { Document } from '../../openapi/document.js';
import { operationsOf } from '../../openapi/operations/operations.js';
import { REFERENCE_START } from '../../syntax/markdown-reference.js';
import { someOf } from '../../text/wording.js';
import { groupBy } from '../../value/group-by.js';
import { asDict, child } from '../../value/value.js';
import { withPicturesLinked } from '../pictures.js';
import type { Printed } from '../printed.js';
import { Samples } from '../samples/curl.js';
import { declarationOf, tagGroupsOf, tagsOrOther, titleOf } from '../tags.js';
import { errorsSection, loginSection, pagingSection, requestsSection, usualAmong } from './conventions.js';
import { factsOf, operationText } from './operations.js';
import { anchorOf, list, paragraphs, plain, prose, section } from './text.js';
import { Types } from './types.js';

function introductionOf({ root }: Document): string {
  const { title, version, summary, description, contact, license, termsOfService } = asDict(root.info);
  const facts = {
    Version: [version],
    Contact: ['name', 'email', 'url'].map((key) => child(contact, key)),
    Licence: ['name', 'url'].map((key) => child(license, key)),
    Terms: [termsOfService],
    Documentation: [child(root.externalDocs, 'url')],
  };
  return paragraphs(
    `# ${plain(title) || 'API reference'}`,
    plain(summary),
    list(
      Object.entries(facts).map(
        ([label, values]) => values.some(Boolean) && `${label}: ${values.filter(Boolean).map(plain).join(', ')}`,
      ),
    ),
    prose(description, 1),
  );
}

export function printMarkdown(given: Document, file: string): Printed {
  const { document, links: pictures } = withPicturesLinked(given, file);
  const [types, samples] = [new Types(document), new Samples(document)];
  const facts = operationsOf(document).map((operation) => factsOf(document, types, operation));
  const usual = usualAmong(document, facts);
  const byTag = groupBy(facts, ({ operation }) => tagsOrOther(operation)[0]);
  const groups = tagGroupsOf(document);
  const resources = new Map(
    groups
      .flatMap(({ tags }) => tags)
      .map((tag) => [
        tag,
        section(
          `## ${plain(titleOf(document, tag))}`,
          prose(declarationOf(document, tag).description, 2),
          ...(byTag.get(tag) ?? []).map((one) => operationText(document, one, usual, samples.of(one.operation))),
        ),
      ]),
  );
  const contents = groups.map(({ name, tags }) => {
    const titles = tags.filter((tag) => resources.get(tag)).map((tag) => titleOf(document, tag));
    const links = titles.map((title) => `[${plain(title)}](${anchorOf(title)})`);
    return links.length > 0 && `${groups.length > 1 ? plain(name) : 'Resources'}: ${links.join(', ')}`;
  });
  const definitions = types.definitions();
  const text = paragraphs(
    REFERENCE_START,
    introductionOf(document),
    resources.size > 1 && section('## Contents', list(contents)),
    requestsSection(document, facts, usual, types, samples),
    loginSection(document, usual),
    pagingSection(usual, definitions.pages),
    errorsSection(usual),
    ...resources.values(),
    section('## Types', definitions.types),
    definitions.links,
  );
  const note = `Markdown embeds no picture, so ${someOf(pictures, 3)} must be found from this file's folder.`;
  return { text: `${text}\n`, notes: [...samples.notes, ...(pictures.length > 0 ? [note] : [])], warnings: [] };
}
