import { isDemand, isVictim } from '../../llc/access.ts';
import { integer } from '../parameters.ts';
import { perCore } from '../parts/quotas.ts';
import { Recency } from '../parts/recency.ts';
import { SampledSets, UNSAMPLED } from '../parts/sampler.ts';
import { SparedWays } from '../parts/spared.ts';
import { definePolicy } from '../policy.ts';

export const acr = definePolicy({
  id: 'acr',
  title: 'ACR',
  summary:
    "Ages each core's lines by that core's own accesses, and evicts the line nearest its core's longest hit gap.",
  citation: {
    kind: 'inproceedings',
    authors: ['Tripti S. Warrier', 'B. Anupama', 'Madhu Mutyam'],
    title: 'An Application-Aware Cache Replacement Policy for Last-Level Caches',
    venue: 'International Conference on Architecture of Computing Systems (ARCS)',
    year: 2013,
  },
  provenance: { paper: true },
  parameters: {
    bits: integer(4, 1, 16, 'The width of the hit-gap counters, HG.'),
    intervalBits: integer(12, 1, 30, 'An interval lasts 2 to this power of misses.'),
    monitors: integer(
      128,
      0,
      65536,
      'Sets whose lines get the longest life. At most one set in eight is one.',
    ),
  },
  notes: [
    "The paper's 4-bit counters suit programs whose hit gaps end by 16. With longer gaps many lines saturate and lose their order, and it can be slower than LRU: raise `bits`.",
    'A hit gap counts the accesses between two uses, so it is read before the access ages the set. A victim is chosen after.',
    'Each predicted gap starts at the maximum. After intervals without hits it is the maximum, then 0, then half the maximum, then 0, and so on.',
    "A hit counts for the core that brought the line. Among one core's equal lines, the leftmost is the victim.",
    'A write-back that hits changes nothing, and one that misses ages the set like any access. Only demand requests set hit gaps and end intervals.',
  ],
  storageBits: ({ sets, ways, cores }, { bits, intervalBits }) =>
    sets * ways * bits + Recency.storageBits(sets, cores) + cores * (2 * bits + 1) + intervalBits,
  create({ sets, ways, cores, lines }, { bits, intervalBits, monitors }) {
    const { owner } = lines;
    const maxGap = (1 << bits) - 1;
    const monitorSets = new SampledSets(sets, Math.min(monitors, sets >> 3));
    const coreRecency = new Recency(sets, cores);
    const spared = new SparedWays(ways);
    // HG is the count of its core's accesses to the set since a line's last use, which ages a set in one step.
    const accesses = new Float64Array(sets * cores);
    const lastUse = new Float64Array(sets * ways);
    const predictedGap = new Int32Array(cores).fill(maxGap);
    const shadowGap = new Int32Array(cores);
    const hitFlag = new Uint8Array(cores);
    const hitlessIntervals = new Int32Array(cores);
    let misses = 0;
    let intervals = 0;

    const hitGap = (set: number, slot: number): number =>
      Math.min(maxGap, accesses[set * cores + owner[slot]] - lastUse[slot]);

    const restart = (set: number, way: number): void => {
      lastUse[set * ways + way] = accesses[set * cores + owner[set * ways + way]];
    };

    // Figure 4(b).
    const endInterval = (): void => {
      for (let core = 0; core < cores; core++) {
        const hitless = (hitlessIntervals[core] = hitFlag[core] ? 0 : hitlessIntervals[core] + 1);
        if (hitless === 0) predictedGap[core] = Math.min(maxGap, shadowGap[core] + 1);
        else if (hitless === 1) predictedGap[core] = maxGap;
        else predictedGap[core] = hitless % 2 === 0 ? 0 : maxGap >> 1;
      }
      shadowGap.fill(0);
      hitFlag.fill(0);
      misses = 0;
      intervals++;
    };

    return {
      observe(access, way) {
        const { set, core } = access;
        if (way >= 0 && isVictim(access)) return;
        if (way >= 0 && isDemand(access)) {
          const slot = set * ways + way;
          shadowGap[owner[slot]] = Math.max(shadowGap[owner[slot]], hitGap(set, slot));
          hitFlag[owner[slot]] = 1;
        }
        accesses[set * cores + core]++;
        coreRecency.makeMostRecent(set, core);
        if (way < 0 && isDemand(access) && ++misses === 1 << intervalBits) endInterval();
      },
      hit(access, way) {
        if (!isVictim(access)) restart(access.set, way);
      },
      victim({ set }) {
        const monitored = monitorSets.sampleOf(set) !== UNSAMPLED;
        let victim = 0;
        let victimCore = 0;
        let shortest = maxGap + 1;
        for (let way = 0; way < ways; way++) {
          const core = owner[set * ways + way];
          const life = (monitored ? maxGap : predictedGap[core]) - hitGap(set, set * ways + way);
          if (life > shortest || spared.has(way)) continue;
          if (life < shortest || coreRecency.stamp(set, core) < coreRecency.stamp(set, victimCore)) {
            victim = way;
            victimCore = core;
            shortest = life;
          }
        }
        return victim;
      },
      fill(access, way) {
        restart(access.set, way);
        spared.clear();
      },
      // Restarting the line's counter would shorten the hit gap that it goes on to show.
      protect: (_, way) => spared.add(way),
      completedEpochs: () => intervals,
      counters: () => perCore('predictedGap', predictedGap),
    };
  },
});
