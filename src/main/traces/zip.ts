// DynamoRIO writes a thread's trace as a zip archive of "chunk.0000", "chunk.0001" and so on, which join into one.
import { crc32, createInflateRaw } from 'node:zlib';
import { InputError } from '../../sim/input-error.ts';
import { CutShortError } from '../../sim/trace/format.ts';
import { type ByteStream, Cursor } from './byte-stream.ts';
import { throughLibrary } from './decompress.ts';

const MEMBER_HEADER_BYTES = 30;
const MEMBER_MARK = 0x04034b50;
const DIRECTORY_MARK = 0x02014b50;
const END_MARK = Buffer.from('PK\x05\x06', 'latin1');
const STORED = 0;
const DEFLATED = 8;
/** The flags for encryption, and for sizes that come only after the data. */
const UNSUPPORTED_FLAGS = 0b1001;
const ZIP64_SIZE = 0xffffffff;
const CUT = 'its zip archive stops early';

export function isChunkedZip(head: Buffer): boolean {
  const name = head.toString('latin1', MEMBER_HEADER_BYTES, MEMBER_HEADER_BYTES + 64);
  return name.startsWith('chunk.') && head.readUInt32LE(0) === MEMBER_MARK;
}

export function endsAsZip(tail: Buffer): boolean {
  return tail.includes(END_MARK);
}

export async function* joinedChunks(input: ByteStream): ByteStream {
  const cursor = new Cursor(input, CUT);
  try {
    for (let expected: number | undefined; ;) {
      const header = await cursor.read(MEMBER_HEADER_BYTES);
      if (header.readUInt32LE(0) === DIRECTORY_MARK) return await cursor.drain();
      if (header.readUInt32LE(0) !== MEMBER_MARK) throw damaged();
      const [flags, method, nameBytes, extraBytes] = [6, 8, 26, 28].map((at) => header.readUInt16LE(at));
      const [checksum, packedBytes] = [14, 18].map((at) => header.readUInt32LE(at));
      const number = Number(/^chunk\.(\d+)$/.exec((await cursor.read(nameBytes)).toString())?.[1]);
      await cursor.skip(extraBytes);
      const isReadable =
        !(flags & UNSUPPORTED_FLAGS) && [STORED, DEFLATED].includes(method) && packedBytes !== ZIP64_SIZE;
      if (!isReadable || number !== (expected ?? number)) {
        const message =
          'Its zip archive is not as DynamoRIO writes it. Unzip it, and join its chunks in order.';
        throw new InputError('not-a-trace', message);
      }
      expected = number + 1;
      // The writer fills in a member's size once it has finished it.
      if (packedBytes === 0 && method === DEFLATED) throw new CutShortError(CUT);

      const packed = cursor.take(packedBytes);
      let sum = 0;
      for await (const bytes of method === STORED
        ? packed
        : throughLibrary('zip', packed, createInflateRaw({ chunkSize: 256 * 1024 }))) {
        sum = crc32(bytes, sum);
        yield bytes;
      }
      if (sum !== checksum) throw damaged();
    }
  } finally {
    await cursor.close();
  }
}

function damaged(): InputError {
  return new InputError('trace-damaged', 'Its zip archive is damaged. Fetch or copy the file again.');
}
