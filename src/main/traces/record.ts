import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { formatWhole } from '../../shared/quantity.ts';
import { InputError } from '../../sim/input-error.ts';
import type { ByteStream } from './byte-stream.ts';
import { explainFileError } from '../files/file-errors.ts';
import { type Progress, traceName } from './identity.ts';
import { importOnce } from './import.ts';
import type { Receipt } from './receipt.ts';
import { noteOrigin, type TraceInfo } from './store.ts';

const LACKEY = [
  '--tool=lackey',
  '--trace-mem=yes',
  '--basic-counts=no',
  '--child-silent-after-fork=yes',
  '--log-fd=3',
];
const [LINE_FEED, FETCH_MARK, DATA_MARK] = ['\n', 'I', ' '].map((character) => character.charCodeAt(0));

/** Its `signal` ends the recording early, and keeps what has been recorded. */
export interface RecordRequest extends Progress {
  /** The program and its arguments. It shares this process's standard input and output. */
  readonly command: readonly string[];
  readonly skip: number;
  /** The program is stopped after this many. Without it, the recording lasts to the program's end. */
  readonly instructions?: number;
  /** Where to write the file that stands for the recording. */
  readonly receiptPath: string;
}

export interface Recording {
  readonly info: TraceInfo;
  /** The exit status or signal of a program that ended by itself. */
  readonly ending?: number | string;
}

/** Runs a program under Valgrind's lackey, and imports its references as they come. */
export async function recordProgram(request: RecordRequest): Promise<Recording> {
  const { command, skip, receiptPath, signal } = request;
  checkReceiptPath(receiptPath);
  const child = spawn('valgrind', [...LACKEY, '--', ...command], {
    stdio: ['inherit', 'inherit', 'inherit', 'pipe'],
  });
  await once(child, 'spawn').catch(() => {
    throw new InputError(
      'valgrind-missing',
      'Recording needs Valgrind, which runs on Linux (on Windows, in WSL). Install it with "sudo apt install valgrind" ' +
        'or "sudo dnf install valgrind", or see https://valgrind.org/downloads/.',
    );
  });
  const exited = once(child, 'exit');
  const stop = (): boolean => child.kill('SIGKILL');
  signal?.addEventListener('abort', stop);

  const window = new LackeyWindow(skip, request.instructions ?? Infinity);
  let ending: Recording['ending'];
  async function* lines(): ByteStream {
    for await (const bytes of child.stdio[3] as Readable) {
      yield window.take(bytes);
      request.onProgress?.(window.fraction);
      if (window.isPast) return void stop();
    }
    const [status, endingSignal] = await exited;
    ending = status ?? endingSignal;
    if (window.seen === 0)
      throw new InputError('recording-failed', `Valgrind could not run it (exit status ${ending}).`, {
        status: ending,
      });
    if (window.seen <= skip) {
      throw new InputError(
        'recording-all-skipped',
        `It ended after ${formatWhole(window.seen)} instructions, all of them skipped.`,
        { instructions: window.seen },
      );
    }
  }

  try {
    const info = await importOnce(lines(), command[0], {}, {});
    noteOrigin(info, { name: traceName(receiptPath) });
    writeReceipt(receiptPath, {
      waybenchRecording: 1,
      hash: info.hash,
      command,
      skip,
      instructions: info.instructions,
    });
    return { info, ending };
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
    await exited;
  }
}

/** Keeps the lines of some instructions. Valgrind's remarks go too, so that the same run has the same hash. */
export class LackeyWindow {
  /** Instructions so far. */
  seen = 0;
  private readonly skip: number;
  private readonly last: number;
  private isAtLineStart = true;
  private isKeeping = false;

  constructor(skip: number, instructions: number) {
    this.skip = skip;
    this.last = skip + instructions;
  }

  get isPast(): boolean {
    return this.seen > this.last;
  }

  get fraction(): number {
    return Math.min(this.seen / this.last, 1);
  }

  take(bytes: Uint8Array): Uint8Array {
    const kept = Buffer.allocUnsafe(bytes.length);
    let length = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (this.isAtLineStart) {
        if (byte === FETCH_MARK) this.seen++;
        this.isKeeping = (byte === FETCH_MARK || byte === DATA_MARK) && this.seen > this.skip && !this.isPast;
      }
      if (this.isKeeping) kept[length++] = byte;
      this.isAtLineStart = byte === LINE_FEED;
    }
    return kept.subarray(0, length);
  }
}

/** Before the recording, which can take an hour. */
function checkReceiptPath(path: string): void {
  if (existsSync(path)) throw new InputError('recording-exists', `${path} exists already.`, { path });
  try {
    accessSync(dirname(resolve(path)), constants.W_OK);
  } catch (error) {
    throw explainFileError(error, `Cannot write in the folder of ${path}`);
  }
}

function writeReceipt(path: string, receipt: Receipt): void {
  try {
    writeFileSync(path, `${JSON.stringify(receipt, null, 2)}\n`, { flag: 'wx' });
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  }
}
