import type { RunResult } from '../result.ts';
import { someOf } from '../some-of.ts';

/** A workload, with something that identifies each run that it is made of: one, or one for each slice. */
export interface Composition {
  readonly name: string;
  readonly parts: readonly string[];
}

/** A sentence if some run is in several of the workloads, so that their mean weighs it more than once. */
export function overlapsAmong(workloads: readonly Composition[]): string[] {
  const holders = new Map<string, Composition>();
  const pairs = new Set<string>();
  for (const workload of workloads) {
    for (const part of workload.parts) {
      const first = holders.get(part) ?? workload;
      holders.set(part, first);
      if (first.name !== workload.name) pairs.add(relation(first, workload));
    }
  }
  if (pairs.size === 0) return [];
  return [`Workloads overlap, so means count a program more than once: ${someOf(pairs)}.`];
}

export function overlapsIn(results: readonly RunResult[]): string[] {
  return overlapsAmong(
    results.map(({ workload, key, setup }) => ({
      name: workload,
      parts: setup.slices?.map((slice) => slice.key) ?? [key],
    })),
  );
}

function relation(...pair: [Composition, Composition]): string {
  const [smaller, larger] = pair.toSorted((a, b) => a.parts.length - b.parts.length);
  if (larger.parts.length === 1) return `${larger.name} is the same as ${smaller.name}`;
  return `${smaller.name} ${smaller.parts.length === 1 ? 'is a slice of' : 'shares a slice with'} ${larger.name}`;
}
