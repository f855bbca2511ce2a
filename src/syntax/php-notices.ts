// PHP prints its notices into the export. In YAML they even parse, as keys that name files on the server.
import { type Span, TextError } from './parsed.js';

const LEVEL =
  '(?:PHP )?(?:User )?(?:Deprecated|Notice|Warning|Strict Standards|(?:Fatal|Parse|Recoverable fatal) error)';
/** As plain text or as HTML, or a line of Symfony's log with its time or its level. */
const NOTICE = new RegExp(
  String.raw`^(?:(?:<b>)?${LEVEL}(?:</b>)?: |<br />|Xdebug: |\[?\d[\w:.+ -]+\]? +(?:\[[a-z]+\]|\w+\.[A-Z]+:|[A-Z]{4,}|PHP) |\[(?:debug|info|notice|warning|error|critical)\] |\{"message":)`,
  'gm',
);
/** The first line of a document, or one that starts a part of it. */
const ROOT_LINE =
  /^(?:---|%YAML|["']?(?:openapi|\$self|info|jsonSchemaDialect|servers|paths|webhooks|components|security|tags|externalDocs|x-[^\s:]+)["']?:)/gm;
const STACK_LINE =
  /^(?:\s*$|(?:PHP )?(?:Stack trace|Call Stack):|#\d+ |PHP +\d+\. |\s+\d+\.\d+ +\d+ +\d+\. |\s+thrown in )/;

function firstAt(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? -1;
}

/** The span of a YAML export without the notices around it, and where those start. */
export function spanWithoutNotices(text: string): Span & { readonly notices: number[] } {
  const documentStart = firstAt(ROOT_LINE, text, 0);
  const first = firstAt(NOTICE, text, 0);
  const hasLeading = first >= 0 && first < documentStart;
  const trailing = hasLeading ? firstAt(NOTICE, text, documentStart) : first;
  const start = hasLeading ? documentStart : 0;
  const notices = hasLeading ? [first] : [];
  if (trailing < 0) return { start, end: text.length, notices };
  const isNoise = (line: string): boolean => firstAt(NOTICE, line, 0) === 0 || STACK_LINE.test(line);
  if (!text.slice(trailing).split('\n').every(isNoise))
    throw new TextError('a PHP notice stands inside the document. Export it again with display_errors off.', trailing);
  // PHP starts a notice with an empty line.
  const blank = /(?<=\n)\r?\n$/.exec(text.slice(trailing - 3, trailing))?.[0] ?? '';
  return { start, end: trailing - blank.length, notices: [...notices, trailing] };
}
