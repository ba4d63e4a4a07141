// Repeats ChampSim's runs, and sets the two simulators' numbers side by side.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import type { CoreResult } from '../../shared/result.ts';
import type { Sweeps } from '../../shared/sweep.ts';
import { withWorkloads } from '../requests/check.ts';
import { requestOfOptions } from '../requests/from-options.ts';
import {
  resultsPerWorkload,
  type CheckedRequest,
  type Host,
  type WorkloadRequest,
} from '../requests/request.ts';
import { identifyWorkloads } from '../requests/workloads.ts';
import { traceName } from '../traces/identity.ts';

/** One core's numbers. A table may lack some. */
export interface Measured {
  readonly ipc: number;
  readonly mpki?: number;
}

/** One of ChampSim's runs, with all that repeating it takes. */
export interface Reference {
  /** The output or the table that gives it. */
  readonly path: string;
  readonly hierarchy: string;
  readonly set?: Sweeps;
  readonly policy: string;
  readonly warmup: number;
  readonly instructions: number;
  /** `trace` is a path as ChampSim was given it, or a name. */
  readonly cores: readonly (Measured & { readonly trace: string })[];
}

/** The runs that one request repeats, in the order of its workloads. */
export interface Batch {
  readonly request: CheckedRequest;
  readonly references: readonly Reference[];
}

export async function batchesOf(
  references: readonly Reference[],
  tracesFolder: string | undefined,
  host: Host,
): Promise<Batch[]> {
  const said = new Set<string>();
  const once = (say: Host['note']) => (text: string) => void (said.has(text) || (said.add(text), say(text)));
  const terse = { ...host, note: once(host.note), warn: once(host.warn) };
  const paths = new Map(
    references.map((each) => [
      each,
      each.cores.map(({ trace }) => findTrace(trace, each.path, tracesFolder)),
    ]),
  );
  const groups = Map.groupBy(references, ({ hierarchy, set, policy, warmup, instructions }) =>
    JSON.stringify([hierarchy, set, policy, warmup, instructions]),
  );
  const batches = [];
  for (const members of groups.values()) {
    const workloadOf = (reference: Reference): { traces: string[]; mix: boolean } => ({
      traces: paths.get(reference)!,
      mix: true,
    });
    const [{ hierarchy, set, policy, warmup, instructions }] = members;
    const first = await requestOfOptions(
      { ...workloadOf(members[0]), hierarchy, set, policies: [policy], warmup, instructions },
      terse,
    );
    if (resultsPerWorkload(first) > 1)
      throw new InputError(
        'sweep-not-allowed',
        "a run of ChampSim's has one policy and one hierarchy, not a list or a sweep",
      );
    const workloads: WorkloadRequest[] = [];
    for (const reference of members) {
      const [workload] = await identifyWorkloads(workloadOf(reference), terse);
      const isTaken = workloads.some(({ name }) => name === workload.name);
      workloads.push(
        isTaken ? { ...workload, name: `${workload.name} (${workloads.length + 1})` } : workload,
      );
    }
    batches.push({
      request: withWorkloads({ ...first, baseline: first.policies[0] }, workloads),
      references: members,
    });
  }
  return batches;
}

/** In the folder if there is one, under any ending. Otherwise where ChampSim found it, or near the output. */
function findTrace(given: string, output: string, folder: string | undefined): string {
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  const named = (place: string): string[] =>
    (statSync(place, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(place).sort() : [])
      .filter((name) => /\.\w*trace\b/.test(name) && traceName(name) === traceName(given))
      .map((name) => join(place, name));
  const near = [dirname(output), join(dirname(output), '..')];
  const places = folder
    ? [join(folder, basename(given)), join(folder, given), ...named(folder)]
    : [
        given,
        ...near.flatMap((place) => [join(place, given), join(place, basename(given))]),
        ...named(near[0]),
      ];
  const found = places.find(isFile);
  if (found) return found;
  const message = `${output}: its trace ${folder ? `${basename(given)} is not in ${folder}` : `${given} was not found`}`;
  throw new InputError('champsim-trace-missing', message, { trace: given, folder });
}

/** One core of one run, in both simulators. Errors are Waybench's, as shares of ChampSim's number. */
export interface Pair {
  readonly workload: string;
  readonly trace: string;
  readonly cores: number;
  /** The hierarchy's name, and the same without the fields that were set. */
  readonly hierarchy: string;
  readonly machine: string;
  readonly policy: string;
  readonly warmup: number;
  readonly instructions: number;
  readonly waybench: Measured;
  readonly champsim: Measured;
  readonly ipcError: number;
  /** Undefined where ChampSim had no misses. */
  readonly mpkiError?: number;
}

export function pairOf(
  run: Omit<Pair, 'trace' | 'waybench' | 'champsim' | 'ipcError'>,
  ours: CoreResult,
  { ipc, mpki }: Measured,
): Pair {
  return {
    ...run,
    trace: ours.trace,
    waybench: { ipc: ours.ipc, mpki: ours.llc.mpki },
    champsim: { ipc, mpki },
    ipcError: ours.ipc / ipc - 1,
    mpkiError: mpki ? ours.llc.mpki / mpki - 1 : undefined,
  };
}
