import { filterNameOf } from '../api-platform/filters.js';
import type { Document } from '../openapi/document.js';
import { textsIn } from '../openapi/grammar/reference-kinds.js';
import { withMarksOf } from '../openapi/marks/marks.js';
import { editEndpoints, editOperationsAt } from '../openapi/operations/edit.js';
import { type Endpoint, type Operation, operationsOf } from '../openapi/operations/operations.js';
import { parametersOf, withParameters } from '../openapi/operations/parameters.js';
import { editInIsolation, inlinedCopy } from '../openapi/references/inline.js';
import { pruneOrphans } from '../openapi/references/prune.js';
import { resolve } from '../openapi/references/resolve.js';
import { defineDecorator } from '../pipeline/decorator.js';
import { SELECTOR_OPTIONS, selection } from '../pipeline/selection.js';
import { matchesGlob } from '../text/glob.js';
import { suggestion } from '../text/spelling.js';
import { set, setAll } from '../value/edit.js';
import { type Dict, textOf, type Value } from '../value/value.js';

interface Folding {
  isSelected(operation: Operation): boolean;
  /** Globs for the names that stay as they are, with or without their brackets. */
  readonly except: readonly string[];
}

export const isSpared = (except: readonly string[], name: string): boolean =>
  except.some((glob) => matchesGlob(glob.replace(/\[\]$/, ''), name.replace(/\[\]$/, '')));

function foldAt(document: Document, endpoint: Endpoint, { isSelected, except }: Folding): Dict {
  const queryOf = (written: Value): Dict => {
    const parameter = resolve(document, written);
    return parameter?.in === 'query' && !isSpared(except, textOf(parameter.name)) ? parameter : {};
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
      const replacement = withMarksOf(required === true ? set(copy, 'required', true) : copy, queryOf(single), schema);
      return replacement === copy ? list : replacement;
    };
    const kept = own.filter((written) => !folded.includes(written));
    return withParameters(
      owner,
      kept.map((written) =>
        inFormStyle(folded.filter((single) => listNamed(own, nameOf(single)) === written).reduce(inherit, written)),
      ),
    );
  };

  const { operations } = endpoint;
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

export const withFoldedParameters = (document: Document, folding: Folding): Document =>
  editInIsolation(document, (apart) => editEndpoints(apart, (endpoint) => foldAt(apart, endpoint, folding)));

/** A warning for each glob that matches no parameter. */
export function unmatchedKeepWarnings(document: Document, except: readonly string[]): string[] {
  if (except.length === 0) return [];
  const names = operationsOf(document)
    .flatMap(({ item, node }) => [...parametersOf(item), ...parametersOf(node)])
    .flatMap((written) => filterNameOf(resolve(document, written)) ?? []);
  return except
    .filter((glob) => !names.some((name) => isSpared([glob], name)))
    .map((glob) => `no query parameter is named "${glob}".${suggestion(glob, names)}`);
}

export const foldParameters = defineDecorator({
  name: 'fold-parameters',
  purpose: 'client',
  summary: 'Keep one parameter for each filter that takes a list',
  example: '--method get',
  options: {
    except: { type: 'list', placeholder: 'glob', description: 'leave these parameters as they are' },
    ...SELECTOR_OPTIONS,
  },
  apply(document, { except, ...selector }, context) {
    const isSelected = selection(document, selector, context);
    unmatchedKeepWarnings(document, except).forEach(context.warn);
    return pruneOrphans(document, withFoldedParameters(document, { isSelected, except }));
  },
});
