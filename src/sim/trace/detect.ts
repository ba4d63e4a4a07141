import { InputError } from '../input-error.ts';
import { type Fit, type Head, MARKED, type ReadOptions, type TraceFormat } from './format.ts';
import { namedColumns } from './formats/columns.ts';
import { TRACE_FORMATS } from './formats/index.ts';
import { describeUnknown, isMixList } from './not-a-trace.ts';
import { firstRows } from './text/first-rows.ts';

type Candidate = Fit & { readonly format: TraceFormat };

/** The format that the options say, if they say one. */
export function chosenFormat({ format: id, columns }: ReadOptions): TraceFormat | undefined {
  if (columns !== undefined) return namedColumns(columns, id);
  if (id === undefined) return undefined;
  const format = TRACE_FORMATS.find((candidate) => candidate.id === id.toLowerCase());
  if (format) return format;
  const ids = TRACE_FORMATS.map((candidate) => candidate.id).join(', ');
  throw new InputError('unknown-name', `There is no trace format "${id}". The formats are ${ids}.`, {
    what: 'trace format',
    name: id,
  });
}

/** The format whose mark the file bears, or else the one convincing reading. Otherwise it refuses to guess. */
export function detectFormat(head: Head, options: ReadOptions): TraceFormat {
  const candidates = candidatesFor(head, options);
  const [best, ...others] = candidates.filter(({ doubt }) => doubt === undefined);
  const rival = others.find(({ rank, reading }) => rank === best.rank && reading !== best.reading);
  if (best && !rival) return best.format;

  if (isMixList(head.bytes)) throw new InputError('trace-is-mix-list', 'It is a list of mixes, not a trace.');
  const facts = { columns: firstRows(head).guess?.join() };
  if (rival) {
    const [first, second] = [best.format, rival.format];
    throw new InputError(
      'trace-ambiguous',
      `It reads as well as ${first.title} as it does as ${second.title}.`,
      {
        ...facts,
        formats: [first.id, second.id],
      },
    );
  }
  if (candidates.length === 0) throw new InputError('not-a-trace', describeUnknown(head.bytes), facts);
  const [{ format, doubt, isDoubtOfHeader }] = candidates;
  if (isDoubtOfHeader) throw new InputError('not-a-trace', `Its ${doubt}.`, facts);
  throw new InputError('trace-unconvincing', `It has the shape of ${format.title}, but ${doubt}.`, {
    ...facts,
    formats: [format.id],
  });
}

export function isTrace(head: Head, options: ReadOptions): boolean {
  const chosen = chosenFormat(options);
  if (chosen) return chosen.assess(head, options) !== undefined;
  return candidatesFor(head, options).some(({ doubt }) => doubt === undefined);
}

/** Those that read the most lines, by rank. */
function candidatesFor(head: Head, options: ReadOptions): Candidate[] {
  const candidates: Candidate[] = [];
  for (const format of TRACE_FORMATS) {
    const fit = format.assess(head, options);
    if (fit?.rank === MARKED) return [{ ...fit, format }];
    if (fit) candidates.push({ ...fit, format });
  }
  const most = Math.max(...candidates.map(({ lines = 0 }) => lines));
  const best = candidates
    .filter(({ lines = 0 }) => lines === most)
    .sort((first, second) => second.rank - first.rank);
  // A header over rows that do not fit it has the better error.
  const header = candidates.find(({ lines }) => lines === 0);
  return header && best.every(({ doubt }) => doubt !== undefined) ? [header] : best;
}
