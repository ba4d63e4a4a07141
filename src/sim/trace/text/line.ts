import { MAX_LINE_BYTES } from './line-splitter.ts';

/** Why a line cannot be read, as the end of a sentence. The reader adds the line's number and text. */
export class LineError extends Error {
  /** That of the InputError which it becomes. */
  readonly code: string;

  constructor(message: string, code = 'trace-line-unreadable') {
    super(message);
    this.code = code;
  }
}

const code = (character: string): number => character.charCodeAt(0);
const [HASH, SLASH, QUOTE, SPACE] = ['#', '/', '"', ' '].map(code);

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[code(character)] = 1;
  return set;
}

/** With Ctrl-Z, and the bytes of a no-break space and of a byte-order mark. */
const PADDING = ' \t\v\f\x1a\xc2\xa0\xef\xbb\xbf';
const IS_PADDING = byteSet(PADDING);
const IS_SEPARATOR = byteSet(`${PADDING},;:|"`);

/** The value of each hexadecimal digit, and -1 for other bytes. */
export const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? -1 : value;
});

const decoder = new TextDecoder();
// A line is finished with before any reader loads another, so the trials of all the formats can share these.
const STARTS = new Int32Array(MAX_LINE_BYTES + 1);
const ENDS = new Int32Array(MAX_LINE_BYTES + 1);

/** The current line and its fields. One object serves every line, so that reading allocates nothing. */
export class Line {
  bytes: Uint8Array = new Uint8Array();
  fieldCount = 0;
  /** The fields are those after a `#`. */
  isComment = false;
  readonly starts = STARTS;
  readonly ends = ENDS;
  private start = 0;
  private end = 0;

  load(bytes: Uint8Array, start: number, end: number): void {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.isComment = false;
    this.splitLoosely();
  }

  /** Makes a line that is only a `#` comment into the comment's text. Returns whether that has fields. */
  openComment(): boolean {
    const hash = this.bytes.subarray(this.start, this.end).indexOf(HASH);
    if (hash < 0 || this.bytes.subarray(this.start, this.start + hash).includes(SLASH)) return false;
    this.load(this.bytes, this.start + hash + 1, this.end);
    this.isComment = true;
    return this.fieldCount > 0;
  }

  /** Splits at any run of spaces and punctuation, up to a `#` or `//` comment. */
  splitLoosely(): void {
    const { bytes, start, end } = this;
    let count = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (IS_SEPARATOR[byte]) continue;
      if (byte === HASH || (byte === SLASH && at + 1 < end && bytes[at + 1] === SLASH)) break;
      this.starts[count] = at;
      while (at + 1 < end && !IS_SEPARATOR[bytes[at + 1]] && bytes[at + 1] !== HASH) at++;
      this.ends[count++] = at + 1;
    }
    this.fieldCount = count;
  }

  /** Splits again as a table's row: at each delimiter outside quotes, keeping empty fields. */
  splitAt(delimiter: string): void {
    const { bytes, end } = this;
    const delimiterCode = code(delimiter);
    this.fieldCount = 0;
    let start = this.start;
    let isQuoted = false;
    let at = start;
    for (; at < end; at++) {
      if (bytes[at] === QUOTE) isQuoted = !isQuoted;
      if (isQuoted) continue;
      if (bytes[at] === HASH && at > start + 1 && bytes[at - 1] === SPACE) break;
      if (bytes[at] !== delimiterCode) continue;
      this.addTrimmed(start, at);
      start = at + 1;
    }
    this.addTrimmed(start, at);
  }

  expectFields(least: number, most: number, form: string): void {
    if (this.fieldCount < least || this.fieldCount > most)
      throw new LineError(`it is not of the form "${form}"`);
  }

  length(field: number): number {
    return this.ends[field] - this.starts[field];
  }

  /** The code of a field of one character, in lower case; otherwise 0. */
  letter(field: number): number {
    const byte = this.bytes[this.starts[field]];
    return this.length(field) !== 1 ? 0 : byte >= 65 && byte <= 90 ? byte + 32 : byte;
  }

  hasHexPrefix(field: number): boolean {
    const start = this.starts[field];
    return this.length(field) > 2 && this.bytes[start] === 48 && (this.bytes[start + 1] | 32) === 120;
  }

  /** Whether the field is a number in either radix. */
  isNumber(field: number): boolean {
    const start = this.starts[field] + (this.hasHexPrefix(field) ? 2 : 0);
    for (let at = start; at < this.ends[field]; at++) if (DIGIT_VALUES[this.bytes[at]] < 0) return false;
    return start < this.ends[field];
  }

  /** A whole decimal number. `what` names it in an error. */
  count(field: number, what: string): number {
    let value = this.length(field) === 0 ? NaN : 0;
    for (let at = this.starts[field]; at < this.ends[field]; at++) {
      const digit = this.bytes[at] - 48;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
    }
    if (Number.isNaN(value)) value = Number(this.wholeDigits(field));
    if (!Number.isSafeInteger(value)) throw this.notA(field, what);
    return value;
  }

  /** The digits of a whole number as pandas and NumPy write one, `123.0` or `1.2300e+02`, if none has been lost. */
  wholeDigits(field: number): string | undefined {
    if (this.bytes[this.starts[field]] > 57) return undefined;
    const [, whole, fraction, exponent = 0] = /^(\d+)\.(\d+)(?:e\+?(\d+))?$/i.exec(this.text(field)) ?? [];
    if (whole === undefined || fraction.length < +exponent || /[^0]/.test(fraction.slice(+exponent)))
      return undefined;
    const value = Number(whole + fraction.slice(0, +exponent));
    return Number.isSafeInteger(value) ? String(value) : undefined;
  }

  text(field: number): string {
    const { bytes } = this;
    let text = '';
    // For a short word this is several times quicker than the decoder.
    for (let at = this.starts[field]; at < this.ends[field]; at++) {
      if (bytes[at] > 127) return decoder.decode(bytes.subarray(this.starts[field], this.ends[field]));
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }

  texts(): string[] {
    return Array.from({ length: this.fieldCount }, (_, field) => this.text(field));
  }

  wholeText(): string {
    return decoder.decode(this.bytes.subarray(this.start, this.end)).trim();
  }

  notA(field: number, what: string): LineError {
    return new LineError(
      this.length(field) === 0 ? `it lacks ${what}` : `${quoted(this.text(field))} is not ${what}`,
    );
  }

  private addTrimmed(start: number, end: number): void {
    const isTrimmed = (at: number): boolean => IS_PADDING[this.bytes[at]] === 1 || this.bytes[at] === QUOTE;
    while (start < end && isTrimmed(start)) start++;
    while (start < end && isTrimmed(end - 1)) end--;
    this.starts[this.fieldCount] = start;
    this.ends[this.fieldCount++] = end;
  }
}

/** A user's text, made short and safe to print in a message. */
export function printable(text: string): string {
  const safe = text.replace(/\t/g, ' ').replace(/\p{C}/gu, '?');
  return safe.length > 60 ? `${safe.slice(0, 60)}…` : safe;
}

export function quoted(text: string): string {
  return `"${printable(text)}"`;
}
