// Runs in this process, for the figures that leave a command's start-up out.
import { presetById } from '../src/main/hierarchies/presets.ts';
import { checkRequest } from '../src/main/requests/check.ts';
import type { NamedTrace, RunRequest } from '../src/main/requests/request.ts';
import { ResultsDatabase, type FinishedRun } from '../src/main/results/database.ts';
import type { TraceFacts } from '../src/main/results/trace-facts.ts';
import type { Runner } from '../src/main/runs/runner.ts';
import { identifyTrace } from '../src/main/traces/identify.ts';
import { traceName } from '../src/main/traces/identity.ts';
import { expandHierarchy } from '../src/shared/hierarchy/validate.ts';
import type { Preset } from './presets.ts';

export interface ReplayOptions {
  readonly preset?: Preset;
  readonly ownPolicies?: RunRequest['ownPolicies'];
}

export interface TimedRun extends FinishedRun {
  /** Since the run before it was stored: all that it adds to a command, the database included. */
  readonly seconds: number;
}

class Stopwatch extends ResultsDatabase {
  readonly timed: TimedRun[] = [];
  private last = performance.now();

  override save(runs: readonly FinishedRun[], facts?: ReadonlyMap<string, TraceFacts>): void {
    super.save(runs, facts);
    const seconds = (performance.now() - this.last) / 1000;
    this.timed.push(...runs.map((run) => ({ ...run, seconds: seconds / runs.length })));
    this.last = performance.now();
  }
}

export async function namedTrace(path: string): Promise<NamedTrace> {
  return { ...(await identifyTrace(path)), name: traceName(path) };
}

/** Several traces are a mix, whose LLC grows with its cores. */
export function hierarchiesOf(preset: Preset, cores: number): RunRequest['hierarchies'] {
  const { hierarchy } = presetById(preset);
  return expandHierarchy(preset, hierarchy, cores > 1 ? { 'llc.size': cores * hierarchy.llc.size } : {});
}

/** Runs LRU and then the policies on a runner of one worker, over the whole of each trace. A mix has its solo runs too. */
export async function timeRuns(
  runner: Runner,
  paths: readonly string[],
  ids: readonly string[],
  { preset = 'reference', ownPolicies }: ReplayOptions = {},
): Promise<TimedRun[]> {
  const request = checkRequest({
    workloads: [{ name: 'timed', traces: await Promise.all(paths.map(namedTrace)) }],
    hierarchies: hierarchiesOf(preset, paths.length),
    policies: ['lru', ...ids].map((id) => ({ id })),
    window: { warmup: 0 },
    ownPolicies,
  });
  const database = new Stopwatch();
  const { failures } = await runner.run(request, database, { ignoreStored: true });
  const failure = failures.find(({ unsuitable }) => !unsuitable);
  if (failure) throw new Error(`${failure.policy} on ${paths.join(', ')}: ${failure.message}`);
  return database.timed;
}

/** By policy, on one trace. */
export async function secondsEach(
  runner: Runner,
  path: string,
  ids: readonly string[],
  options?: ReplayOptions,
): Promise<Map<string, number>> {
  const runs = await timeRuns(runner, [path], ids, options);
  return new Map(runs.map(({ spec, seconds }) => [spec.policy.id, seconds]));
}

/** All that reached the LLC, those of a core that has run on past its window included. */
export function requestsOf({ outcome, timeline }: FinishedRun): number {
  const { instructions } = timeline.samples.at(-1)!;
  return outcome.cores.reduce((sum, core, index) => {
    const { hits, misses, writebacks, l2PrefetchesIssued, walkHits, walkMisses } = core;
    const requests = hits + misses + writebacks + l2PrefetchesIssued + walkHits + walkMisses;
    return sum + (requests * instructions[index]) / core.instructions;
  }, 0);
}
