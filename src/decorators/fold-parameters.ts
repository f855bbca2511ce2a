import { withMarksOf } from '../openapi/marks/marks.js';
import { editEndpoints, editOperationsAt } from '../openapi/operations/edit.js';
import { type Endpoint, type Operation, operationsAt } from '../openapi/operations/operations.js';
import { parametersOf, withParameters } from '../openapi/operations/parameters.js';
import { editInIsolation, inlinedCopy } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { textsIn } from '../openapi/references/references.js';
import { resolve } from '../openapi/references/resolve.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';
import { set, setAll } from '../value/edit.js';
import { type Dict, textOf, type Value } from '../value/value.js';

function foldAt(document: Dict, endpoint: Endpoint, isSelected: (operation: Operation) => boolean): Dict {
  const queryOf = (written: Value): Dict => {
    const parameter = resolve(document, written);
    return parameter?.in === 'query' ? parameter : {};
  };
  const hasType = (written: Value, type: string): boolean =>
    textsIn(resolve(document, queryOf(written).schema)?.type).includes(type);
  const nameOf = (written: Value): string => textOf(queryOf(written).name);
  const listNamed = (parameters: readonly Value[], name: string): Value | undefined =>
    parameters.find((written) => nameOf(written) === `${name}[]` && hasType(written, 'array'));

  /** PHP reads a repeated parameter as a list only if its name ends in brackets. */
  const inFormStyle = (written: Value): Value => {
    if (queryOf(written).style !== 'deepObject' || !hasType(written, 'array')) return written;
    return setAll(inlinedCopy(document, written), {
      name: `${nameOf(written).replace(/\[\]$/, '')}[]`,
      style: 'form',
      explode: true,
    });
  };

  /** `others` are the lists of parameters that apply together with these. Each must have the twin, if these do not. */
  const fold = (owner: Dict, others: readonly (readonly Value[])[]): Dict => {
    const own = parametersOf(owner);
    const isFolded = (written: Value): boolean => {
      const name = nameOf(written);
      // A twin elsewhere cannot take over a requirement.
      const isElsewhere =
        queryOf(written).required !== true && others.length > 0 && others.every((list) => listNamed(list, name));
      return name !== '' && !hasType(written, 'object') && (listNamed(own, name) !== undefined || isElsewhere);
    };
    const folded = own.filter(isFolded);
    const inherit = (list: Value, single: Value): Value => {
      const copy = inlinedCopy(document, list);
      const { required, schema } = queryOf(single);
      const heir = withMarksOf(required === true ? set(copy, 'required', true) : copy, queryOf(single), schema);
      return heir === copy ? list : heir;
    };
    const kept = own.filter((written) => !folded.includes(written));
    return withParameters(
      owner,
      kept.map((written) =>
        inFormStyle(folded.filter((single) => listNamed(own, nameOf(single)) === written).reduce(inherit, written)),
      ),
    );
  };

  const operations = operationsAt(endpoint);
  const item =
    editOperationsAt(endpoint, (operation) =>
      isSelected(operation) ? fold(operation.node, [parametersOf(endpoint.item)]) : operation.node,
    ) ?? endpoint.item;
  return operations.every(isSelected)
    ? fold(
        item,
        operations.map(({ node }) => parametersOf(node)),
      )
    : item;
}

export const foldParameters = defineDecorator({
  name: 'fold-parameters',
  purpose: 'client',
  summary: 'Keep one parameter for each filter that takes a list',
  example: '--method get',
  options: SELECTOR_OPTIONS,
  apply(document, selector, context) {
    const isSelected = selection(document, selector, context);
    return pruneOrphans(
      document,
      editInIsolation(document, (apart) => editEndpoints(apart, (endpoint) => foldAt(apart, endpoint, isSelected))),
    );
  },
});
