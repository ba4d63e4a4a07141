import { InputError } from '../../sim/input-error.ts';
import { type ByteStream, Cursor } from './byte-stream.ts';

export const TAR_BLOCK_BYTES = 512;
const MAX_EXTENDED_HEADER_BYTES = 1 << 20;

export interface TarMember {
  /** Only ever compared and shown: nothing is unpacked to the disk. */
  readonly name: string;
  /** Valid until the next member is asked for. */
  readonly bytes: ByteStream;
}

/** Old archives have no magic word, but every header has a checksum. */
export function isTarHeader(block: Buffer): boolean {
  if (block.length < TAR_BLOCK_BYTES) return false;
  let sum = 0;
  for (let at = 0; at < TAR_BLOCK_BYTES; at++) sum += at >= 148 && at < 156 ? 32 : block[at];
  return /^ *[0-7]+[ \0]+$/.test(block.toString('latin1', 148, 156)) && numberAt(block, 148, 8) === sum;
}

/** The regular files of an archive in the ustar, GNU or pax form. One that is cut short gives all that it has. */
export async function* tarMembers(input: ByteStream): AsyncGenerator<TarMember> {
  const cursor = new Cursor(input, 'its tar archive stops early');
  try {
    let extended: { path?: string; size?: string } = {};
    for (;;) {
      const header = await cursor.read(TAR_BLOCK_BYTES);
      // A compressor's checksum comes after the archive's end.
      if (header.every((byte) => byte === 0)) return await cursor.drain();
      const type = header.toString('latin1', 156, 157);
      const size = Number(extended.size ?? numberAt(header, 124, 12));
      if (!isTarHeader(header) || !Number.isSafeInteger(size) || size < 0) throw damaged();
      if (type === 'S' || 'GNU.sparse.major' in extended) {
        throw new InputError(
          'archive-unsupported',
          'Its tar archive has a sparse file. Unpack it with tar first.',
        );
      }

      const end = cursor.position + size;
      if (type === 'L' || type === 'x') {
        if (size > MAX_EXTENDED_HEADER_BYTES) throw damaged();
        const text = await cursor.read(size);
        extended = { ...extended, ...(type === 'L' ? { path: textAt(text, 0, size) } : paxFields(text)) };
      } else {
        if ('07\0'.includes(type)) yield { name: extended.path ?? nameIn(header), bytes: cursor.take(size) };
        extended = {};
      }
      await cursor.skip(Math.ceil(end / TAR_BLOCK_BYTES) * TAR_BLOCK_BYTES - cursor.position);
    }
  } finally {
    await cursor.close();
  }
}

function nameIn(header: Buffer): string {
  const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return (prefix && `${prefix}/`) + textAt(header, 0, 100);
}

function paxFields(text: Buffer): Record<string, string> {
  return Object.fromEntries(
    [...text.toString().matchAll(/^\d+ ([^=\n]+)=(.*)$/gm)].map(([, key, value]) => [key, value]),
  );
}

function textAt(block: Buffer, start: number, length: number): string {
  return block.toString('utf8', start, start + length).split('\0')[0];
}

/** In octal, or in binary where the top bit is set: a trace is often larger than octal's 8 GiB. */
function numberAt(block: Buffer, start: number, length: number): number {
  if (block[start] < 0x80) return parseInt(textAt(block, start, length).trim() || '0', 8);
  return block.subarray(start + 1, start + length).reduce((value, byte) => value * 256 + byte, 0);
}

function damaged(): InputError {
  return new InputError('trace-damaged', 'Its tar archive is damaged. Fetch or copy the file again.', {
    packing: 'tar',
  });
}
