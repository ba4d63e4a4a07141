import { resolve } from 'node:path';
import { hashFile, statTrace, type ImportOptions, type Progress, type TraceRef } from './identity.ts';
import { readReceipt } from './receipt.ts';

/**
 * Identifies a trace file, or the trace that a recording's receipt stands for. A pipe, or `-` for standard
 * input, can be read only once: it is imported whole here, and its reference has no path.
 */
export async function identifyTrace(
  path: string,
  options: ImportOptions = {},
  progress: Progress = {},
): Promise<TraceRef> {
  if (path === '-' || !statTrace(path).isFile()) {
    const { importPipe } = await import('./import.ts');
    return importPipe(path, options, progress);
  }
  // A recording is stored already, so options for reading do not apply to it.
  return {
    hash: await hashFile(path, progress),
    options: readReceipt(path) ? {} : options,
    path: resolve(path),
  };
}
