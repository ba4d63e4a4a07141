import { InputError } from '../../shared/input-error.ts';
import { firstFree } from '../../shared/project/names.ts';
import { sliceName } from '../../shared/simpoint-pairs.ts';
import { mixName, programName } from '../../shared/workload-names.ts';
import type { Host, NamedTrace, WorkloadRequest } from './request.ts';
import { identifyTrace } from '../traces/identify.ts';
import { traceName } from '../traces/identity.ts';
import type { WorkloadOptions } from './options.ts';
import { importOptionsOf } from './reading.ts';
import { weightsOf } from './weights.ts';

/** The workloads that trace arguments stand for: each alone, or all together. */
export async function identifyWorkloads(options: WorkloadOptions, host: Host): Promise<WorkloadRequest[]> {
  const { traces: paths, mix, threads, cores, name } = options;
  if (options.mixes !== undefined) return identifyMixes(options.mixes, options, host);
  const rival = (['mix', 'threads', 'cores'] as const).find((option) => options[option]);
  if (options.weights !== undefined && rival) {
    const message = `SimPoint slices run on one core each, so ${host.nameOf('weights')} cannot go with ${host.nameOf(rival)}`;
    throw new InputError('conflicting-options', message, { option: 'weights' });
  }
  const weights = await weightsOf(options, host);
  const isOne = mix || threads || weights || new Set(paths).size === 1;
  if (name !== undefined && !isOne)
    throw new InputError(
      'conflicting-options',
      `${host.nameOf('name')} names one workload, and these traces make several`,
      {
        option: 'name',
      },
    );

  const traces = await identifyAll(options, host);
  if (weights) return [{ name: name ?? programName(namesOf(traces).map(sliceName)), traces, weights }];
  const groups = mix || threads ? [traces] : [...new Set(traces)].map((trace) => [trace]);
  return groups.map((traces) => ({ name: name ?? mixName(namesOf(traces), cores), traces, cores, threads }));
}

async function identifyMixes(list: string, options: WorkloadOptions, host: Host): Promise<WorkloadRequest[]> {
  const { threads, cores } = options;
  const rival = (['mix', 'weights', 'simpoints', 'name'] as const).find((option) => options[option]);
  if (rival) {
    const message = `${host.nameOf('mixes')} gives every workload, so it cannot go with ${host.nameOf(rival)}`;
    throw new InputError('conflicting-options', message, { option: 'mixes' });
  }
  const mixes = (await import('./mixes.ts')).listedMixes(list, options.traces, host);
  const all = await identifyAll({ ...options, traces: mixes.flatMap(({ members }) => members) }, host);
  const names = new Set<string>();
  return mixes.map((mix) => {
    const traces = all.splice(0, mix.members.length);
    const name = firstFree(mix.name ?? mixName(namesOf(traces), cores), ' ', (text) => names.has(text));
    names.add(name);
    return { name, traces, cores, threads };
  });
}

/** A path that is given twice is read once. Files of the same name are told apart by their paths. */
async function identifyAll(options: WorkloadOptions, host: Host): Promise<NamedTrace[]> {
  const { traces: paths } = options;
  const distinct = [...new Set(paths)];
  const namesakes = Map.groupBy(distinct, traceName);
  const traces = new Map<string, NamedTrace>();
  for (const [index, path] of distinct.entries()) {
    const name = namesakes.get(traceName(path))?.length === 1 ? traceName(path) : path;
    const onProgress = (fraction: number): void =>
      host.onReading?.((index + fraction) / distinct.length, name);
    traces.set(path, { ...(await identifyTrace(path, importOptionsOf(options), { onProgress })), name });
  }
  return paths.map((path) => traces.get(path)!);
}

function namesOf(traces: readonly NamedTrace[]): string[] {
  return traces.map(({ name }) => name);
}
