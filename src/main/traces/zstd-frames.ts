import { InputError } from '../../sim/input-error.ts';
import { type ByteStream, Cursor } from './byte-stream.ts';

const FRAME_MAGIC = 0xfd2fb528;
/** With any value in its lowest four bits. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const REPEATED_BYTE_BLOCK = 1;

/** Cuts zstd data into its frames (RFC 8878, section 3.1), because Node's decoder stops silently after the first. */
export async function* zstdFrames(input: ByteStream): AsyncGenerator<ByteStream> {
  const cursor = new Cursor(input, 'its zstd data stops early');
  try {
    while (await cursor.hasMore()) {
      const magic = await cursor.read(4);
      if (magic.readUInt32LE() === FRAME_MAGIC) yield frame(cursor, magic);
      else if (magic.readUInt32LE() >>> 4 === SKIPPABLE_MAGIC >>> 4)
        await cursor.skip((await cursor.read(4)).readUInt32LE());
      else
        throw new InputError('trace-damaged', 'Its zstd data is damaged. Fetch or copy the file again.', {
          packing: 'zstd',
        });
    }
  } finally {
    await cursor.close();
  }
}

async function* frame(cursor: Cursor, magic: Buffer): ByteStream {
  const descriptor = (await cursor.read(1))[0];
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const contentSizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][descriptor >> 6];
  const dictionaryIdBytes = [0, 1, 2, 4][descriptor & 3];
  const header = await cursor.read((isSingleSegment ? 0 : 1) + dictionaryIdBytes + contentSizeBytes);
  yield Buffer.concat([magic, Uint8Array.of(descriptor), header]);

  for (let isLast = false; !isLast;) {
    const blockHeader = await cursor.read(3);
    const fields = blockHeader.readUIntLE(0, 3);
    isLast = (fields & 1) !== 0;
    yield blockHeader;
    yield* cursor.take(((fields >> 1) & 3) === REPEATED_BYTE_BLOCK ? 1 : fields >> 3);
  }
  const hasChecksum = (descriptor & 4) !== 0;
  if (hasChecksum) yield await cursor.read(4);
}
