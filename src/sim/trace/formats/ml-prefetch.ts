import { fixedRows } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

/** The published files have some of ChampSim's own output among their rows. */
const SIMULATOR_OUTPUT = /^(\*\*\*|Read|Warmup|Heartbeat)/;

/** The LLC's loads, as the ML prefetching competition gave them: instruction, cycle, address, PC, hit. */
export const mlPrefetch = textFormat({
  id: 'ml-prefetch',
  title: "the ML prefetching competition's load trace",
  radix: 16,
  isBelowPrivate: true,
  doubt(sample) {
    const [instructions, cycles] = sample.columns;
    if (!sample.at(4).every((hit) => hit <= 1)) return 'its hits (column 5) are not 0 or 1';
    const advance = [instructions, cycles].every(
      (column) => column.shareOfSteps((step) => step > 0) > 0.5 && !column.isHex,
    );
    return advance ? undefined : 'its instruction counts and cycles (columns 1 and 2) do not rise';
  },
  start(references) {
    const readRow = fixedRows(['instructions', 'skip', 'address', 'pc', 'skip'])(references);
    return (line) => {
      if (line.isNumber(0) || !SIMULATOR_OUTPUT.test(line.wholeText())) return readRow(line);
      references.notes.add("ChampSim's own output among the rows is left out.");
    };
  },
});
