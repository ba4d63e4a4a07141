import { isVictim } from '../../llc/access.ts';
import { choice } from '../parameters.ts';
import { bestAllocation, Lookahead } from '../parts/lookahead.ts';
import { equalQuotas, ownerBits, perCore, QuotaEnforcer, refuseTooFewWays } from '../parts/quotas.ts';
import { Recency } from '../parts/recency.ts';
import { MONITOR_OVERFLOW, MONITOR_PARAMETERS, UtilityMonitor } from '../parts/utility-monitor.ts';
import { definePolicy } from '../policy.ts';

export const ucp = definePolicy({
  id: 'ucp',
  title: 'UCP',
  summary:
    'Measures what each core would gain from each further way, and partitions the ways to gain the most.',
  citation: {
    kind: 'inproceedings',
    authors: ['Moinuddin K. Qureshi', 'Yale N. Patt'],
    title:
      'Utility-Based Cache Partitioning: A Low-Overhead, High-Performance, Runtime Mechanism to Partition Shared Caches',
    venue: 'International Symposium on Microarchitecture (MICRO)',
    year: 2006,
  },
  provenance: { description: 'Agriomallos (2015)' },
  revision: 2,
  parameters: {
    ...MONITOR_PARAMETERS,
    overflow: MONITOR_OVERFLOW,
    allocation: choice('lookahead', ['lookahead', 'greedy', 'exhaustive'], 'How the ways are shared out.'),
  },
  notes: [
    'Quotas start equal, every core keeps at least one way, and ties go to the lowest core.',
    'Only demand requests reach the monitors. A write-back that hits leaves the rank alone.',
    "The widths of tags and counters, and the storage (352,896 bits for 4 cores and 4 MiB), are those of Table 4.2 in Agriomallos's thesis. It includes the LRU ranks, and leaves out each line's owner and the monitors' ranks and valid bits.",
    'The thesis does not say what a full 10-bit counter does, so all are halved. `counterOverflows` counts how often, and `counterBits=32` avoids it.',
  ],
  refuse: refuseTooFewWays,
  storageBits: (geometry, parameters) =>
    Recency.storageBits(geometry.sets, geometry.ways) +
    UtilityMonitor.storageBits({ ...geometry, ...parameters }),
  baseStorageBits: (geometry, parameters) =>
    ownerBits(geometry) + UtilityMonitor.stateBits({ ...geometry, ...parameters }),
  create(context, parameters) {
    const { sets, ways, cores } = context;
    const { allocation, epochCycles } = parameters;
    const recency = new Recency(sets, ways);
    const monitor = new UtilityMonitor({ sets, ways, cores, ...parameters });
    const enforcer = new QuotaEnforcer(context, recency, 'others');
    const lookahead = new Lookahead(cores, ways, allocation === 'greedy' ? 1 : ways);
    const quotas = equalQuotas(cores, ways);
    return {
      observe: (access) => monitor.observe(access),
      hit(access, way) {
        if (!isVictim(access)) recency.makeMostRecent(access.set, way);
      },
      victim: (access) => enforcer.victim(access, quotas),
      fill: (access, way) => recency.makeMostRecent(access.set, way),
      protect: (set, way) => recency.makeMostRecent(set, way),
      epochCycles,
      endEpoch() {
        if (allocation === 'exhaustive') quotas.set(bestAllocation(monitor.hits, cores, ways));
        else lookahead.allocate(monitor.hits, quotas);
        monitor.halve();
      },
      counters: () => ({ ...perCore('ways', quotas), counterOverflows: monitor.overflows }),
    };
  },
});
