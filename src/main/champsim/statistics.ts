// What the text and the JSON outputs have in common, and how it becomes counts.
import type { ChampSimCore, ChampSimRun } from '../../shared/champsim/schema.ts';
import { InputError } from '../../shared/input-error.ts';
import { traceName } from '../traces/identity.ts';

/** One core's share of a cache. */
export interface CacheStatistics {
  /** By ChampSim's name for the type, with WRITE for WRITEBACK. */
  readonly types: Record<string, { readonly hits: number; readonly misses: number }>;
  missLatencyCycles?: number;
  prefetches?: [issued: number, used: number];
}

export interface CoreStatistics {
  instructions: number;
  cycles: number;
  branchMispredictions?: number;
  llc?: CacheStatistics;
  l2?: CacheStatistics;
}

export interface Statistics {
  /** As ChampSim was given them. */
  readonly traces: readonly string[];
  readonly warmup?: number;
  readonly instructions?: number;
  /** Each core's own window, and everything until the last core had finished. */
  readonly windows: readonly CoreStatistics[];
  readonly wholes: readonly (CoreStatistics | undefined)[];
  readonly dram?: ChampSimRun['dram'];
}

/** One run, before it is known what policy it had. */
export interface Output extends Pick<Statistics, 'traces'> {
  readonly path: string;
  /** The window that was asked for. A core retires a few more. */
  readonly instructions: number;
  readonly run: Omit<ChampSimRun, 'policy' | 'file'>;
}

export function unreadable(cause: string): InputError {
  return new InputError('champsim-output-unreadable', cause);
}

export function outputOf(path: string, statistics: Statistics): Output {
  const { traces, windows, wholes, warmup, dram } = statistics;
  if (traces.length !== windows.length)
    throw unreadable(`it names ${traces.length} traces, and has the results of ${windows.length} cores`);
  // Since 2024 a cache's counts for a core go on until the last core has finished, whatever their heading says.
  const typesOf = (core?: CoreStatistics): string | undefined => JSON.stringify(core?.llc?.types);
  const countedOn = windows.every((window, core) => typesOf(window) === typesOf(wholes[core]));
  const scales = windows.map(({ instructions }, core) =>
    countedOn ? Math.min(1, instructions / (wholes[core]?.instructions ?? 0)) : 1,
  );
  const cores = windows.map((window, core) =>
    coreOf(traceName(traces[core].replaceAll('\\', '/')), window, scales[core], core),
  );
  const fewest = Math.min(...cores.map((core) => core.instructions));
  const llcPrefetches = issued(windows[0].llc);
  return {
    path,
    traces,
    instructions: statistics.instructions ?? (fewest > 1000 ? fewest - (fewest % 10) : fewest),
    run: { warmup, cores, llcPrefetches, dram, isScaled: scales.some((scale) => scale < 1) || undefined },
  };
}

function coreOf(trace: string, window: CoreStatistics, scale: number, core: number): ChampSimCore {
  const { instructions, cycles, branchMispredictions, llc, l2 } = window;
  if (!(instructions > 0 && cycles > 0)) throw unreadable(`CPU ${core} has no instructions or no cycles`);
  if (!llc?.types.LOAD || !llc.types.RFO)
    throw unreadable(`it has no LOAD and RFO counts of a cache named LLC for CPU ${core}. Was it cut short?`);
  const total = ({ types }: CacheStatistics, names: string[], ...outcomes: ('hits' | 'misses')[]): number =>
    Math.round(
      scale *
        names
          .flatMap((name) => outcomes.map((outcome) => types[name]?.[outcome] ?? 0))
          .reduce((a, b) => a + b),
    );
  const demand = ['LOAD', 'RFO'];
  return {
    trace,
    instructions,
    cycles,
    hits: total(llc, demand, 'hits'),
    misses: total(llc, demand, 'misses'),
    writebacks: total(llc, ['WRITE'], 'hits', 'misses'),
    walkHits: total(llc, ['TRANSLATION'], 'hits') || undefined,
    walkMisses: total(llc, ['TRANSLATION'], 'misses') || undefined,
    prefetchMisses: total(llc, ['PREFETCH'], 'misses') || undefined,
    missLatencyCycles: llc.missLatencyCycles,
    privateMisses: l2 && total(l2, demand, 'misses'),
    branchMispredictions,
    l2Prefetches: issued(l2, scale),
  };
}

function issued(cache: CacheStatistics | undefined, scale = 1): [number, number] | undefined {
  const [count, used] = cache?.prefetches ?? [0, 0];
  return count > 0 ? [Math.round(scale * count), Math.round(scale * used)] : undefined;
}
