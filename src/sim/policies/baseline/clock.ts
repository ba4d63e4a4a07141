import { isVictim } from '../../llc/access.ts';
import { bitsFor } from '../parts/bits.ts';
import { Clock } from '../parts/clock.ts';
import { definePolicy } from '../policy.ts';

export const clock = definePolicy({
  id: 'clock',
  title: 'CLOCK',
  summary: 'A hand sweeps the set, clearing use bits, and evicts the first line whose bit is already clear.',
  citation: {
    kind: 'misc',
    authors: ['F. J. Corbató'],
    title: 'A Paging Experiment with the Multics System',
    venue: 'In Honor of Philip M. Morse, MIT Press',
    year: 1969,
  },
  provenance: { description: 'Michaud (2010)' },
  notes: [
    "This is the form in section 2.2 of Michaud's 3P and 4P paper: a fill sets the use bit, and the hand stays on the new line until the next miss.",
    'A write-back that hits leaves the use bit alone.',
  ],
  storageBits: ({ sets, ways }) => sets * (ways + bitsFor(ways)),
  create({ sets, ways }) {
    const face = new Clock(sets, ways);
    return {
      hit(access, way) {
        if (!isVictim(access)) face.use(access.set, way);
      },
      victim: (access) => face.victim(access.set),
      fill: (access, way) => face.use(access.set, way),
      protect: (set, way) => face.use(set, way),
    };
  },
});
