// The simulator's side of resources/champsim/mailbox.h.
import { closeSync, copyFileSync, openSync, readSync, rmSync } from 'node:fs';
import type { Access } from '../../../sim/llc/access.ts';
import { partialPath } from '../../files/atomic-file.ts';

export const [MISS, HIT, VICTIM, FILL, LEAVE] = [0, 1, 2, 3, 4];

/** In the order of their words. */
const SETTINGS = [
  'sets',
  'ways',
  'cores',
  'lineBits',
  'picosecondsPerCycle',
  'championshipConfig',
  'seed',
  'callsAsDocumented',
] as const;
export type Settings = Record<(typeof SETTINGS)[number], number>;

const [COUNT, ANSWER, FIRST_SETTING] = [0, 1, 2];
const PRINT_FILE = FIRST_SETTING + SETTINGS.length;
const FIRST_WARNING = PRINT_FILE + 2;
const FIRST_EVENT = FIRST_WARNING + 1024 / 4;
const EVENT_WORDS = 16;
const END = FIRST_EVENT + 256 * EVENT_WORDS;
const MOST_PRINTED_BYTES = 64 * 1024;

interface Library {
  start(mailbox: ArrayBuffer): void;
  serve(): void;
  finish(): void;
  release(): void;
}

/** One run's copy of a compiled policy, with fresh globals. */
export class Mailbox {
  private readonly words = new Int32Array(END);
  private readonly numbers = new Float64Array(this.words.buffer);
  private readonly path: string;
  private readonly library: Library;
  private readonly serve: Library['serve'];
  private next = FIRST_EVENT;

  constructor(path: string) {
    // The system gives a library that it has loaded before, with its globals as they were left. A copy is new to it.
    const copy = partialPath(path);
    const loaded = { exports: {} };
    try {
      copyFileSync(path, copy);
      process.dlopen(loaded, copy);
    } finally {
      rmSync(copy, { force: true });
    }
    this.path = path;
    this.library = loaded.exports as Library;
    this.serve = this.library.serve;
  }

  start(settings: Settings): void {
    this.words.set(
      SETTINGS.map((name) => settings[name]),
      FIRST_SETTING,
    );
    this.library.start(this.words.buffer);
  }

  post(call: number, type: number, access: Access, way: number, isWarm: number, instructions: number): void {
    const { words, numbers, next } = this;
    words[next] = call;
    words[next + 1] = type;
    words[next + 2] = access.core;
    words[next + 3] = access.set;
    words[next + 4] = way;
    words[next + 5] = isWarm;
    words[next + 6] = access.space;
    words[next + 7] = access.offset;
    words[next + 8] = access.lineLow;
    words[next + 9] = access.lineHigh;
    words[next + 10] = access.pc;
    words[next + 11] = access.pcHigh;
    numbers[(next >> 1) + 6] = access.cycle;
    numbers[(next >> 1) + 7] = instructions;
    this.next = next + EVENT_WORDS;
    if (this.next === END) this.deliver();
  }

  /** Has the policy serve all that was posted. Returns the latest victim that it chose. */
  deliver(): number {
    this.words[COUNT] = (this.next - FIRST_EVENT) / EVENT_WORDS;
    this.next = FIRST_EVENT;
    this.serve();
    return this.words[ANSWER];
  }

  /** Ends the run. Returns what the policy then printed, and the warnings of its interface. */
  finish(): { printed: string; warnings: string[] } {
    this.deliver();
    const path = partialPath(this.path);
    const file = openSync(path, 'w+');
    try {
      rmSync(path);
      this.words[PRINT_FILE] = file;
      this.library.finish();
      const bytes = Buffer.alloc(MOST_PRINTED_BYTES + 1);
      const length = readSync(file, bytes, 0, bytes.length, 0);
      const rest = length > MOST_PRINTED_BYTES ? '\n[The rest was not kept.]\n' : '';
      const warnings = Buffer.from(this.words.buffer, 4 * FIRST_WARNING, 4 * (FIRST_EVENT - FIRST_WARNING));
      return {
        printed: bytes.toString('utf8', 0, Math.min(length, MOST_PRINTED_BYTES)) + rest,
        warnings: warnings.toString().split('\n').slice(0, -1),
      };
    } finally {
      closeSync(file);
    }
  }

  /** Gives the process's signals back. */
  release(): void {
    this.library.release();
  }
}
