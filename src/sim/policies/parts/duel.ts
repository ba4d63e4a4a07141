import { scramble } from '../../random.ts';
import { SaturatingCounters } from './saturating-counters.ts';

export const FOLLOWER = -1;

export interface DuelOptions {
  readonly sets: number;
  /** Independent duels in one cache, such as one for each core. */
  readonly duels: number;
  /** Leader sets for each side of each duel. A small cache gets fewer, so that half its sets still follow. */
  readonly leaders: number;
  readonly selectorBits: number;
}

/** Set duelling between side 0 and side 1: leaders always play their side, and the rest follow the winner. */
export class SetDuel {
  private readonly roles: Int16Array;
  private readonly selectors: SaturatingCounters;

  constructor({ sets, duels, leaders, selectorBits }: DuelOptions) {
    const initial = 2 ** (selectorBits - 1) - 1;
    this.selectors = new SaturatingCounters({ count: duels, bits: selectorBits, initial });
    this.roles = placeLeaders(sets, 2 * duels, leaders);
  }

  /** For a policy's `refuse`. */
  static refuse(sets: number, duels: number): string | undefined {
    if (sets >= 2 * duels) return undefined;
    return `needs at least ${2 * duels} sets for its leader sets, and this LLC has ${sets}`;
  }

  /** The side that a set leads in a duel, or `FOLLOWER`. */
  leads(set: number, duel: number): number {
    const role = this.roles[set];
    return role >> 1 === duel ? role & 1 : FOLLOWER;
  }

  /** Counts a miss against the side that the set leads, if it leads any duel. */
  miss(set: number, cost = 1): void {
    const role = this.roles[set];
    if (role !== FOLLOWER) this.selectors.add(role >> 1, (role & 1) === 0 ? cost : -cost);
  }

  selector(duel: number): number {
    return this.selectors.get(duel);
  }

  /** The selector's top bit: the side with fewer misses. */
  winner(duel: number): number {
    return this.selectors.isHigh(duel) ? 1 : 0;
  }

  /** The side to play in a set. */
  side(set: number, duel: number): number {
    const led = this.leads(set, duel);
    return led === FOLLOWER ? this.winner(duel) : led;
  }
}

/**
 * Gives each set one of `groups` roles, or `FOLLOWER`. Each equal region of the cache has one leader of every
 * group, at an offset that differs between regions so that strided programs do not favour a group.
 */
export function placeLeaders(sets: number, groups: number, leaders: number): Int16Array {
  const roles = new Int16Array(sets).fill(FOLLOWER);
  const regions = Math.max(1, Math.min(leaders, Math.floor(sets / (2 * groups))));
  const regionSets = Math.floor(sets / regions);
  const spacing = Math.max(1, Math.floor(regionSets / groups));
  for (let region = 0; region < regions; region++) {
    const offset = scramble(region) >>> 1;
    for (let group = 0; group < groups; group++) {
      roles[region * regionSets + ((offset + group * spacing) % regionSets)] = group;
    }
  }
  return roles;
}
