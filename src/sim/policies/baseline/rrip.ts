import type { Access } from '../../llc/access.ts';
import { choice, integer, type ValuesOf } from '../parameters.ts';
import { BimodalDuel, DUEL_NOTES, DUEL_PARAMETERS } from '../parts/bimodal-duel.ts';
import { EPSILON } from '../parts/bimodal.ts';
import { SetDuel } from '../parts/duel.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { definePolicy, type Citation, type Geometry, type Policy } from '../policy.ts';

const citation: Citation = {
  kind: 'inproceedings',
  authors: ['Aamer Jaleel', 'Kevin B. Theobald', 'Simon C. Steely Jr.', 'Joel Emer'],
  title: 'High Performance Cache Replacement Using Re-Reference Interval Prediction (RRIP)',
  venue: 'International Symposium on Computer Architecture (ISCA)',
  year: 2010,
};
const provenance = { description: 'Agriomallos (2015)' };

const PARAMETERS = {
  bits: integer(2, 1, 8, "The width of each line's re-reference prediction value (RRPV)."),
  promotion: choice(
    'hit',
    ['hit', 'frequency'],
    'A hit sets the RRPV to 0 (RRIP-HP), or lowers it by 1 (RRIP-FP).',
  ),
};
type Parameters = ValuesOf<typeof PARAMETERS>;

const WRITEBACKS = 'A write-back counts as any other hit or fill, as in ChampSim.';

export const srrip = definePolicy({
  id: 'srrip',
  title: 'SRRIP',
  summary:
    'Predicts a long re-reference interval for a new line and a near one after a hit, which resists scans.',
  citation,
  provenance,
  parameters: PARAMETERS,
  notes: [WRITEBACKS],
  storageBits: ({ sets, ways }, { bits }) => sets * ways * bits,
  create: (context, parameters) => rrip(context, parameters, () => false),
});

export const brrip = definePolicy({
  id: 'brrip',
  title: 'BRRIP',
  summary: 'SRRIP that predicts a distant interval for most new lines, which resists thrashing.',
  citation,
  provenance,
  parameters: { ...PARAMETERS, epsilon: EPSILON },
  randomised: true,
  notes: [WRITEBACKS],
  storageBits: ({ sets, ways }, { bits }) => sets * ways * bits,
  create: (context, parameters) =>
    rrip(context, parameters, () => !context.random.chance(parameters.epsilon)),
});

export const drrip = definePolicy({
  id: 'drrip',
  title: 'DRRIP',
  summary: 'Duels SRRIP against BRRIP in a few leader sets, and the other sets follow the winner.',
  citation,
  provenance,
  parameters: { ...PARAMETERS, ...DUEL_PARAMETERS },
  randomised: true,
  notes: [WRITEBACKS, ...DUEL_NOTES],
  refuse: ({ sets }) => SetDuel.refuse(sets, 1),
  storageBits: ({ sets, ways }, { bits, selectorBits }) => sets * ways * bits + selectorBits,
  create: (context, parameters) => duelling(context, parameters, new BimodalDuel(context, parameters, false)),
});

export const tadrrip = definePolicy({
  id: 'tadrrip',
  title: 'TA-DRRIP',
  summary:
    'DRRIP with a duel for each core, played while the other cores insert by their own current winners.',
  citation,
  provenance,
  parameters: { ...PARAMETERS, ...DUEL_PARAMETERS },
  randomised: true,
  notes: [
    WRITEBACKS,
    ...DUEL_NOTES,
    "The storage has one selector a core: 131,112 bits for 4 cores and 4 MiB. Agriomallos's thesis charges 32 a core, and gets 132,352.",
  ],
  refuse: ({ sets, cores }) => SetDuel.refuse(sets, cores),
  storageBits: ({ sets, ways, cores }, { bits, selectorBits }) => sets * ways * bits + cores * selectorBits,
  create: (context, parameters) => duelling(context, parameters, new BimodalDuel(context, parameters, true)),
});

/** A new line is predicted distant, or else long: one step nearer. */
function rrip(
  { sets, ways }: Geometry,
  parameters: Parameters,
  insertsDistant: (access: Access) => boolean,
): Policy {
  const rrpv = new Rrpv(sets, ways, parameters.bits);
  const hitPriority = parameters.promotion === 'hit';
  return {
    hit: ({ set }, way) => rrpv.set(set, way, hitPriority ? 0 : Math.max(0, rrpv.get(set, way) - 1)),
    victim: (access) => rrpv.victim(access.set),
    fill: (access, way) => rrpv.set(access.set, way, rrpv.distant - (insertsDistant(access) ? 0 : 1)),
    protect: (set, way) => rrpv.set(set, way, 0),
  };
}

function duelling(geometry: Geometry, parameters: Parameters, duel: BimodalDuel): Policy {
  return {
    ...rrip(geometry, parameters, (access) => duel.insertsLow(access)),
    observe: (access, way) => duel.observe(access, way),
    counters: () => duel.counters(),
  };
}
