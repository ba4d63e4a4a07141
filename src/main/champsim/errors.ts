import { sum } from '../../sim/metrics/multiprogram.ts';
import type { Pair } from './check.ts';

/** Below this, an error in MPKI is taken as a share of it, so that a handful of misses does not decide the worst. */
const LEAST_MPKI = 2.5;

export interface ErrorSize {
  readonly id: string;
  readonly label: string;
  /** How many errors it is of. */
  readonly count: number;
  readonly error: number;
}

const mean = (values: number[]): number => sum(values) / values.length;
const worst = (values: number[]): number => Math.max(...values);

/** The sizes of the errors, for what the runs have enough to tell. */
export function errorSummary(pairs: readonly Pair[]): ErrorSize[] {
  const [alone, mixed] = [pairs.filter(({ cores }) => cores === 1), pairs.filter(({ cores }) => cores > 1)];
  const mpkis = alone.flatMap(({ waybench, champsim: { mpki } }) =>
    mpki === undefined ? [] : (waybench.mpki! - mpki) / Math.max(mpki, LEAST_MPKI),
  );
  const speedups = alone.flatMap((pair) => {
    const baseline = baselineOf(pair, alone);
    return baseline ? (1 + pair.ipcError) / (1 + baseline.ipcError) - 1 : [];
  });
  const sizes = [
    ['ipc.mean', 'IPC, mean', mean, alone.map(({ ipcError }) => ipcError)],
    ['ipc.worst', 'IPC, worst', worst, alone.map(({ ipcError }) => ipcError)],
    ['mpki.mean', `MPKI (of ${LEAST_MPKI} where it is less), mean`, mean, mpkis],
    ['mpki.worst', `MPKI (of ${LEAST_MPKI} where it is less), worst`, worst, mpkis],
    ['speedup.mean', 'Speedup over LRU, mean', mean, speedups],
    ['mix.mean', 'IPC of a core in a mix, mean', mean, mixed.map(({ ipcError }) => ipcError)],
    ['mix.worst', 'IPC of a core in a mix, worst', worst, mixed.map(({ ipcError }) => ipcError)],
  ] as const;
  return sizes.flatMap(([id, label, combine, errors]) =>
    errors.length > 0 ? { id, label, count: errors.length, error: combine(errors.map(Math.abs)) } : [],
  );
}

/** The first run of LRU on the same trace and window, on this hierarchy or a variant of it. */
function baselineOf(pair: Pair, pairs: readonly Pair[]): Pair | undefined {
  const likeness = ({ trace, hierarchy, warmup, instructions }: Pair): string =>
    JSON.stringify([trace, hierarchy.split(' ')[0], warmup, instructions]);
  const found = pairs.find((other) => other.policy === 'lru' && likeness(other) === likeness(pair));
  return found === pair ? undefined : found;
}
