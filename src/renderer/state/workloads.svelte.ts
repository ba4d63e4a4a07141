import { parseRule, type Clause } from '../../shared/analysis/rule.ts';
import { DEFAULT_HIERARCHY } from '../../shared/hierarchy/hierarchy.ts';
import { suitesOf } from '../../shared/project/presentation.ts';
import { peersOf } from '../../shared/project/references.ts';
import type { Mix } from '../../shared/project/schema.ts';
import { formatBytes } from '../../shared/quantity.ts';
import { matches, someOf } from '../words.ts';
import { activity } from './activity.svelte.ts';
import type { Named } from './items.ts';
import { session } from './session.svelte.ts';

const names = $derived(
  new Map((peersOf(session.project, 'traces') as Named[]).map(({ id, name }) => [id, name])),
);

/** Of a trace, a SimPoint group or a mix. */
export function workloadName(id: string): string {
  return names.get(id) ?? id;
}

const suites = $derived(suitesOf(session.project));
const groups = $derived(new Map(session.project.simPointGroups.map((group) => [group.id, group])));

export function suiteOf(id: string): string | undefined {
  return suites.get(id);
}

export function suiteNames(): string[] {
  return [...Map.groupBy(suites.values(), String).keys()];
}

/** Of a trace, or of a SimPoint group by its slices' weights. */
export function baselineMpki(id: string): number | undefined {
  const slices = groups.get(id)?.slices ?? [{ trace: id, weight: 1 }];
  const total = slices.reduce((sum, { weight }) => sum + weight, 0);
  const mpki = slices.reduce(
    (sum, { trace, weight }) => sum + (weight / total) * (activity.factsOf(trace)?.baselineMpki ?? NaN),
    0,
  );
  return Number.isNaN(mpki) ? undefined : mpki;
}

/** Where the traces' baseline MPKI was measured, such as "LRU on the reference preset (1 MiB LLC)". Empty if none has one. */
export function baselineMachines(traces: readonly { id: string }[] = session.project.traces): string {
  const machines = traces.flatMap(({ id }) => {
    const { baselineMpki, measuredOn, gpu } = activity.factsOf(id) ?? {};
    const surveyed = gpu
      ? 'the gpu preset'
      : `the reference preset (${formatBytes(DEFAULT_HIERARCHY.llc.size, ' ')} LLC)`;
    return baselineMpki === undefined ? [] : (measuredOn ?? surveyed);
  });
  return machines.length > 0 ? `LRU on ${someOf(machines)}` : '';
}

/** A search finds a name or a suite, unless it is a rule such as "mpki > 1". */
export function finder(search: string): (id: string, ...texts: string[]) => boolean {
  const clauses = mpkiRule(search);
  if (!clauses) return (id, ...texts) => matches(search, workloadName(id), suiteOf(id), ...texts);
  return (id) => clauses.every(({ holds }) => holds(baselineMpki(id) ?? NaN));
}

/** Before a run, the baseline's MPKI is all that is known. */
function mpkiRule(search: string): Clause[] | undefined {
  try {
    const clauses = parseRule(search);
    return clauses.every(({ metric, policy }) => metric.id === 'mpki' && !policy) ? clauses : undefined;
  } catch {
    return undefined;
  }
}

/** Where threads share memory, a trace that has several gets a core for each. */
export function coreCount({ cores, sharedAddressSpace }: Pick<Mix, 'cores' | 'sharedAddressSpace'>): number {
  return cores.reduce((sum, id) => sum + (sharedAddressSpace ? (activity.factsOf(id)?.threads ?? 1) : 1), 0);
}
