// With no word or mark to go by, these are taken only where the numbers plainly behave as addresses and PCs.
import { LOOSE } from '../format.ts';
import { fixedRows } from '../text/rows.ts';
import type { Sample } from '../text/sample.ts';
import { textFormat } from '../text/text-format.ts';

export const addresses = textFormat({
  id: 'addresses',
  title: 'a list of addresses',
  rank: LOOSE,
  doubt: doubtBareNumbers,
  start: fixedRows(['address']),
});

export const pcsAndAddresses = textFormat({
  id: 'pc-address',
  title: 'a list of PCs and addresses',
  rank: LOOSE,
  doubt(sample) {
    const [pcs, data] = sample.columns;
    // Code is denser than data, and x86 instructions begin anywhere.
    const isCode =
      pcs.share((pc) => pc > 4096) > 0.9 && data.isAligned && (2 * pcs.lines <= data.lines || !pcs.isAligned);
    return doubtBareNumbers(sample) ?? (isCode ? undefined : 'nothing shows which column is which');
  },
  start: fixedRows(['pc', 'address']),
});

function doubtBareNumbers(sample: Sample): string | undefined {
  const column = sample.of('address');
  const areAddresses = column.isPrefixed || (!column.isSmall && (column.isHex || column.isAligned));
  if (!areAddresses) return 'its numbers may as well be counts or the numbers of blocks';
  return column.lines === 1 && column.length > 1 ? 'its addresses all fall in one line' : undefined;
}
