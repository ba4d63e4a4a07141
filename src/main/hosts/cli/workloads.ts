import { InputError } from '../../../shared/input-error.ts';
import { mixName, programName } from '../../../shared/workload-names.ts';
import type { NamedTrace, WorkloadRequest } from '../../runs/request.ts';
import { identifyTrace } from '../../traces/identify.ts';
import { traceName } from '../../traces/identity.ts';
import { importOptionsOf, type ImportFlags } from './options.ts';
import { ProgressBar } from './progress-bar.ts';
import { weightsOf, type WeightFlags } from './weights.ts';

export interface WorkloadFlags extends ImportFlags, WeightFlags {
  readonly mix?: boolean;
  readonly threads?: boolean;
  readonly cores?: number;
  readonly name?: string;
  readonly quiet?: boolean;
}

/** The workloads that trace arguments stand for: each alone, or all together. */
export async function identifyWorkloads(
  paths: readonly string[],
  flags: WorkloadFlags,
): Promise<WorkloadRequest[]> {
  const { mix, threads, cores, name } = flags;
  const weights = await weightsOf(paths, flags);
  const isOne = mix || threads || weights || new Set(paths).size === 1;
  if (name !== undefined && !isOne)
    throw new InputError('conflicting-options', '--name names one workload, and these traces make several', {
      option: 'name',
    });

  const traces = await identifyAll(paths, flags);
  if (weights) return [{ name: name ?? programName(namesOf(traces)), traces, weights }];
  const groups = mix || threads ? [traces] : [...new Set(traces)].map((trace) => [trace]);
  return groups.map((traces) => ({ name: name ?? mixName(namesOf(traces), cores), traces, cores, threads }));
}

/** A path that is given twice is read once. Files of the same name are told apart by their paths. */
async function identifyAll(paths: readonly string[], flags: WorkloadFlags): Promise<NamedTrace[]> {
  const distinct = [...new Set(paths)];
  const namesakes = Map.groupBy(distinct, traceName);
  const traces = new Map<string, NamedTrace>();
  const bar = new ProgressBar(flags.quiet);
  try {
    for (const [index, path] of distinct.entries()) {
      const name = namesakes.get(traceName(path))?.length === 1 ? traceName(path) : path;
      const onProgress = (fraction: number): void =>
        bar.show((index + fraction) / distinct.length, `reading ${name}`);
      traces.set(path, { ...(await identifyTrace(path, importOptionsOf(flags), { onProgress })), name });
    }
  } finally {
    bar.clear();
  }
  return paths.map((path) => traces.get(path)!);
}

function namesOf(traces: readonly NamedTrace[]): string[] {
  return traces.map(({ name }) => name);
}
