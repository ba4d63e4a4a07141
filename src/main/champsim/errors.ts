import { InputError } from '../../shared/input-error.ts';
import { unknownName } from '../../shared/suggest.ts';
import { sum } from '../../sim/metrics/multiprogram.ts';
import type { Pair } from './check.ts';

/** Below this, an error in MPKI is taken as a share of it, so that a handful of misses does not decide the worst. */
const LEAST_MPKI = 2.5;

type ErrorOf = (pair: Pair, all: readonly Pair[]) => number | number[] | undefined;

const mean = (values: number[]): number => sum(values) / values.length;
const worst = (values: number[]): number => Math.max(...values);
const ipc: ErrorOf = ({ ipcError }) => ipcError;
const mpki: ErrorOf = ({ waybench, champsim }) =>
  champsim.mpki === undefined
    ? undefined
    : (waybench.mpki! - champsim.mpki) / Math.max(champsim.mpki, LEAST_MPKI);

const likeness = (pair: Pair): string =>
  JSON.stringify([pair.workload, pair.trace, pair.machine, pair.warmup, pair.instructions]);

/** For each earlier policy on the same workload, window and hierarchy: 1 if the simulators order the two differently. */
const ranks: ErrorOf = (pair, all) =>
  all
    .slice(0, all.indexOf(pair))
    .filter(
      (other) =>
        other.hierarchy === pair.hierarchy &&
        likeness(other) === likeness(pair) &&
        other.policy !== pair.policy,
    )
    .map(
      (other) => +((pair.waybench.ipc - other.waybench.ipc) * (pair.champsim.ipc - other.champsim.ipc) < 0),
    );

/** Over the first run of LRU on the same workload, window and machine. */
const speedup: ErrorOf = (pair, all) => {
  const baseline = all.find((other) => other.policy === 'lru' && likeness(other) === likeness(pair));
  return baseline && baseline !== pair ? (1 + pair.ipcError) / (1 + baseline.ipcError) - 1 : undefined;
};

/** Those whose ids start with `mix` are of the cores of mixes, and the others of programs that ran alone. */
const MEASURES: Readonly<Record<string, [label: string, of: ErrorOf, combine: typeof mean]>> = {
  'ipc.mean': ['IPC, mean', ipc, mean],
  'ipc.worst': ['IPC, worst', ipc, worst],
  'mpki.mean': [`MPKI (of ${LEAST_MPKI} if less), mean`, mpki, mean],
  'mpki.worst': [`MPKI (of ${LEAST_MPKI} if less), worst`, mpki, worst],
  speedup: ['Speedup over LRU, mean', speedup, mean],
  ranks: ['Pairs of policies ranked otherwise', ranks, mean],
  'mix.mean': ['IPC of a core in a mix, mean', ipc, mean],
  'mix.worst': ['IPC of a core in a mix, worst', ipc, worst],
  'mix.speedup': ['Speedup of a core in a mix, mean', speedup, mean],
};

/** The size of one kind of error, over some machines' runs. */
export interface ErrorSize {
  readonly machines: readonly string[];
  readonly id: string;
  readonly label: string;
  /** How many errors it is of. */
  readonly count: number;
  readonly error: number;
  readonly limit?: number;
}

export type Limit = Pick<ErrorSize, 'id'> & { readonly machines?: readonly string[]; readonly limit: number };

/** Such as `ipc.mean=5%`, or `prefetch+spp:ipc.worst=15%` for some machines alone. */
export function parseLimit(text: string): Limit {
  const [, machines, id, percent] = /^(?:(.+):)?([^:=]+)=(\d+(?:\.\d+)?)%$/.exec(text) ?? [];
  if (!id) throw new InputError('invalid-value', `write a limit as in ipc.mean=5%, not "${text}"`, { text });
  if (!Object.hasOwn(MEASURES, id)) throw unknownName('error', id, Object.keys(MEASURES));
  return { machines: machines?.split('+'), id, limit: Number(percent) / 100 };
}

/** Each machine's errors, as far as its runs tell them, and then those that only a limit asks for. */
export function errorSummary(pairs: readonly Pair[], limits: readonly Limit[] = []): ErrorSize[] {
  const all = [...new Set(pairs.map(({ machine }) => machine))];
  const sizeOf = (machines: readonly string[], id: string): ErrorSize[] => {
    const [label, of, combine] = MEASURES[id];
    const chosen = pairs.filter(
      ({ machine, cores }) => machines.includes(machine) && cores > 1 === id.startsWith('mix'),
    );
    const errors = chosen.flatMap((pair) => of(pair, chosen) ?? []).map(Math.abs);
    return errors.length > 0 ? [{ machines, id, label, count: errors.length, error: combine(errors) }] : [];
  };
  const usual = all.flatMap((machine) => Object.keys(MEASURES).flatMap((id) => sizeOf([machine], id)));
  const limited = limits.map(({ machines = all, id, limit }): ErrorSize => {
    const [size] = machines.every((machine) => all.includes(machine)) ? sizeOf(machines, id) : [];
    if (size) return { ...size, limit };
    throw new InputError(
      'limit-unmeasured',
      `no run tells ${id} on ${machines.join('+')}, which has a limit`,
      { id, machines },
    );
  });
  return [...new Map([...usual, ...limited].map((size) => [`${size.machines} ${size.id}`, size])).values()];
}
