import { InputError } from '../input-error.ts';
import type { Head, TraceFormat } from './format.ts';
import { TRACE_FORMATS } from './formats/index.ts';
import { describeUnknown } from './not-a-trace.ts';

export function findFormat(id: string): TraceFormat {
  const format = TRACE_FORMATS.find((candidate) => candidate.id === id.toLowerCase());
  if (format) return format;
  const ids = TRACE_FORMATS.map((candidate) => candidate.id).join(', ');
  throw new InputError('unknown-name', `There is no trace format "${id}". The formats are ${ids}.`, {
    what: 'trace format',
    name: id,
  });
}

export function detectFormat(head: Head): TraceFormat {
  const scores = TRACE_FORMATS.map((format) => format.score(head));
  const best = Math.max(...scores);
  if (best === 0) throw new InputError('not-a-trace', describeUnknown(head.bytes));
  return TRACE_FORMATS[scores.indexOf(best)];
}

export function isTrace(head: Head): boolean {
  return TRACE_FORMATS.some((format) => format.score(head) > 0);
}
