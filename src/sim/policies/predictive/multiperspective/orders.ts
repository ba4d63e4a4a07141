import { Rrpv } from '../../parts/rrpv.ts';
import type { PolicyContext } from '../../policy.ts';

/** The replacement state under the predictor. Position 0 is the safest, and 3 the next victim. */
export interface Order {
  place(set: number, way: number, position: number): void;
  promote(set: number, way: number): void;
  /** Whether a promotion would change nothing, which is how a burst of hits shows. */
  isPromoted(set: number, way: number): boolean;
  victim(set: number): number;
}

/** Minimal disturbance placement and promotion (MDPP), on the bits of tree PLRU. `ways` is a power of two. */
export function mdppOrder({ sets, ways }: PolicyContext): Order {
  // Node 1 is the root, node n has children 2n and 2n + 1, and a way is leaf `ways + way`.
  const pointsAt = new Uint8Array(sets * ways);
  const levels = Math.log2(ways);
  const isPointedAt = (set: number, node: number): boolean =>
    node > 1 && pointsAt[set * ways + (node >> 1)] === (node & 1);
  return {
    /** Position 2 has the lower half of its path pointing at it, and the upper half away. */
    place(set, way, position) {
      const toward = position === 3 ? levels : position === 2 ? levels >> 1 : 0;
      for (let node = ways + way, level = 0; node > 1; node >>= 1, level++) {
        pointsAt[set * ways + (node >> 1)] = (node & 1) ^ +(level >= toward);
      }
    },
    /** Turns the bits away from the line, from the leaf up to the first that is so already. */
    promote(set, way) {
      for (let node = ways + way; isPointedAt(set, node); node >>= 1) pointsAt[set * ways + (node >> 1)] ^= 1;
    },
    isPromoted: (set, way) => !isPointedAt(set, ways + way),
    victim(set) {
      let node = 1;
      while (node < ways) node = 2 * node + pointsAt[set * ways + node];
      return node - ways;
    },
  };
}

/** SRRIP whose victim is any of the distant lines. A position is an RRPV. */
export function rripOrder({ sets, ways, random }: PolicyContext): Order {
  const rrpv = new Rrpv(sets, ways, 2);
  const distantWays = new Int32Array(ways);
  return {
    place: (set, way, position) => rrpv.set(set, way, position),
    promote: (set, way) => rrpv.set(set, way, 0),
    isPromoted: (set, way) => rrpv.get(set, way) === 0,
    victim(set) {
      let count = 0;
      for (let way = rrpv.victim(set); way < ways; way++) {
        if (rrpv.get(set, way) === rrpv.distant) distantWays[count++] = way;
      }
      return distantWays[random.below(count)];
    },
  };
}
