import { type Dict, isContainer, isNumber, itemsOf, type List, textOf, type Value } from '../../value/value.js';

/** The key with which an operation, or a part of one, names its audiences. */
export const AUDIENCE_KEY = 'x-apiplatform-tag';

const writtenIn = (mark: Value | undefined): List => (isContainer(mark) ? itemsOf(mark) : [mark ?? null]);
const isName = (item: Value): boolean => typeof item === 'string' || isNumber(item);

/** The audiences that a mark's value names: one, or a list. */
export const audiencesIn = (mark: Value | undefined): string[] => writtenIn(mark).filter(isName).map(textOf);

export const audiencesOn = (node: Dict): string[] => audiencesIn(node[AUDIENCE_KEY]);

/** `null` and an empty list say nothing. */
export const hasAudienceMark = (node: Dict): boolean =>
  node[AUDIENCE_KEY] !== undefined && writtenIn(node[AUDIENCE_KEY]).some((item) => item !== null);

/** Whether the mark holds something other than names, such as `{ internal: true }`. */
export const hasUnreadableMark = (node: Dict): boolean =>
  hasAudienceMark(node) && !writtenIn(node[AUDIENCE_KEY]).every((item) => item === null || isName(item));
