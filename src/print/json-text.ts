import { printValue } from '../syntax/json/print.js';
import type { Value } from '../value/value.js';

const STYLE = { newline: '\n', indent: '  ', colon: ': ', escapesUnicode: false, escapesSlashes: false };

/** On one line, unless a margin is given: the line break and the indentation of the first. */
export const jsonText = (value: Value, margin?: string): string => printValue(value, STYLE, margin);
