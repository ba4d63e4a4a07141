import { isVictim, type Access } from '../../llc/access.ts';
import { flag, real } from '../parameters.ts';
import { bitsFor } from '../parts/bits.ts';
import { Rrpv } from '../parts/rrpv.ts';
import { SectorTable } from '../parts/sector-table.ts';
import { Share } from '../parts/share.ts';
import { definePolicy, type Geometry } from '../policy.ts';

const RRPV_BITS = 2;
const ART_WAYS = 16;
const ART_TAG_BITS = 11;
const SECTOR_LINES = 4;
/** One set of the ART in so many keeps the PC of each line, and trains the PCRT. */
const SAMPLING_PERIOD = 4;
const PC_BITS = 8;
const COUNTER_BITS = 10;
/** A PC whose reuse is clearly high or very low has one miss in so many remembered. */
const REMEMBERING_PERIOD = 8;

export const red = definePolicy({
  id: 'red',
  title: 'ReD',
  summary:
    'Over SRRIP, bypasses a line unless it has missed recently or its PC tends to bring lines that return.',
  citation: {
    kind: 'inproceedings',
    authors: ['Javier Díaz', 'Pablo Ibáñez', 'Teresa Monreal', 'Víctor Viñals', 'José M. Llabería'],
    title: 'ReD: A Policy Based on Reuse Detection for a Demanding Block Selection in Last-Level Caches',
    venue: '2nd Cache Replacement Championship (CRC-2)',
    year: 2017,
  },
  provenance: {
    code: true,
    check:
      'On ten programs with prefetching, it had the same demand misses as the championship entry on every one.',
  },
  parameters: {
    reach: real(
      1,
      1 / 64,
      16,
      "The lines that a core's address table can name, over its share of the LLC's.",
    ),
    pcTable: flag(
      true,
      'Whether the PC reuse table is used. Without it, only a second request stores a line.',
    ),
  },
  needs: { pcs: true, inclusion: ['non-inclusive', 'inclusive'] },
  notes: [
    'This is the championship entry. The design for an exclusive LLC is `reuse-detector`.',
    "The address table has the entry's 512 sets at 2 MiB a core, and scales with a core's share of the LLC.",
    'As in the entry, every eighth miss is remembered by count. A lone sequential stream can fall in step with that count, miss the sets that train, and stay trusted.',
    'A free way is always filled. Write-backs never bypass: one that misses is inserted as distant, and one that hits changes nothing.',
    'Storage includes the RRPVs: 31.9 KB a core at 2 MiB a core.',
  ],
  storageBits(geometry, { reach, pcTable }) {
    const sets = artSets(geometry, reach);
    const addresses = sets * (ART_WAYS * (ART_TAG_BITS + SECTOR_LINES) + bitsFor(ART_WAYS));
    const sampledPcs = Math.ceil(sets / SAMPLING_PERIOD) * ART_WAYS * SECTOR_LINES * PC_BITS;
    const pcs = pcTable ? sampledPcs + (2 << PC_BITS) * COUNTER_BITS : 0;
    return geometry.sets * geometry.ways * RRPV_BITS + geometry.cores * (addresses + pcs);
  },
  create(context, { reach, pcTable }) {
    const rrpv = new Rrpv(context.sets, context.ways, RRPV_BITS);
    const detectors = Array.from(
      { length: context.cores },
      () => new ReuseDetector(artSets(context, reach), pcTable),
    );
    return {
      hit(access, way) {
        if (!isVictim(access)) rrpv.set(access.set, way, 0);
      },
      bypass: (access, setIsFull) => !isVictim(access) && !detectors[access.core].admits(access) && setIsFull,
      victim: (access) => rrpv.victim(access.set),
      fill: (access, way) => rrpv.set(access.set, way, isVictim(access) ? rrpv.distant : rrpv.distant - 1),
      protect: (set, way) => rrpv.set(set, way, 0),
      counters: () =>
        Object.fromEntries(
          detectors.flatMap(({ byAddress, byPc }, core) => [
            [`admittedByAddress.core${core}`, byAddress.value()],
            [`admittedByPc.core${core}`, byPc.value()],
          ]),
        ),
    };
  },
});

function artSets({ sets, ways, cores }: Geometry, reach: number): number {
  return Math.ceil((reach * sets * ways) / (cores * ART_WAYS * SECTOR_LINES));
}

/** One core's address reuse table (ART) of recent misses, and its PC reuse table (PCRT). */
class ReuseDetector {
  readonly byAddress = new Share();
  readonly byPc = new Share();
  private readonly sets: number;
  private readonly usesPcs: boolean;
  private readonly table: SectorTable;
  private readonly pcs: Uint8Array;
  /** Every PC starts out trusted. */
  private readonly reused = new Uint16Array(1 << PC_BITS).fill(3);
  private readonly notReused = new Uint16Array(1 << PC_BITS);
  private misses = 0;

  constructor(sets: number, usesPcs: boolean) {
    this.sets = sets;
    this.usesPcs = usesPcs;
    this.table = new SectorTable(sets, ART_WAYS);
    this.pcs = new Uint8Array(sets * ART_WAYS * SECTOR_LINES);
  }

  /** Learns from a miss, and says whether its line should be stored. */
  admits(access: Access): boolean {
    const sector = access.lineLow >>> 2;
    const line = access.lineLow & (SECTOR_LINES - 1);
    const set = sector % this.sets;
    const tag = (sector / this.sets) & ((1 << ART_TAG_BITS) - 1);
    const pc = (access.pc >>> 2) & ((1 << PC_BITS) - 1);
    this.misses = (this.misses + 1) % REMEMBERING_PERIOD;

    let entry = this.table.find(set, tag);
    const isRepeat = entry >= 0 && this.table.has(entry, line);
    if (isRepeat && this.trains(set)) {
      this.count(this.reused, this.pcs[entry * SECTOR_LINES + line]);
      // Forgotten, so that it counts only once.
      this.table.remove(entry, line);
    } else if (!isRepeat && (this.misses === 0 || this.isUncertain(pc))) {
      if (entry < 0) entry = this.replaceOldest(set, tag);
      this.table.add(entry, line);
      this.pcs[entry * SECTOR_LINES + line] = pc;
    }
    const isTrusted = !isRepeat && this.hasHighReuse(pc);
    this.byAddress.record(isRepeat);
    this.byPc.record(isTrusted);
    return isRepeat || isTrusted;
  }

  /** At least one line in 4 returns. */
  private hasHighReuse(pc: number): boolean {
    return this.usesPcs && this.reused[pc] * 3 >= this.notReused[pc];
  }

  /** Fewer return, but more than one in 65. */
  private isUncertain(pc: number): boolean {
    return !this.hasHighReuse(pc) && this.reused[pc] * 64 > this.notReused[pc];
  }

  private trains(set: number): boolean {
    return this.usesPcs && set % SAMPLING_PERIOD === 0;
  }

  private replaceOldest(set: number, tag: number): number {
    const { table } = this;
    const entry = table.oldest(set);
    for (let line = 0; this.trains(set) && line < SECTOR_LINES; line++) {
      if (table.has(entry, line)) this.count(this.notReused, this.pcs[entry * SECTOR_LINES + line]);
    }
    return table.replaceOldest(set, tag);
  }

  /** When either of a PC's counters overflows, both are halved. */
  private count(counters: Uint16Array, pc: number): void {
    if (++counters[pc] < 1 << COUNTER_BITS) return;
    this.reused[pc] >>= 1;
    this.notReused[pc] >>= 1;
  }
}
