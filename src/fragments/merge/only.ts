// What `only` means. Each of its values is one set of rules, and the merge follows the set that it is given.

import type { Document } from '../../openapi/document.js';
import type { Field, NodeType } from '../../openapi/grammar/node-types.js';
import type { Path } from '../../value/pointer.js';
import { isDict, type Value } from '../../value/value.js';
import { withBlanksFilled } from './blanks.js';
import { editsContent, isNamedPart } from './completeness.js';
import { isComponent, standsAlone } from './new-parts.js';
import { formatsLeftBehind, readyForEdit } from './properties.js';

export interface MergeRules {
  /** Whether the fragment means all that it says, so that it may replace its target and each miss is a warning. */
  readonly isUnconditional: boolean;
  readonly mayAdd: (type: NodeType | undefined, path: Path, is: { part: boolean; keyOfTarget: boolean }) => boolean;
  /** Whether a key with this old value may be appended to, removed or described further. */
  readonly mayEdit: (old: Value | undefined) => boolean;
  /** What stays of a value that the fragment must not edit. Nothing if the merge goes on into it. */
  readonly kept?: (document: Document, base: Value, addition: Value, field: Field, path: Path) => Value | undefined;
  readonly readyForEdit: typeof readyForEdit;
  readonly formatsLeftBehind?: typeof formatsLeftBehind;
}

const EVERYTHING: MergeRules = {
  isUnconditional: true,
  mayAdd: () => true,
  mayEdit: () => true,
  readyForEdit,
  formatsLeftBehind,
};

const ONLY = {
  /** It creates no part but a header, and no key of the target itself. */
  present: {
    ...EVERYTHING,
    isUnconditional: false,
    mayAdd: (type, path, is) => !is.keyOfTarget && (!is.part || (type === 'Header' && !isComponent(path))),
    mayEdit: (old) => old !== undefined,
  },
  /** It changes nothing that is written. */
  absent: {
    isUnconditional: false,
    mayAdd: () => true,
    mayEdit: (old) => old === undefined,
    kept(document, base, addition, field, path) {
      const isPart = field.shape === 'one' && isNamedPart(field.type) && field.type !== 'PathItem';
      const isWhole =
        !isDict(base) || !isDict(addition) || (isPart && standsAlone(document, field.type, addition, path));
      return isWhole && !editsContent(addition) ? withBlanksFilled(base, addition, field) : undefined;
    },
    readyForEdit: (_document, schema) => schema,
  },
} satisfies Record<string, MergeRules>;

export type Only = keyof typeof ONLY;

export const rulesFor = (only: Only | undefined): MergeRules => (only ? ONLY[only] : EVERYTHING);
