import { isVictim } from '../../llc/access.ts';
import { flag, integer, real } from '../parameters.ts';
import { Lookahead } from '../parts/lookahead.ts';
import { PriorityStack } from '../parts/priority-stack.ts';
import { equalQuotas, perCore, refuseTooFewWays } from '../parts/quotas.ts';
import { Recency } from '../parts/recency.ts';
import { MONITOR_OVERFLOW, MONITOR_PARAMETERS, UtilityMonitor } from '../parts/utility-monitor.ts';
import { definePolicy } from '../policy.ts';

export const pipp = definePolicy({
  id: 'pipp',
  title: 'PIPP',
  summary:
    "Approaches UCP's partition without enforcing it: a line enters at its core's quota and climbs by hits.",
  citation: {
    kind: 'inproceedings',
    authors: ['Yuejian Xie', 'Gabriel H. Loh'],
    title: 'PIPP: Promotion/Insertion Pseudo-Partitioning of Multi-Core Shared Caches',
    venue: 'International Symposium on Computer Architecture (ISCA)',
    year: 2009,
  },
  provenance: { description: 'Agriomallos (2015)' },
  revision: 2,
  parameters: {
    ...MONITOR_PARAMETERS,
    overflow: MONITOR_OVERFLOW,
    promotion: real(3 / 4, 0, 1, 'The probability that a hit moves a line up one place.'),
    detectStreams: flag(true, 'Whether streaming cores are found and held back.'),
    streamPromotion: real(1 / 128, 0, 1, 'The probability of promotion for a streaming core.'),
    streamMisses: integer(4095, 1, 1e9, 'A core streams if its monitor has this many misses in an epoch.'),
    streamMissRate: real(1 / 8, 0, 1, 'A core also streams if its monitor has this miss rate in an epoch.'),
  },
  randomised: true,
  notes: [
    'Quotas start equal, and no core streams in the first epoch. The counts that detect streams start again in each epoch.',
    'When every core streams, lines enter at the top, and are still promoted with the streaming probability.',
    'Only demand requests reach the monitors. A write-back that hits is not promoted.',
    "The storage is UCP's, as in Table 4.2 of Agriomallos's thesis. It leaves out the monitors' ranks and valid bits.",
    'The thesis does not say what a full 10-bit counter does, so all are halved. `counterOverflows` counts how often, and `counterBits=32` avoids it.',
  ],
  refuse: refuseTooFewWays,
  storageBits: (geometry, parameters) =>
    Recency.storageBits(geometry.sets, geometry.ways) +
    UtilityMonitor.storageBits({ ...geometry, ...parameters }),
  baseStorageBits: (geometry, parameters) => UtilityMonitor.stateBits({ ...geometry, ...parameters }),
  create({ sets, ways, cores, random }, parameters) {
    const { promotion, streamPromotion, epochCycles } = parameters;
    const stack = new PriorityStack(sets, ways);
    const monitor = new UtilityMonitor({ sets, ways, cores, ...parameters });
    const lookahead = new Lookahead(cores, ways);
    const quotas = equalQuotas(cores, ways);
    const streaming = new Uint8Array(cores);
    /** Priority 1 is the next victim. */
    const insertionPriority = quotas.slice();

    function isStreaming(core: number): boolean {
      const misses = monitor.misses[core];
      if (!parameters.detectStreams || misses === 0) return false;
      return (
        misses >= parameters.streamMisses || misses / monitor.accesses[core] >= parameters.streamMissRate
      );
    }

    return {
      observe: (access) => monitor.observe(access),
      hit(access, way) {
        if (isVictim(access) || !random.chance(streaming[access.core] ? streamPromotion : promotion)) return;
        stack.moveTo(access.set, way, Math.min(ways - 1, stack.positionOf(access.set, way) + 1));
      },
      victim: (access) => stack.wayAt(access.set, 0),
      fill: (access, way) => stack.moveTo(access.set, way, insertionPriority[access.core] - 1),
      protect: (set, way) => stack.moveTo(set, way, ways - 1),
      epochCycles,
      endEpoch() {
        lookahead.allocate(monitor.hits, quotas);
        streaming.set(streaming.map((_, core) => +isStreaming(core)));
        const streams = streaming.reduce((sum, bit) => sum + bit, 0);
        insertionPriority.set(quotas.map((quota, core) => (streaming[core] ? streams : quota)));
        if (streams === cores) insertionPriority.fill(ways);
        monitor.halve();
      },
      counters: () => ({
        ...perCore('ways', quotas),
        ...perCore('streaming', streaming),
        counterOverflows: monitor.overflows,
      }),
    };
  },
});
