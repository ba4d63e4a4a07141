import { nrf } from '../exclusive/nrf.ts';
import { Foresight, recordFuture } from '../parts/foresight.ts';
import { Nru } from '../parts/nru.ts';
import { definePolicy } from '../policy.ts';

export const nrfOptb = definePolicy({
  id: 'nrf-optb',
  title: 'NRF with optimal bypass',
  summary: "Replaces as NRF does, but leaves out a line that is used after NRF's victim.",
  citation: nrf.citation,
  provenance: nrf.provenance,
  needs: { future: true, singleCore: true, inclusion: ['exclusive'] },
  notes: [
    "It is the paper's Base-B (figure 2), and shows what bypassing alone can gain. It limits no other policy's misses.",
    'As in the paper, a line of instructions is never bypassed. Where neither line is used again, the incoming one is left out.',
    'It cannot be built, and is shown with no storage.',
  ],
  storageBits: () => 0,
  create(context) {
    const { sets, ways } = context;
    const foresight = new Foresight(recordFuture(context, { perSet: false, uses: 'demand' }));
    const bits = new Nru(sets, ways);
    const nextUses = new Float64Array(sets * ways);
    let incoming = 0;
    return {
      observe(access) {
        incoming = foresight.advance(access);
      },
      hit(access, way) {
        nextUses[access.set * ways + way] = incoming;
      },
      bypass: ({ set, holdsCode }, setIsFull) =>
        setIsFull && !holdsCode && incoming >= nextUses[set * ways + bits.candidate(set)],
      victim: (access) => bits.victim(access.set),
      fill(access, way) {
        bits.useAndAge(access.set, way);
        nextUses[access.set * ways + way] = incoming;
      },
    };
  },
});
