// Commands whose results are all cached load this module, so it loads no reader or decompressor until needed.
import { createHash } from 'node:crypto';
import { type BigIntStats, createReadStream, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isInputError } from '../../shared/input-error.ts';
import { InputError } from '../../sim/input-error.ts';
import type { ReadOptions } from '../../sim/trace/format.ts';
import { homeFolder } from '../home.ts';
import { explainFileError } from '../files/file-errors.ts';
import { KERNEL_LIST_NAME, kernelListName, readKernelList } from './kernel-list.ts';
import { readReceipt } from './receipt.ts';
import { writeNote } from './scratch.ts';

/** Part of every trace's id: raise it when the same file would give other chunks. */
export const READER_REVISION = 2;

/** A file changed within this long of being hashed could change again and keep its timestamps. */
const SETTLING_MS = 2000;

export interface ImportOptions extends ReadOptions {
  /** Use the readable part of a file that was cut short. */
  readonly allowTruncated?: boolean;
  /** The file to read from an archive. */
  readonly member?: string;
}

/** Plain data, fit to send to a worker. */
export interface TraceRef {
  /** SHA-256 of the file as it is on disk, in hexadecimal. */
  readonly hash: string;
  readonly options?: ImportOptions;
  /** Where the file is. Without it, only what the store has or can find again is usable. */
  readonly path?: string;
}

export interface Progress {
  readonly onProgress?: (fraction: number) => void;
  readonly signal?: AbortSignal;
}

/** Names the chunks that a file gives with these options. Use it in the keys of results and filtered streams. */
export function traceId({ hash, options = {} }: TraceRef, revision = READER_REVISION): string {
  const { format, radix, allowTruncated, member, columns, belowPrivate } = options;
  const identity = [revision, hash, format?.toLowerCase(), radix, allowTruncated === true, member];
  if ((columns ?? belowPrivate) !== undefined) identity.push(columns, belowPrivate);
  return sha256(JSON.stringify(identity)).slice(0, 32);
}

/** The hash of a file's content. A list of kernels has that of its kernels' hashes. */
export async function hashFile(path: string, { onProgress, signal }: Progress = {}): Promise<string> {
  const kernels = readKernelList(path);
  if (!kernels) return hashContent(path, { onProgress, signal });
  const hashes: string[] = [];
  for (const kernel of kernels) {
    const onShare = (fraction: number): void => onProgress?.((hashes.length + fraction) / kernels.length);
    if (!statTrace(kernel).isFile())
      throw new InputError('not-a-file', `${kernel} is a pipe or a device, not a kernel's file.`, {
        path: kernel,
      });
    hashes.push(await hashContent(kernel, { onProgress: onShare, signal }));
  }
  return sha256(`kernels ${hashes.join(' ')}`);
}

/** Remembered for as long as the file's size, times and inode stay the same. */
async function hashContent(path: string, { onProgress, signal }: Progress): Promise<string> {
  const stats = statTrace(path);
  try {
    const known = knownHash(path);
    if (known) return known;
    const hasSettled = Date.now() - Number(stats.ctimeMs) > SETTLING_MS;
    const hasher = createHash('sha256');
    const stream = createReadStream(path, { highWaterMark: 1 << 20 });
    for await (const bytes of stream) {
      signal?.throwIfAborted();
      hasher.update(bytes);
      onProgress?.(stream.bytesRead / Number(stats.size));
    }
    const hash = hasher.digest('hex');
    if (stampOf(statTrace(path)) !== stampOf(stats)) throw changedWhileRead(path);
    if (hasSettled) writeNote(memoPath(path), `${stampOf(stats)}${hash}`);
    return hash;
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
}

/** Whether the trace with this hash could be imported from this path. A receipt only stands for its trace. */
export async function isSourceOf(
  path: string | undefined,
  hash: string,
  signal?: AbortSignal,
): Promise<boolean> {
  try {
    if (path === undefined || !statTrace(path).isFile() || readReceipt(path)) return false;
    return (await hashFile(path, { signal })) === hash;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** The hash of a receipt, or of a file that has not changed since it was hashed. */
function knownHash(path: string): string | undefined {
  const stats = statTrace(path);
  const receipt = readReceipt(path);
  if (receipt) return receipt.hash;
  try {
    const [, stamp, hash] = /^(.* )([0-9a-f]{64})$/.exec(readFileSync(memoPath(path), 'utf8')) ?? [];
    return stamp === stampOf(stats) ? hash : undefined;
  } catch {
    return undefined;
  }
}

/** A workload's default name: the file's, without the endings of formats and compressors. */
export function traceName(path: string): string {
  if (path === '-') return 'stdin';
  if (basename(path) === KERNEL_LIST_NAME) return kernelListName(path) || KERNEL_LIST_NAME;
  const endings =
    /(\.(xz|gz|bz2|zst|tar|t[gx]z|tbz2?|zip|champsim|champsimtrace|traceg?|wbtrace|x?din|nvt|out|txt|[ct]sv))+$/i;
  return basename(path).replace(endings, '') || basename(path);
}

export function changedWhileRead(path: string): InputError {
  return new InputError(
    'file-changed',
    `${path} changed while it was being read. Try again once it is complete.`,
    { path },
  );
}

export function statTrace(path: string): BigIntStats {
  let stats: BigIntStats;
  try {
    stats = statSync(path, { bigint: true });
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
  if (stats.isDirectory()) throw new InputError('not-a-file', `${path} is a folder, not a trace.`, { path });
  return stats;
}

function stampOf({ size, mtimeNs, ctimeNs, ino }: BigIntStats): string {
  return `${size} ${mtimeNs} ${ctimeNs} ${ino} `;
}

function memoPath(path: string): string {
  return join(homeFolder(), 'hashes', sha256(resolve(path)).slice(0, 32));
}

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
