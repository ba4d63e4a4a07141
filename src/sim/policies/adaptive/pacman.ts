import { isDemand, PREFETCH, type Access } from '../../llc/access.ts';
import { choice, type ValuesOf } from '../parameters.ts';
import { BimodalDuel, DUEL_PARAMETERS } from '../parts/bimodal-duel.ts';
import { placeLeaders } from '../parts/duel.ts';
import { perCore } from '../parts/quotas.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { SaturatingCounters } from '../parts/saturating-counters.ts';
import { definePolicy, type PolicyContext } from '../policy.ts';

const RRPV_BITS = 2;
/** The rivals of PACMan-DYN. None promotes a line that a prefetch hits. */
const SRRIP_H = 0;
const SRRIP_HM = 1;
const BRRIP_H = 2;
const RIVALS = 3;

const parameters = {
  variant: choice(
    'dyn',
    ['dyn', 'm', 'h', 'hm'],
    "Over DRRIP, M inserts a prefetch's line as distant, H leaves a line that a prefetch hits as it is, and HM does both. DYN duels SRRIP with H, SRRIP with HM and BRRIP with H.",
  ),
  ...DUEL_PARAMETERS,
};
type Values = ValuesOf<typeof parameters>;

export const pacman = definePolicy({
  id: 'pacman',
  title: 'PACMan',
  summary:
    'DRRIP that does not let prefetches promote lines, and duels over inserting their lines as distant.',
  citation: {
    kind: 'inproceedings',
    authors: ['Carole-Jean Wu', 'Aamer Jaleel', 'Margaret Martonosi', 'Simon C. Steely Jr.', 'Joel Emer'],
    title: 'PACMan: Prefetch-Aware Cache Management for High Performance Caching',
    venue: 'International Symposium on Microarchitecture (MICRO)',
    year: 2011,
  },
  provenance: {
    description: 'its abstract and two public C++ versions by others',
    check:
      "On ten programs with prefetching, its mean demand misses were 14.0% below those of Jain's version. That replaces lines while ways are free, gives every write-back RRPV 2, counts prefetches in the duel and draws its leader sets at random. With the first three as here, they were 8.9% below, and with evenly spread leaders too, 0.6%.",
  },
  parameters,
  randomised: true,
  notes: [
    "Each core has its own duel. In `dyn`, a core's demand miss in one of its leader sets adds 2 to that rival's counter and takes 1 from each of the others. The least counter wins, and the first of a tie.",
    'A write-back counts as any other hit or fill, as in `drrip`, so that the two differ only over prefetches. Without prefetching, `m`, `h` and `hm` are `tadrrip`.',
    "A prefetch is one from a private cache or from the LLC's own prefetcher.",
  ],
  refuse({ sets, cores }, { variant }) {
    const groups = cores * (variant === 'dyn' ? RIVALS : 2);
    return sets < groups
      ? `needs at least ${groups} sets for its leader sets, and this LLC has ${sets}`
      : undefined;
  },
  storageBits: ({ sets, ways, cores }, { variant, selectorBits }) =>
    sets * ways * RRPV_BITS + cores * (variant === 'dyn' ? RIVALS : 1) * selectorBits,
  create(context, values) {
    const { variant } = values;
    const rrpv = new Rrpv(context.sets, context.ways, RRPV_BITS);
    const duel =
      variant === 'dyn' ? new PrefetchDuel(context, values) : new BimodalDuel(context, values, true);
    const demotesPrefetches = variant === 'm' || variant === 'hm';
    const prefetchesPromote = variant === 'm';
    return {
      observe: (access, way) => duel.observe(access, way),
      hit(access, way) {
        if (prefetchesPromote || access.kind !== PREFETCH) rrpv.set(access.set, way, 0);
      },
      victim: (access) => rrpv.victim(access.set),
      fill(access, way) {
        const isDistant = (demotesPrefetches && access.kind === PREFETCH) || duel.insertsLow(access);
        rrpv.set(access.set, way, isDistant ? rrpv.distant : rrpv.distant - 1);
      },
      protect: (set, way) => rrpv.set(set, way, 0),
      counters: () => duel.counters(),
    };
  },
});

/** PACMan-DYN's set duelling monitors: three groups of leader sets and three counters for each core. */
class PrefetchDuel {
  private readonly context: PolicyContext;
  private readonly epsilon: number;
  /** Each set's `core * RIVALS + rival`, which is also its counter, or -1. */
  private readonly roles: Int16Array;
  private readonly misses: SaturatingCounters;
  private readonly winners: Uint8Array;

  constructor(context: PolicyContext, { leaders, selectorBits: bits, epsilon }: Values) {
    const count = context.cores * RIVALS;
    this.context = context;
    this.epsilon = epsilon;
    this.roles = placeLeaders(context.sets, count, leaders);
    this.misses = new SaturatingCounters({ count, bits, initial: 2 ** (bits - 1) });
    this.winners = new Uint8Array(context.cores).fill(SRRIP_H);
  }

  observe(access: Access, way: number): void {
    const led = this.rivalLed(access);
    if (way >= 0 || led < 0 || !isDemand(access)) return;
    const first = access.core * RIVALS;
    let winner = 0;
    for (let rival = 0; rival < RIVALS; rival++) {
      this.misses.add(first + rival, rival === led ? RIVALS - 1 : -1);
      if (this.misses.get(first + rival) < this.misses.get(first + winner)) winner = rival;
    }
    this.winners[access.core] = winner;
  }

  insertsLow(access: Access): boolean {
    const led = this.rivalLed(access);
    const rival = led >= 0 ? led : this.winners[access.core];
    if (rival === BRRIP_H) return !this.context.random.chance(this.epsilon);
    return rival === SRRIP_HM && access.kind === PREFETCH;
  }

  counters(): Record<string, number> {
    return perCore('winner', this.winners);
  }

  /** The rival that the set leads for the access's core, or a negative number. */
  private rivalLed({ set, core }: Access): number {
    const rival = this.roles[set] - core * RIVALS;
    return rival < RIVALS ? rival : -1;
  }
}
