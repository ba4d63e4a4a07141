import { existsSync } from 'node:fs';
import type { TraceChunk } from '../../sim/trace/chunk.ts';
import { errorCode } from '../files/file-errors.ts';
import { DamagedFileError, holdsChunk, readBlock, unpackChunk } from './chunk-file.ts';
import type { TraceRef } from './identity.ts';
import { openTrace, storedTrace } from './store.ts';

const PAUSE_MS = 2;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** Reads a trace that another thread is still importing: from that thread's file, and then from the store. */
export class ImportFollower {
  private readonly trace: TraceRef;
  private readonly scratch: string;
  private readonly onWait: () => void;
  private chunksRead = 0;

  /** `onWait` may throw to stop it. */
  constructor(trace: TraceRef, scratch: string, onWait: () => void) {
    this.trace = trace;
    this.scratch = scratch;
    this.onWait = onWait;
  }

  *chunksFrom(first: number): Generator<TraceChunk> {
    let index = 0;
    for (let position = 0, block; (block = this.blockAt(position)); position = block.next) {
      this.chunksRead = Math.max(this.chunksRead, index + 1);
      if (index++ >= first) yield unpackChunk(block.bytes);
    }
    const rest = openTrace(this.trace).chunksFrom(Math.max(index, first));
    yield* { [Symbol.iterator]: () => rest };
  }

  /** Nothing that was read may be kept before this returns: only its end shows that an import was sound. */
  confirm(): void {
    while (existsSync(this.scratch)) this.pause();
    if ((storedTrace(this.trace)?.chunks ?? -1) < this.chunksRead) throw new Error('the import failed');
  }

  /** Nothing once the import is over. */
  private blockAt(position: number): ReturnType<typeof readBlock> | undefined {
    for (;;) {
      try {
        const block = readBlock(this.scratch, position);
        if (holdsChunk(block.bytes)) return block;
      } catch (error) {
        if (errorCode(error) === 'ENOENT') return undefined;
        if (!(error instanceof DamagedFileError)) throw error;
      }
      this.pause();
    }
  }

  private pause(): void {
    this.onWait();
    Atomics.wait(NEVER_SET, 0, 0, PAUSE_MS);
  }
}
