import { CONTENT_WORDS } from '../../trace/chunk';
import { nextPowerOfTwo, spread } from '../arrays';
import { l1dSets, l1dWays, l2Sets, l2Ways } from '../settings';
import { Entry, LruTable } from './lru-table';
import { CONTENTS } from './records';
import { Running } from './running';
import { StreamWriter } from './stream-writer';

class Described extends Entry {
  digest: u64 = 0;
  parity: i32 = 0;
}

/** Digests of the latest contents of recent lines, so that a write-back can say what it carries. */
export class LineContents {
  /** Many times the size of the private caches, so that it outlasts them. */
  private readonly table: LruTable<Described> = new LruTable<Described>(
    nextPowerOfTwo(l1dSets * l1dWays + l2Sets * l2Ways),
    8,
  );

  /** Which of the chunk's references comes next. */
  reference: i32 = 0;

  record(line: u64): void {
    const words = Running.chunk.contents;
    const offset = this.reference * CONTENT_WORDS;
    const entry = this.table.claim(line, this.table.find(line));
    entry.digest = 1;
    entry.parity = 0;
    for (let i = offset; i < offset + CONTENT_WORDS; i++) {
      const mixed = spread(entry.digest + u32(words[i]));
      entry.digest = mixed ^ (mixed >> 29);
      entry.parity ^= words[i];
    }
  }

  /** A line whose contents are unknown, such as a prefetched one, is given contents of its own. */
  describe(stream: StreamWriter, line: u64): void {
    const entry = this.table.find(line);
    if (entry !== null) stream.note(CONTENTS, entry.digest, entry.parity);
    else stream.note(CONTENTS, spread(~line), spread(line) >> 32);
  }
}
