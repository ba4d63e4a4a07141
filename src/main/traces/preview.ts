import { createReadStream, statSync } from 'node:fs';
import type { TracePreview } from '../../shared/api/trace-preview.ts';
import { errorData, InputError, isInputError } from '../../shared/input-error.ts';
import { chosenFormat } from '../../sim/trace/detect.ts';
import { type Head, HEAD_BYTES } from '../../sim/trace/format.ts';
import { TraceParser } from '../../sim/trace/parser.ts';
import { ROLE_TITLES } from '../../sim/trace/text/columns.ts';
import { firstRows } from '../../sim/trace/text/first-rows.ts';
import { peek } from './byte-stream.ts';
import type { ImportOptions } from './identity.ts';
import { isKernelList } from './kernel-list.ts';
import { unpack } from './unpack.ts';

const ROLES = Object.entries(ROLE_TITLES).map(([value, label]) => ({ value, label }));

/** Reads only the head of a file, and stores nothing. */
export async function previewTrace(path: string, options: ImportOptions): Promise<TracePreview> {
  let table = { rows: [], roles: ROLES } as TracePreview;
  try {
    if (isKernelList(path)) return table;
    const head = await headOf(path, options);
    table = { ...table, ...firstRows(head) };
    return { ...table, reading: readingOf(head, options) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...table, error: errorData(error) };
  }
}

async function headOf(path: string, options: ImportOptions): Promise<Head> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new InputError('not-a-file', `${path} is not a file.`, { path });
  const file = createReadStream(path);
  try {
    const { head, stream } = await peek(unpack(file, options, []), HEAD_BYTES);
    // An error that came before any bytes, such as a member that is not there, is still waiting in the stream.
    if (head.length === 0) await stream.next();
    await stream.return?.();
    return { bytes: head.subarray(0, HEAD_BYTES), isWhole: head.length < HEAD_BYTES };
  } finally {
    file.destroy();
  }
}

function readingOf(head: Head, options: ImportOptions): TracePreview['reading'] {
  const parser = new TraceParser(options, () => {});
  parser.write(head.bytes);
  try {
    if (head.isWhole) parser.end();
  } catch (error) {
    if (!isInputError(error) || error.code !== 'trace-cut-short') throw error;
  }
  parser.cut();
  const { formatTitle, traits, columns = [], firstLines = [] } = parser.summary();
  const doubt = chosenFormat(options)?.assess(head, options)?.doubt;
  return { formatTitle, belowPrivate: traits.belowPrivate, columns, firstLines, doubt };
}
