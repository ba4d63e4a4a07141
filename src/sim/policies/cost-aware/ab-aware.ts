import { isDemand } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { COST_BITS, CostQuantiser, MAX_COST, STEP_CYCLES } from '../parts/mlp-cost.ts';
import { perCore } from '../parts/quotas.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { SparedWays } from '../parts/spared.ts';
import { definePolicy, type Geometry, type Policy, type PolicyContext } from '../policy.ts';

const parameters = {
  bits: integer(2, 1, 8, "The width of a block's RRPV, Br."),
  coreBits: integer(2, 1, 8, "The width of a core's RRPV in each set, Cr."),
  alpha: integer(4, 0, 1024, 'The weight of Cr.'),
};

type Values = Record<keyof typeof parameters, number>;

const notes = [
  'The ageing of Cr is not given. It follows RRIP: at a replacement, all Cr of the set rise until a core with a line there is distant. Cr starts distant, and a fill leaves it alone.',
  'Br ages as in SRRIP, and the leftmost line of a tie is the victim.',
  'Any hit resets Br, a write-back too, so that ABRIP on one core is `srrip`. Only demand hits reset Cr.',
];

export const abrip = definePolicy({
  id: 'abrip',
  title: 'ABRIP',
  summary:
    "Adds an RRPV for each core to SRRIP's, so that a core without hits in a set replaces its own lines.",
  citation: {
    kind: 'inproceedings',
    authors: ['P. Lathigara', 'S. Balachandran', 'V. Singh'],
    title: 'Application Behavior Aware Re-reference Interval Prediction for Shared LLC',
    venue: 'International Conference on Computer Design (ICCD)',
    year: 2015,
  },
  provenance: { description: 'Pai et al. (2018)' },
  parameters,
  notes: ['It is `ab-aware` without the cost.', ...notes],
  storageBits: rrpvBits,
  create: (context, values) => createAbrip(context, values, new Uint8Array(context.sets * context.ways), 0),
});

export const abAware = definePolicy({
  id: 'ab-aware',
  title: 'AB-Aware',
  summary: "Adds MLP cost to ABRIP's ranking, to keep the isolated misses of cores that reuse their lines.",
  citation: {
    kind: 'inproceedings',
    authors: ['Suhit Pai', 'Newton Singh', 'Virendra Singh'],
    title: 'AB-Aware: Application Behavior Aware Management of Shared Last Level Caches',
    venue: 'Great Lakes Symposium on VLSI (GLSVLSI)',
    year: 2018,
  },
  provenance: { paper: true },
  revision: 2,
  // An exclusive LLC is filled by victims, which have no miss to take a cost from.
  needs: { inclusion: ['non-inclusive', 'inclusive'] },
  parameters: {
    ...parameters,
    lambda: integer(4, 0, 1024, 'The weight of the inverted cost, q_cost.'),
    stepCycles: STEP_CYCLES,
  },
  notes: [
    ...notes,
    'The quantiser has the steps of `lin`, and is inverted: 7 is a well-hidden miss.',
    'A line counts as cheapest until its miss completes. Lines that write-backs or prefetches bring stay so.',
    "The storage total is Table 4's. The MSHRs' accumulators, which it leaves out, are base storage.",
  ],
  storageBits: (geometry, values) => rrpvBits(geometry, values) + geometry.sets * geometry.ways * COST_BITS,
  baseStorageBits: CostQuantiser.storageBits,
  create(context, values) {
    const { sets, ways } = context;
    const quantiser = new CostQuantiser(context, values.stepCycles);
    const cheapness = new Uint8Array(sets * ways);
    const policy = createAbrip(context, values, cheapness, values.lambda);
    return {
      ...policy,
      missCompleted(miss) {
        const cost = quantiser.quantise(miss);
        if (miss.way >= 0) cheapness[miss.set * ways + miss.way] = MAX_COST - cost;
      },
      counters: () => ({ ...policy.counters?.(), meanCost: quantiser.meanCost() }),
    };
  },
});

function rrpvBits({ sets, ways, cores }: Geometry, { bits, coreBits }: Values): number {
  return sets * (ways * bits + cores * coreBits);
}

/** Section 3.4 of AB-Aware's paper. `cheapness` is each line's q_cost. */
function createAbrip(context: PolicyContext, values: Values, cheapness: Uint8Array, lambda: number): Policy {
  const { sets, ways, cores } = context;
  const { owner } = context.lines;
  const { alpha } = values;
  const blockRrpv = new Rrpv(sets, ways, values.bits);
  const coreRrpv = new Rrpv(sets, cores, values.coreBits);
  const spared = new SparedWays(ways);

  const ageCores = (set: number, steps: number): void => {
    for (let core = 0; core < cores; core++) {
      coreRrpv.set(set, core, Math.min(coreRrpv.distant, coreRrpv.get(set, core) + steps));
    }
  };

  const meanCr = (core: number): number => {
    let sum = 0;
    for (let set = 0; set < sets; set++) sum += coreRrpv.get(set, core);
    return sum / sets;
  };

  return {
    hit(access, way) {
      blockRrpv.set(access.set, way, 0);
      if (isDemand(access)) coreRrpv.set(access.set, owner[access.set * ways + way], 0);
    },
    victim({ set }) {
      let victim = 0;
      let greatest = -1;
      let furthestCore = 0;
      for (let way = 0; way < ways; way++) {
        const slot = set * ways + way;
        const cr = coreRrpv.get(set, owner[slot]);
        if (cr > furthestCore) furthestCore = cr;
        // Equation 2.
        const score = blockRrpv.get(set, way) + alpha * cr + lambda * cheapness[slot];
        if (score > greatest && !spared.has(way)) {
          victim = way;
          greatest = score;
        }
      }
      // Ageing raises every line's score alike, so it can follow the choice.
      blockRrpv.victim(set);
      if (furthestCore < coreRrpv.distant) ageCores(set, coreRrpv.distant - furthestCore);
      return victim;
    },
    fill({ set }, way) {
      blockRrpv.set(set, way, blockRrpv.distant - 1);
      cheapness[set * ways + way] = MAX_COST;
      spared.clear();
    },
    protect(set, way) {
      blockRrpv.set(set, way, 0);
      spared.add(way);
    },
    counters: () =>
      perCore(
        'meanCr',
        Array.from({ length: cores }, (_, core) => meanCr(core)),
      ),
  };
}
