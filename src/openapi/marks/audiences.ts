import { type Dict, isContainer, isNumber, itemsOf, type List, textOf, type Value } from '../../value/value.js';

/** The key with which an operation, or a part of one, names its audiences. */
export const MARKER = 'x-apiplatform-tag';

const writtenIn = (marker: Value | undefined): List => (isContainer(marker) ? itemsOf(marker) : [marker ?? null]);
const isName = (item: Value): boolean => typeof item === 'string' || isNumber(item);

/** The audiences that a marker's value names: one, or a list. */
export const audiencesIn = (marker: Value | undefined): string[] => writtenIn(marker).filter(isName).map(textOf);

export const markersIn = (node: Dict): string[] => audiencesIn(node[MARKER]);

/** `null` and an empty list say nothing. */
export const hasMarker = (node: Dict): boolean =>
  node[MARKER] !== undefined && writtenIn(node[MARKER]).some((item) => item !== null);

/** Whether the marker holds something other than names, such as `{ internal: true }`. */
export const hasUnreadableMarker = (node: Dict): boolean =>
  hasMarker(node) && !writtenIn(node[MARKER]).every((item) => item === null || isName(item));
