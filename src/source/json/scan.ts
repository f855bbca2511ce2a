// Checks JSON and records what JSON.parse forgets: offsets, the order of integer keys, the spelling of numbers.
import { MAX_DEPTH, MAX_VALUES, TextError } from '../parsed.js';
import type { Path } from '../pointer.js';
import { Numeral } from '../value.js';
import { Tape } from './tape.js';

export interface Scan {
  readonly tape: Tape;
  readonly numerals: { path: Path; numeral: Numeral }[];
  readonly keyOrders: { path: Path; keys: string[] }[];
}

const [TAB, LF, CR, SPACE, QUOTE, COMMA, ZERO, NINE, COLON] = [9, 10, 13, 32, 34, 44, 48, 57, 58];
const [OPEN_LIST, BACKSLASH, CLOSE_LIST, OPEN_DICT, CLOSE_DICT] = [91, 92, 93, 123, 125];
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Scans the one value that starts at `start`, and ignores what follows it. */
export function scan(text: string, start: number): Scan {
  const scanner = new Scanner(text, start);
  scanner.value(start);
  return scanner;
}

class Scanner implements Scan {
  readonly tape = new Tape();
  readonly numerals: Scan['numerals'] = [];
  readonly keyOrders: Scan['keyOrders'] = [];
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  value(head: number): void {
    if (this.tape.length === MAX_VALUES) this.pastLimit(`${MAX_VALUES} values`);
    const code = this.peek();
    const node = this.tape.open(head, this.at);
    if (code === QUOTE) this.string();
    else if (code === OPEN_DICT) this.dict();
    else if (code === OPEN_LIST) this.list();
    else if (!this.skip(WORD)) this.number();
    this.tape.close(node, this.at);
  }

  private dict(): void {
    if (!this.enter(CLOSE_DICT)) return;
    const keys = new Set<string>();
    let mayBeSorted = false;
    do {
      if (this.peek() !== QUOTE) this.expected('a key in double quotes');
      const head = this.at;
      const escaped = this.string();
      const key: string = escaped ? JSON.parse(this.text.slice(head, this.at)) : this.text.slice(head + 1, this.at - 1);
      if (keys.has(key)) throw new TextError(`duplicate key ${JSON.stringify(key)}. Remove one of the two.`, head);
      keys.add(key);
      mayBeSorted ||= key.charCodeAt(0) >= ZERO && key.charCodeAt(0) <= NINE;
      if (this.peek() !== COLON) this.expected('":"');
      this.at++;
      this.path.push(key);
      this.value(head);
      this.path.pop();
    } while (this.continues(CLOSE_DICT));
    if (mayBeSorted && keys.size > 1) this.keyOrders.push({ path: [...this.path], keys: [...keys] });
  }

  private list(): void {
    if (!this.enter(CLOSE_LIST)) return;
    let index = 0;
    do {
      this.peek();
      this.path.push(index++);
      this.value(this.at);
      this.path.pop();
    } while (this.continues(CLOSE_LIST));
  }

  /** Steps into a container, or over it when it is empty. Tells whether it has entries. */
  private enter(closer: number): boolean {
    if (this.path.length === MAX_DEPTH) this.pastLimit(`${MAX_DEPTH} levels of nesting`);
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  private continues(closer: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== closer) this.expected(`"," or "${String.fromCharCode(closer)}"`);
    this.at++;
    return code === COMMA;
  }

  /** Steps over a string, and tells whether it has an escape. */
  private string(): boolean {
    const { text } = this;
    let escaped = false;
    let at = this.at + 1;
    for (let code = text.charCodeAt(at); code !== QUOTE; code = text.charCodeAt(at)) {
      if (code >= SPACE && code !== BACKSLASH) {
        at++;
        continue;
      }
      this.at = at;
      if (!this.skip(ESCAPE)) this.expected(code === BACKSLASH ? 'a valid escape' : 'a closing quote');
      escaped = true;
      at = this.at;
    }
    this.at = at + 1;
    return escaped;
  }

  private number(): void {
    const start = this.at;
    if (!this.skip(NUMBER)) this.expected('a value');
    const text = this.text.slice(start, this.at);
    const value = Number(text);
    if (String(value) !== text) this.numerals.push({ path: [...this.path], numeral: new Numeral(value, text) });
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Steps over white space, and returns the code of the next character. */
  private peek(): number {
    let { at } = this;
    let code = this.text.charCodeAt(at);
    while (code === SPACE || code === LF || code === CR || code === TAB) code = this.text.charCodeAt(++at);
    this.at = at;
    return code;
  }

  private expected(what: string): never {
    // The end of the file may also cut through a word, a number or an escape.
    const isCut = /^(?:\\(?:u[\da-f]{0,3})?|[a-z]{1,4}|[.e+-]{1,2})?\s*$/i.test(this.text.slice(this.at));
    if (isCut) throw new TextError('the JSON ends too early, so the file looks truncated. Export it again.', this.at);
    const found = JSON.stringify(this.text[this.at]);
    throw new TextError(`invalid JSON: expected ${what}, found ${found}. Correct it, or export it again.`, this.at);
  }

  private pastLimit(limit: string): never {
    throw new TextError(`the document is past the limit of ${limit}. Check that it is the right file.`, this.at);
  }
}
