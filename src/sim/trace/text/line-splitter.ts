import { InputError } from '../../input-error.ts';

export const MAX_LINE_BYTES = 65536;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** How many bytes a character takes, and which of them holds an ASCII code. */
export interface Encoding {
  readonly unitBytes: number;
  readonly isBigEndian: boolean;
}

/** Tells UTF-16 and UTF-32 by a byte-order mark or by their zeros. Returns nothing for bytes that are not text. */
export function textEncoding(head: Uint8Array): Encoding | undefined {
  const start = head.subarray(0, 1024);
  const isControl = (code: number): boolean => code < 9 || (code > 13 && code < 26);
  for (const unitBytes of [1, 2, 4]) {
    for (const isBigEndian of [false, true]) {
      const codes = codeUnits(start, { unitBytes, isBigEndian });
      const isMostlyAscii = unitBytes === 1 || codes.filter((code) => code < 128).length > codes.length / 2;
      if (isMostlyAscii && !codes.some(isControl)) return { unitBytes, isBigEndian };
    }
  }
  return undefined;
}

/** Cuts text into lines at LF, CRLF or CR, and hands them on with one byte to an ASCII character. */
export class LineSplitter {
  /** Of the latest line, from 1. */
  lineNumber = 0;

  private readonly encoding: Encoding;
  private readonly onLine: (bytes: Uint8Array, start: number, end: number) => void;
  private readonly unfinished = new Uint8Array(MAX_LINE_BYTES);
  private unfinishedBytes = 0;
  private unfinishedUnit = new Uint8Array();
  private followsReturn = false;

  constructor(encoding: Encoding, onLine: (bytes: Uint8Array, start: number, end: number) => void) {
    this.encoding = encoding;
    this.onLine = onLine;
  }

  write(input: Uint8Array): void {
    const bytes = this.encoding.unitBytes === 1 ? input : this.narrow(input);
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > CARRIAGE_RETURN || (byte !== LINE_FEED && byte !== CARRIAGE_RETURN)) continue;
      const followsReturn = at === 0 ? this.followsReturn : bytes[at - 1] === CARRIAGE_RETURN;
      if (byte === CARRIAGE_RETURN || !followsReturn) this.finishLine(bytes, start, at);
      start = at + 1;
    }
    this.keep(bytes, start, bytes.length);
    if (bytes.length > 0) this.followsReturn = bytes[bytes.length - 1] === CARRIAGE_RETURN;
  }

  /** Hands on a last line that has no line end. */
  end(): void {
    if (this.unfinishedBytes > 0) this.finishLine(this.unfinished, 0, 0);
  }

  private finishLine(bytes: Uint8Array, start: number, end: number): void {
    if (this.unfinishedBytes === 0 && end - start <= MAX_LINE_BYTES) {
      this.lineNumber++;
      return this.onLine(bytes, start, end);
    }
    this.keep(bytes, start, end);
    const length = this.unfinishedBytes;
    this.unfinishedBytes = 0;
    this.lineNumber++;
    this.onLine(this.unfinished, 0, length);
  }

  private keep(bytes: Uint8Array, start: number, end: number): void {
    if (this.unfinishedBytes + end - start > MAX_LINE_BYTES) {
      throw new InputError(
        'trace-line-unreadable',
        `Line ${this.lineNumber + 1} is longer than the limit of ${MAX_LINE_BYTES / 1024} KiB.`,
        { line: this.lineNumber + 1, limit: MAX_LINE_BYTES },
      );
    }
    this.unfinished.set(bytes.subarray(start, end), this.unfinishedBytes);
    this.unfinishedBytes += end - start;
  }

  /** Only ASCII has meaning in a trace, so other characters need not survive. */
  private narrow(input: Uint8Array): Uint8Array {
    const bytes = new Uint8Array(this.unfinishedUnit.length + input.length);
    bytes.set(this.unfinishedUnit);
    bytes.set(input, this.unfinishedUnit.length);
    this.unfinishedUnit = bytes.slice(bytes.length - (bytes.length % this.encoding.unitBytes));
    const narrowed = (code: number): number =>
      code < 128 ? code : code === 0xfeff || code === 0xa0 ? 32 : 63;
    return new Uint8Array(codeUnits(bytes, this.encoding).map(narrowed));
  }
}

function codeUnits(bytes: Uint8Array, { unitBytes, isBigEndian }: Encoding): Uint32Array {
  const codes = new Uint32Array(Math.floor(bytes.length / unitBytes));
  for (let index = 0; index < codes.length; index++) {
    for (let byte = 0; byte < unitBytes; byte++) {
      codes[index] |= bytes[index * unitBytes + byte] << (8 * (isBigEndian ? unitBytes - 1 - byte : byte));
    }
  }
  return codes;
}
