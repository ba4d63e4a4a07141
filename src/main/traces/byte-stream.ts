import { CutShortError } from '../../sim/trace/format.ts';

/** A piece is valid until the next one is asked for. */
export type ByteStream = AsyncIterable<Uint8Array>;

/** Looks at the first bytes of a stream. The stream that comes back gives all of it, and any error in its turn. */
export async function peek(
  input: ByteStream,
  bytes: number,
): Promise<{ head: Buffer; stream: AsyncIterableIterator<Uint8Array> }> {
  const iterator = input[Symbol.asyncIterator]();
  const pieces: Uint8Array[] = [];
  let failure: { error: unknown } | undefined;
  try {
    for (let length = 0; length < bytes;) {
      const { done, value } = await iterator.next();
      if (done) break;
      pieces.push(Buffer.from(value));
      length += value.length;
    }
  } catch (error) {
    failure = { error };
  }
  const head = Buffer.concat(pieces);
  let isHeadGiven = head.length === 0;
  const replay: AsyncIterableIterator<Uint8Array> = {
    [Symbol.asyncIterator]: () => replay,
    next() {
      if (isHeadGiven) return failure ? Promise.reject(failure.error) : iterator.next();
      isHeadGiven = true;
      return Promise.resolve({ value: head });
    },
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return { head, stream: replay };
}

/** Reads a stream by lengths. */
export class Cursor {
  position = 0;
  private readonly iterator: AsyncIterator<Uint8Array>;
  private readonly cutMessage: string;
  private rest: Uint8Array = new Uint8Array();

  /** Reading past the end throws a `CutShortError` with this message. */
  constructor(input: ByteStream, cutMessage: string) {
    this.iterator = input[Symbol.asyncIterator]();
    this.cutMessage = cutMessage;
  }

  async hasMore(): Promise<boolean> {
    while (this.rest.length === 0) {
      const { done, value } = await this.iterator.next();
      if (done) return false;
      this.rest = value;
    }
    return true;
  }

  async *take(length: number): ByteStream {
    for (let left = length; left > 0;) {
      if (!(await this.hasMore())) throw new CutShortError(this.cutMessage);
      const piece = this.rest.subarray(0, left);
      this.rest = this.rest.subarray(piece.length);
      this.position += piece.length;
      left -= piece.length;
      yield piece;
    }
  }

  async read(length: number): Promise<Buffer> {
    const pieces: Uint8Array[] = [];
    for await (const piece of this.take(length)) pieces.push(Buffer.from(piece));
    return Buffer.concat(pieces);
  }

  async byte(): Promise<number> {
    return (await this.read(1))[0];
  }

  async skip(length: number): Promise<void> {
    for await (const piece of this.take(length)) void piece;
  }

  async drain(): Promise<void> {
    while (await this.hasMore()) await this.skip(this.rest.length);
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}
