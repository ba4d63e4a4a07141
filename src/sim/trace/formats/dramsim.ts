import { LOAD, Operations, STORE } from '../text/operations.ts';
import { fixedRows } from '../text/rows.ts';
import { textFormat } from '../text/text-format.ts';

/** DRAMsim3's, and those of DRAMSim2's "mase" and "k6" traces as it takes them: it reads on P_LOCK_WR. */
const COMMANDS = new Operations({
  ...{ read: LOAD, ifetch: LOAD, p_mem_rd: LOAD, p_fetch: LOAD, p_lock_rd: LOAD, p_lock_wr: LOAD },
  ...{ write: STORE, p_mem_wr: STORE, boff: STORE },
});

export const dramsim = textFormat({
  id: 'dramsim',
  title: "DRAMSim's trace",
  radix: 16,
  isBelowPrivate: true,
  doubt(sample) {
    const cycles = sample.of('cycle');
    // Cycles of zero ask for every request at once.
    const isTime =
      cycles.shareOfSteps((step) => step < 0) <= 0.2 &&
      (cycles.values.at(-1)! > cycles.values[0] || cycles.every((cycle) => cycle === 0));
    if (!isTime) return `${sample.name('cycle', 'cycles')} do not rise`;
    return sample.of('address').isPrefixed ? undefined : 'its addresses lack 0x';
  },
  start: fixedRows(['address', 'operation', 'cycle'], COMMANDS),
});
