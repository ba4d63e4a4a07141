import { InputError } from '../../input-error.ts';
import { MARKED, SHAPED, type TraceFormat } from '../format.ts';
import {
  CLOUDSUITE_LAYOUT,
  guessRecordBytes,
  hasPcs,
  holdsRecords,
  type RecordLayout,
  STANDARD_LAYOUT,
} from './champsim-layout.ts';
import { RecordReader } from './champsim-reader.ts';

export const champsim = recordFormat('champsim', 'ChampSim', STANDARD_LAYOUT);
export const cloudsuite = recordFormat('cloudsuite', 'ChampSim, CloudSuite form', CLOUDSUITE_LAYOUT);

function recordFormat(id: string, title: string, layout: RecordLayout): TraceFormat {
  return {
    id,
    title,
    assess({ bytes }) {
      if (!holdsRecords(bytes, layout)) return undefined;
      return { rank: hasPcs(bytes, layout.bytes) ? MARKED : SHAPED };
    },
    open({ bytes }, builder) {
      if (bytes.length >= layout.bytes && !holdsRecords(bytes, layout)) {
        const size = guessRecordBytes(bytes);
        const guess = size && size !== layout.bytes ? ` They seem to be ${size} bytes long.` : '';
        throw new InputError(
          'wrong-trace-format',
          `Its records are not the ${layout.bytes}-byte records of ${title}.${guess}`,
          { format: title, recordBytes: size },
        );
      }
      return new RecordReader(layout, builder, hasPcs(bytes, layout.bytes));
    },
  };
}
