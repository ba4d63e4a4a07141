import { parseColumns } from '../../sim/trace/text/columns.ts';
import type { ImportOptions } from '../traces/identity.ts';
import type { ReadingOptions } from './options.ts';

export function importOptionsOf(options: ReadingOptions): ImportOptions {
  const { traceFormat, belowPrivate, addressRadix, allowTruncated, member } = options;
  const radix = addressRadix && (Number(addressRadix) as 10 | 16);
  // In the usual names, so that another spelling is the same trace.
  const columns = options.columns === undefined ? undefined : parseColumns(String(options.columns)).join();
  return { format: traceFormat?.toLowerCase(), columns, belowPrivate, radix, allowTruncated, member };
}
