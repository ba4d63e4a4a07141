import { InputError } from '../input-error.ts';
import type { RunResult } from '../result.ts';
import { shortNames } from '../workload-names.ts';
import type { Comparison, Contender } from './comparison.ts';
import type { Metric } from './metrics.ts';
import { arranged, byName, valueOn } from './selection.ts';
import { estimate } from './statistics.ts';
import { cellsOf, commonColumns, meanOf, summaryOf, type Summary } from './summary.ts';

/** The metrics that one core of a mix has, with the names that they take there. */
export const PROGRAM_METRICS: Readonly<Record<string, string | undefined>> = {
  speedup: undefined,
  throughput: undefined,
  maxSlowdown: 'Slowdown',
  mpki: undefined,
  missReduction: undefined,
  missRate: undefined,
  accesses: undefined,
  traffic: undefined,
  relativeTraffic: undefined,
  dramReadMiB: undefined,
  dramWriteMiB: undefined,
};

/** A result as if it were of that core only. */
function oneCore(result: RunResult, at: number): RunResult {
  const core = result.cores[at];
  const { ipc, ipcAlone, llc, dram } = core;
  const { lineSize } = result.setup.hierarchy;
  return {
    ...result,
    cores: [core],
    metrics: {
      ...result.metrics,
      throughput: ipc,
      maxSlowdown: ipcAlone && ipcAlone / ipc,
      mpki: llc.mpki,
      missRate: llc.misses / (llc.hits + llc.misses),
    },
    dram: { ...result.dram, readBytes: dram.reads * lineSize, writeBytes: dram.writes * lineSize },
  };
}

/** The metric over only the cores of a mix that run the program. */
function ofProgram({ results }: Comparison, metric: Metric, program: string): Metric {
  const overCores =
    (of: Metric['of']): Metric['of'] =>
    (result, baseline) => {
      const values = result.cores.flatMap(({ trace }, at) =>
        trace === program ? (of(oneCore(result, at), oneCore(baseline, at)) ?? NaN) : [],
      );
      return estimate(values, metric.mean).value;
    };
  const parts = metric.parts?.(results).map((part) => ({ ...part, of: overCores(part.of) }));
  return {
    ...metric,
    id: `${metric.id} of a program`,
    of: overCores(metric.of),
    parts: parts && (() => parts),
  };
}

/** Each program's mean across the mixes that hold it. A mix counts once, however many of its cores run the program. */
export function summariseByProgram(comparison: Comparison, ofMix: Metric): Summary {
  const ids = Object.keys(PROGRAM_METRICS);
  if (!ids.includes(ofMix.id)) {
    const message = `${ofMix.id} is of a whole mix. One of its programs has ${ids.join(', ')}`;
    throw new InputError('metric-unsuitable', message, { metric: ofMix.id });
  }
  const metric = { ...ofMix, label: PROGRAM_METRICS[ofMix.id] ?? ofMix.label };
  const seats = comparison.results.flatMap(({ workload, cores }) =>
    cores.map(({ trace }) => ({ workload, trace })),
  );
  const holders = Map.groupBy(seats, ({ trace }) => trace);
  const mixesOf = (program: string): string[] => [
    ...new Set(holders.get(program)!.map(({ workload }) => workload)),
  ];
  const short = shortNames([...holders.keys()]);
  const labelOf = (name: string): string => comparison.naming.shown(name, short.get(name));
  const valueOf = (program: string, key: Metric, judge?: Contender): number =>
    estimate(
      mixesOf(program).map((mix) => valueOn(comparison, judge, ofProgram(comparison, key, program), mix)),
      key.mean,
    ).value;
  const { names, suites } = arranged(comparison, [...holders.keys()].sort(byName), { labelOf, valueOf });
  const gaps: string[] = [];
  const columns = names.map((program) => {
    const [own, mixes] = [ofProgram(comparison, metric, program), mixesOf(program)];
    const table = cellsOf(comparison, own, mixes);
    const common = commonColumns(table);
    if (common.length < mixes.length) gaps.push(program);
    return table.map((cells) => meanOf(cells, common, metric));
  });
  const labels = names.map(labelOf);
  const table = comparison.contenders.map((_, row) => columns.map((cells) => cells[row]));
  const summary = summaryOf(comparison, metric, { names, labels, noun: 'programs', suites }, table);
  const note = `${metric.label}: a program's mean covers only the mixes that every series has.`;
  return gaps.length > 0 ? { ...summary, notes: [...summary.notes, note] } : summary;
}
