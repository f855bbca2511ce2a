// Without a keyword that 3.0 lacks, a schema admits more. Under `not`, `if` or `oneOf`, that makes its owner admit less.

import type { Document } from '../../openapi/document.js';
import { walk } from '../../openapi/grammar/walk.js';
import { targetOf } from '../../openapi/references/resolve.js';
import { isNullable, typeOf } from '../../openapi/schemas/nullability.js';
import { withKeywords } from '../../openapi/schemas/parts.js';
import { renameKey, without } from '../../value/edit.js';
import { asDict, asList, keysOf, type List, type Value } from '../../value/value.js';
import type { Losses } from './losses.js';

const LOST_CONSTRAINT = /^(prefixItems|patternProperties|propertyNames|contains|unevaluated(Items|Properties))$/;

/** Whether the schema, or one that it refers to, has a constraint that 3.0 cannot say. */
function losesConstraint(document: Document, schema: Value | undefined): boolean {
  let isLosing = false;
  const reached = new Set([schema]);
  for (const root of reached) {
    walk(root, 'Schema', (node, type) => {
      isLosing ||= type === 'Schema' && keysOf(node).some((key) => LOST_CONSTRAINT.test(key));
      if (typeof node.$ref === 'string') reached.add(targetOf(document, node.$ref));
    });
    if (isLosing) return true;
  }
  return false;
}

/** Branches of different types cannot come to overlap. */
function differInType(document: Document, branches: List): boolean {
  const types = branches.map((branch) => typeOf(document, branch)?.replace('integer', 'number'));
  return !types.includes(undefined) && new Set(types).size === types.length && branches.filter(isNullable).length < 2;
}

/** Loosens the rules that would otherwise come to refuse a valid value. */
export function widened(document: Document, losses: Losses): Document {
  return document.rewrite((node, type, path) => {
    if (type !== 'Schema' || (node.not ?? node.if ?? node.oneOf) === undefined) return node;
    const original = asDict(document.at(path));
    const isInexact = (key: string): boolean => losesConstraint(document, original[key]);
    const lost = [...(isInexact('not') ? ['not'] : []), ...(isInexact('if') ? ['if', 'then', 'else'] : [])];
    if (lost.length > 0) losses.add('way to say this condition or negation, so it moves under x-', path);
    const schema = lost.reduce((result, key) => renameKey(result, key, `x-${key}`), node);
    if (schema.oneOf === undefined || differInType(document, asList(original.oneOf)) || !isInexact('oneOf'))
      return schema;
    losses.add('way to tell the branches of this oneOf apart, so it is now an anyOf', path);
    return schema.anyOf === undefined
      ? renameKey(schema, 'oneOf', 'anyOf')
      : withKeywords(without(schema, 'oneOf'), { anyOf: schema.oneOf });
  });
}
