import { readSync } from 'node:fs';
import { crc32 } from 'node:zlib';

export const HEADER_BYTES = 12;
export const FOOTER_BYTES = 12;
const MAX_INDEX_BYTES = 2 ** 24;

export interface XzBlock {
  /** With its header and its check, but without its padding. */
  readonly storedBytes: number;
  readonly unpackedBytes: number;
}

/** xz writes a number seven bits to a byte, the lowest first. Past the end of the bytes it is NaN. */
export class XzNumbers {
  private readonly bytes: Buffer;
  private at: number;

  constructor(bytes: Buffer, at: number) {
    this.bytes = bytes;
    this.at = at;
  }

  next(): number {
    for (let value = 0, scale = 1; ; scale *= 0x80) {
      const byte = this.bytes[this.at++];
      value += (byte % 0x80) * scale;
      if (!(byte >= 0x80)) return value;
    }
  }
}

export function endsInCrc(bytes: Buffer): boolean {
  return crc32(bytes.subarray(0, -4)) === bytes.readUInt32LE(bytes.length - 4);
}

/** Nothing if the footer is damaged. */
export function indexBytesOf(footer: Buffer): number | undefined {
  const isSound =
    footer.toString('latin1', 10) === 'YZ' && crc32(footer.subarray(4, 10)) === footer.readUInt32LE();
  return isSound ? 4 * (footer.readUInt32LE(4) + 1) : undefined;
}

/** Nothing if the index is damaged. */
export function blocksInIndex(index: Buffer): XzBlock[] | undefined {
  const numbers = new XzNumbers(index, 1);
  const length = numbers.next();
  if (!endsInCrc(index) || !(2 * length < index.length)) return undefined;
  return Array.from({ length }, () => ({ storedBytes: numbers.next(), unpackedBytes: numbers.next() }));
}

/** What an open xz file will unpack to, from its indexes alone. Nothing if one of them is missing or damaged. */
export function xzUnpackedBytes(descriptor: number, sizeBytes: number): number | undefined {
  const before = (end: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(descriptor, bytes, 0, length, end - length);
    return bytes;
  };
  let total = 0;
  let end = sizeBytes;
  for (let padding = 0; end > HEADER_BYTES + FOOTER_BYTES && padding < 2 ** 16;) {
    const footer = before(end, FOOTER_BYTES);
    if (footer.readUInt32LE(8) === 0) {
      [end, padding] = [end - 4, padding + 4];
      continue;
    }
    end -= FOOTER_BYTES;
    const indexBytes = indexBytesOf(footer) ?? Infinity;
    const blocks = indexBytes <= Math.min(end, MAX_INDEX_BYTES) && blocksInIndex(before(end, indexBytes));
    if (!blocks) return undefined;
    end -= indexBytes + HEADER_BYTES;
    for (const { storedBytes, unpackedBytes } of blocks) {
      end -= 4 * Math.ceil(storedBytes / 4);
      total += unpackedBytes;
    }
  }
  return end === 0 ? total : undefined;
}
