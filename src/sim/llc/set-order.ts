import type { Random } from '../random.ts';

/**
 * Another number for each set. Lines that shared a set still do, so only a policy that treats some sets apart from
 * the others, as leaders or samples, can tell.
 */
export function shuffledSets(sets: number, random: Random): Int32Array {
  const order = new Int32Array(sets);
  for (let set = 0; set < sets; set++) {
    const other = random.below(set + 1);
    order[set] = order[other];
    order[other] = set;
  }
  return order;
}
