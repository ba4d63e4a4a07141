import type { Line } from './line.ts';

export const LOAD = 1;
export const STORE = 2;
export const FETCH = 3;
/** A load, then a store to the same address. */
export const MODIFY = 4;
// A cache's requests, as ChampSim names them. An RFO reads the line that a store has missed.
export const RFO = 5;
export const PREFETCH = 6;
export const WRITEBACK = 7;

/** The words that a format has for operations, in any letter case. */
export class Operations {
  private readonly words: Map<string, number>;
  private readonly letters = new Uint8Array(256);

  /** The keys are in lower case. Numbers other than the operations above are the format's own. */
  constructor(words: Readonly<Record<string, number>>) {
    this.words = new Map(Object.entries(words));
    for (const [word, operation] of this.words)
      if (word.length === 1) this.letters[word.charCodeAt(0)] = operation;
  }

  /** Returns 0 if the field is none of the words. */
  find(line: Line, field: number): number {
    if (line.length(field) === 1) return this.letters[line.letter(field)];
    if (line.hasHexPrefix(field)) return 0;
    return (
      this.words.get(line.text(field).toLowerCase()) ?? this.words.get(line.wholeDigits(field) ?? '') ?? 0
    );
  }

  read(line: Line, field: number): number {
    const operation = this.find(line, field);
    if (operation !== 0) return operation;
    const words = [...this.words.keys()];
    const examples = words.some((word) => word.length === 1)
      ? words.filter((word) => word.length === 1)
      : words;
    throw line.notA(field, `an operation (${examples.join(', ').toUpperCase()})`);
  }
}

export const READ_OR_WRITE = new Operations({ r: LOAD, w: STORE });

/** What home-made traces call the operations. */
export const COMMON_WORDS = {
  ...{ r: LOAD, rd: LOAD, read: LOAD, l: LOAD, ld: LOAD, load: LOAD },
  ...{ w: STORE, wr: STORE, write: STORE, s: STORE, st: STORE, store: STORE },
  ...{ i: FETCH, fetch: FETCH, ifetch: FETCH, m: MODIFY, modify: MODIFY },
};
