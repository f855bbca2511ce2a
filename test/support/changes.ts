import * as diff from '../../src/diff/index.js';
import { Document } from '../../src/openapi/document.js';

/** The changes with the details that the library leaves out. */
export const changesBetween = (base, next) => diff.changesBetween(Document.of(base), Document.of(next));
