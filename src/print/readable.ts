import { sentNameOf } from '../api-platform/requests.js';
import { asOneValue, withoutSortDefault } from '../decorators/client/corrections/parameters.js';
import { repaired } from '../decorators/repair/rules.js';
import type { Document } from '../openapi/document.js';
import { set, without } from '../value/edit.js';
import { textOf } from '../value/value.js';

/** The document without an export's errors and its stock texts, and with its filters as the server reads them. */
export function readable(given: Document): Document {
  const { document } = repaired(given);
  return document.rewrite(
    (node, type) => {
      if (type === 'Tag' && node.description === `Resource '${node.name}' operations.`)
        return without(node, 'description');
      if (type === 'SecurityScheme' && /^Value for the \S+ \S+ parameter\.$/.test(textOf(node.description)))
        return without(node, 'description');
      if (type !== 'Parameter' || node.in !== 'query' || node.schema === undefined) return node;
      const corrected = withoutSortDefault(asOneValue(node, document), document);
      return set(corrected, 'name', sentNameOf(document, corrected));
    },
    // A webhook or a callback is read by the reader's own server.
    (_, type, [section]) =>
      type === 'Schema' || type === 'Responses' || type === 'Callback' || /webhooks$/.test(String(section)),
  );
}
