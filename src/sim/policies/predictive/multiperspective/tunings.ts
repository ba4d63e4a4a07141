/** What a feature reads. The last four are single bits, and `bias` is always 0. */
export const PC = 0;
export const ADDRESS = 1;
export const OFFSET = 2;
export const BIAS = 3;
export const BURST = 4;
export const INSERTION = 5;
export const LAST_MISS = 6;

/** What a feature's value is combined with, by exclusive-or. */
export const WITH_PC = 1;
export const WITH_PREFETCH = 2;
const WITH_BOTH = WITH_PC | WITH_PREFETCH;

export interface Feature {
  readonly source: number;
  /** A block is dead, to this feature, once it has fallen this deep in the sampler of a 16-way cache. */
  readonly depth: number;
  readonly firstBit: number;
  /** At most the 8 of a table's index. */
  readonly bits: number;
  /** For a PC: how many accesses ago. */
  readonly age: number;
  readonly mixes: number;
}

export interface Tuning {
  readonly features: readonly Feature[];
  /** For each core. */
  readonly sampledSets: number;
  /** The two confidences that duel to be the least at which a block bypasses. Ties go to the first. */
  readonly bypassFrom: readonly [number, number];
  /** A hit with more confidence than this is not promoted. */
  readonly promoteUpTo: number;
  /** The least confidence that is placed at each of positions 1 to 3, of which 3 is the next victim. */
  readonly placeFrom: readonly [number, number, number];
  /** The least confidence that counts as a prediction of death in training. */
  readonly deadFrom: number;
  /** Strictly between these, a right prediction trains too. */
  readonly unsure: readonly [number, number];
}

const field = (
  source: number,
  depth: number,
  firstBit: number,
  bits: number,
  mixes = 0,
  age = 0,
): Feature => ({ source, depth, firstBit, bits, age, mixes });
const bit = (source: number, depth: number, mixes = 0): Feature => field(source, depth, 0, 1, mixes);
const pc = (age: number, depth: number, firstBit: number, mixes = 0, bits = 8): Feature =>
  field(PC, depth, firstBit, bits, mixes, age);

const ONE_CORE = { sampledSets: 80, placeFrom: [35, 35, 44], deadFrom: 128, unsure: [-135, 109] } as const;
const SEVERAL_CORES = { promoteUpTo: 255, deadFrom: 0, unsure: [0, 0] } as const;

/** The championship entry's features and thresholds, which its authors found by search for each kind of machine. */
// prettier-ignore
export const TUNINGS: Record<'oneCore' | 'severalCores', Record<'plain' | 'prefetch', Tuning>> = {
  oneCore: {
    plain: {
      ...ONE_CORE, bypassFrom: [256, 56], promoteUpTo: 82,
      features: [
        pc(0, 17, 6, WITH_PC), pc(0, 17, 6, WITH_PC), pc(5, 16, 8), pc(10, 10, 1), pc(11, 7, 14),
        pc(14, 17, 6, WITH_PC), pc(16, 16, 3, WITH_PC),
        field(OFFSET, 10, 0, 6, WITH_PC), field(OFFSET, 15, 1, 5, WITH_PC),
        bit(INSERTION, 8, WITH_PC), bit(INSERTION, 16), bit(INSERTION, 16, WITH_PC), bit(INSERTION, 17, WITH_PC),
        bit(BIAS, 16), bit(BURST, 6), bit(LAST_MISS, 9),
      ],
    },
    prefetch: {
      ...ONE_CORE, bypassFrom: [48, 42], promoteUpTo: 178,
      features: [
        pc(0, 6, 5, WITH_BOTH), pc(0, 17, 6, WITH_PC), pc(2, 6, 4, WITH_PREFETCH, 7), pc(4, 6, 5, WITH_PC),
        field(ADDRESS, 11, 8, 8), field(ADDRESS, 16, 8, 8), field(ADDRESS, 17, 1, 8, WITH_PREFETCH),
        field(OFFSET, 8, 1, 5, WITH_PREFETCH), field(OFFSET, 14, 0, 7, WITH_PREFETCH),
        bit(INSERTION, 6, WITH_PC), bit(INSERTION, 15), bit(INSERTION, 16, WITH_PC),
        bit(BIAS, 13, WITH_PREFETCH), bit(BIAS, 17, WITH_BOTH),
        bit(BURST, 8, WITH_PREFETCH), bit(LAST_MISS, 15, WITH_PREFETCH),
      ],
    },
  },
  severalCores: {
    plain: {
      ...SEVERAL_CORES, sampledSets: 308 / 4, bypassFrom: [229, 27], placeFrom: [-Infinity, 12, 22],
      features: [
        pc(0, 12, 9, WITH_PREFETCH), pc(0, 12, 10, WITH_PC), pc(0, 14, 5, WITH_PC), pc(2, 12, 5, WITH_PREFETCH),
        pc(5, 10, 3, WITH_PC), pc(9, 16, 9, WITH_PC), pc(12, 6, 9, WITH_PC), pc(13, 10, 1, WITH_BOTH),
        field(ADDRESS, 2, 24, 8, WITH_PC), field(ADDRESS, 8, 4, 8, WITH_PREFETCH), field(ADDRESS, 8, 10, 8, WITH_PC),
        field(OFFSET, 13, 4, 0, WITH_PREFETCH), field(OFFSET, 14, 1, 3, WITH_BOTH),
        bit(INSERTION, 8, WITH_PREFETCH), bit(BIAS, 1), bit(LAST_MISS, 7, WITH_PC),
      ],
    },
    prefetch: {
      ...SEVERAL_CORES, sampledSets: 337 / 4, bypassFrom: [154, 100], placeFrom: [-Infinity, -Infinity, 20],
      features: [
        pc(0, 11, 7, WITH_PREFETCH), pc(5, 17, 1), pc(10, 14, 3, WITH_PREFETCH), pc(14, 8, 6, WITH_BOTH, 2),
        field(ADDRESS, 9, 2, 8, WITH_PREFETCH), field(ADDRESS, 15, 4, 8, WITH_PREFETCH),
        field(ADDRESS, 16, 3, 8, WITH_PREFETCH),
        field(OFFSET, 8, 2, 0, WITH_PREFETCH), field(OFFSET, 10, 0, 6, WITH_PC), field(OFFSET, 11, 2, 3),
        field(OFFSET, 15, 0, 7, WITH_BOTH),
        bit(INSERTION, 6), bit(INSERTION, 10, WITH_PREFETCH), bit(BIAS, 13, WITH_BOTH),
        bit(BURST, 16, WITH_PREFETCH), bit(LAST_MISS, 9),
      ],
    },
  },
};
