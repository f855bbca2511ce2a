export interface Style {
  /** Empty when everything is on one line. */
  readonly newline: string;
  readonly indent: string;
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly space: string;
  readonly escapesUnicode: boolean;
  readonly escapesSlashes: boolean;
}

/** As `api:openapi:export` prints. */
export const DEFAULT_STYLE: Style = {
  newline: '\n',
  indent: '    ',
  colon: ': ',
  space: ' ',
  escapesUnicode: false,
  escapesSlashes: false,
};

export function styleOf(json: string): Style {
  const [, newline = '', indent = ''] = /(\r?\n)([ \t]*)(?=\S)/.exec(json) ?? [];
  const colon = /"( ?: ?)/.exec(json)?.[1] ?? ':';
  // An escaped backslash would make the character after it look escaped.
  const escapes = json.replaceAll('\\\\', '');
  return {
    newline,
    indent,
    colon,
    space: colon.endsWith(' ') ? ' ' : '',
    escapesUnicode: /\\u(?!00[0-7]|202[89])/.test(escapes) && !/[\u0080-\uffff]/.test(json),
    escapesSlashes: escapes.includes('\\/') && !/(?<!\\)\//.test(escapes),
  };
}
