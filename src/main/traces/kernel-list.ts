// Accel-Sim's kernelslist.g names a program's kernel files in order of launch. The list stands for them all, joined.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '../../sim/input-error.ts';

export const KERNEL_LIST_NAME = 'kernelslist.g';

const MAX_LIST_BYTES = 64 * 1024 * 1024;
const HEAD_BYTES = 1024;
const COMMAND = /^(Memcpy|cuda|nccl)/i;
const KERNEL_FILE = /^kernel[^\s/\\]*\.trace[^\s/\\]*$/i;

/** The paths of a list's kernels. Returns nothing for a file of any other kind, or one that cannot be read. */
export function readKernelList(path: string): string[] | undefined {
  if (!isKernelList(path)) return undefined;
  const kernels = linesOf(readFileSync(path)).flatMap((line, index) => {
    if (line === '' || line.startsWith('#') || COMMAND.test(line)) return [];
    if (KERNEL_FILE.test(line)) return [join(dirname(path), line)];
    throw new InputError(
      'invalid-kernel-list',
      `${path}: line ${index + 1} is neither a copy nor the name of a kernel file in the same folder.`,
      { path, line: index + 1 },
    );
  });
  if (kernels.length === 0)
    throw new InputError('invalid-kernel-list', `${path}: It is a list of kernels that names none.`, {
      path,
    });
  return kernels;
}

export function isKernelList(path: string): boolean {
  const head = Buffer.alloc(HEAD_BYTES);
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_LIST_BYTES) return false;
    descriptor = openSync(path, 'r');
    readSync(descriptor, head);
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  const first = linesOf(head).find((line) => line !== '' && !line.startsWith('#')) ?? '';
  return /^(Memcpy\w+|cudaMalloc),0x/i.test(first) || KERNEL_FILE.test(first);
}

/** Every list has the same name, and the tracer puts it in PROGRAM/traces or PROGRAM/ARGUMENTS/traces. */
export function kernelListName(path: string): string {
  const folder = dirname(resolve(path));
  return basename(basename(folder) === 'traces' ? dirname(folder) : folder);
}

/** Only ASCII has meaning, so dropping zeros and byte-order marks reads UTF-16 too. */
function linesOf(bytes: Buffer): string[] {
  const text = bytes.toString('latin1').replaceAll('\0', '');
  return text
    .replace(/^[\xef\xbb\xbf\xfe\xff]+/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.trim());
}
