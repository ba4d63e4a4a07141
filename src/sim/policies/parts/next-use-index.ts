import { InputError } from '../../input-error.ts';
import { isVictim, type Access } from '../../llc/access.ts';
import { PageNumbering } from './page-numbering.ts';

/** In place of a distance: the line is never requested again. */
export const NEVER = 0;
/** In place of a distance: the line's next request brings it back at no cost, so it need not be kept. */
export const REFILLED = 2 ** 31 - 1;

const CHUNK_BITS = 16;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;
const PAGE_BITS = 6;
const MAX_PAGES = 2 ** (30 - PAGE_BITS);
const MAX_REQUESTS = 2 ** 30 - 1;
/** Linking takes a pass for each batch of lines, which bounds its table. The passes are bounded too. */
const BATCH_LINES = 1 << 22;
const MAX_PASSES = 32;

/**
 * For each request of one core, the distance to the next request for the same line, in four bytes a request.
 * `add` every request, then `link`, then read `distance`.
 *
 * Distances count the requests of a stream: the core has one stream, or one for each set. Until it is linked,
 * a request's word is its line, renumbered densely, and a bit that tells a use from a free refill. Linking
 * replaces the word with the complement of the distance.
 */
export class NextUseIndex {
  length = 0;
  /** How many of the requests come before the end of the measured window. */
  measured = 0;
  /** Where a later lap starts: after any leading write-backs, which merge with those that end a lap. */
  lapStart = 0;
  private readonly words: Int32Array[] = [];
  private readonly streams: number;
  private streamOf: (Uint16Array | Int32Array)[] = [];
  private pages = new PageNumbering();

  constructor(streams: number) {
    this.streams = streams;
  }

  add(access: Access, stream: number, isUse: boolean): void {
    const page = this.pages.numberOf(access.lineLow >>> PAGE_BITS, access.lineHigh);
    if (page === MAX_PAGES || this.length === MAX_REQUESTS) {
      throw new InputError(
        'window-too-long',
        'the window has too many requests or lines to index its future; use a shorter one',
      );
    }
    const chunk = this.length >> CHUNK_BITS;
    const offset = this.length & CHUNK_MASK;
    if (offset === 0) this.addChunk();
    const line = (page << PAGE_BITS) | (access.lineLow & ((1 << PAGE_BITS) - 1));
    this.words[chunk][offset] = (line << 1) | (isUse ? 1 : 0);
    if (this.streams > 1) this.streamOf[chunk][offset] = stream;
    if (this.lapStart === this.length && isVictim(access)) this.lapStart++;
    this.length++;
  }

  /** If the requests repeat, a line's last request of a lap leads to its first of the next. */
  static link(indexes: readonly NextUseIndex[], repeats: boolean, batchLines = BATCH_LINES): void {
    const lines = Math.max(...indexes.map(({ pages }) => pages.count << PAGE_BITS));
    const next = new Int32Array(Math.min(lines, Math.max(batchLines, Math.ceil(lines / MAX_PASSES))));
    for (const index of indexes) {
      for (let firstLine = 0; firstLine < index.pages.count << PAGE_BITS; firstLine += next.length) {
        const passed = new Int32Array(index.streams);
        next.fill(NEVER);
        if (repeats) index.walkBack(firstLine, next, passed, false);
        index.walkBack(firstLine, next, passed, true);
      }
      index.pages = new PageNumbering();
      index.streamOf = [];
    }
  }

  distance(request: number): number {
    return ~this.words[request >> CHUNK_BITS][request & CHUNK_MASK];
  }

  private addChunk(): void {
    this.words.push(new Int32Array(1 << CHUNK_BITS));
    if (this.streams === 1) return;
    this.streamOf.push(new (this.streams <= 65536 ? Uint16Array : Int32Array)(1 << CHUNK_BITS));
  }

  /** `passed` counts each stream's requests from the end, and `next` has that count at each line's next use. */
  private walkBack(firstLine: number, next: Int32Array, passed: Int32Array, writes: boolean): void {
    const { words, streamOf } = this;
    const end = writes ? 0 : this.lapStart;
    for (let request = this.length - 1; request >= end; request--) {
      const chunk = request >> CHUNK_BITS;
      const offset = request & CHUNK_MASK;
      const position = ++passed[this.streams > 1 ? streamOf[chunk][offset] : 0];
      const word = words[chunk][offset];
      const line = (word >> 1) - firstLine;
      if (line < 0 || line >= next.length) continue;
      const later = next[line];
      if (writes) words[chunk][offset] = ~(later === NEVER || later === REFILLED ? later : position - later);
      next[line] = (word & 1) !== 0 ? position : REFILLED;
    }
  }
}
