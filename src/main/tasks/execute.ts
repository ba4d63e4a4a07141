import { withFields, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { explainRun } from '../../sim/explain/run.ts';
import { explainTrace } from '../../sim/explain/trace.ts';
import type { Hierarchy as SimulatedHierarchy } from '../../sim/hierarchy.ts';
import { storageOf } from '../../sim/metrics/storage.ts';
import { geometryOf } from '../../sim/policies/geometry.ts';
import type { PolicyDefinition } from '../../sim/policies/policy.ts';
import { filterProgram, simulate } from '../../sim/simulate.ts';
import { spanOf, type Program } from '../../sim/simulation.ts';
import type { TraceChunk } from '../../sim/trace/chunk.ts';
import type { Sandbox } from '../own-policies/sandbox/client.ts';
import { policyDefinition } from '../policies/catalogue.ts';
import { ImportFollower } from '../traces/follow.ts';
import { openTrace, type TraceInfo } from '../traces/store.ts';
import type { OnProgress } from '../workers/protocol.ts';
import { StreamCache } from './stream-cache.ts';
import { exportStream } from './llc-stream.ts';
import { DamagedStream, streamPath, writeStream } from './stream-file.ts';
import type { ImportTask, ProgramInput, ReplayTask, Task, TaskResults } from './task.ts';

const STREAM_BUDGET_BYTES = 128 * 2 ** 20;

/** `llc.perCore` has been applied to the size by now. */
type Simulated = Omit<Hierarchy, 'energy' | 'llc'> & { llc: Omit<Hierarchy['llc'], 'perCore'> };

/** The compiler checks here that the form's fields are exactly those that the simulator reads. */
const hierarchyOf: (
  changes: ReplayTask['spec']['hierarchy'],
) => SimulatedHierarchy extends Simulated ? SimulatedHierarchy & Hierarchy : never = withFields;

const streams = new StreamCache(STREAM_BUDGET_BYTES);

let sandbox: Sandbox | undefined;

/**
 * Does one task. `onProgress` may throw to stop it, and nothing partial is then stored. A task with an own policy
 * goes to this thread's sandbox, which calls this function again with the policy `loaded`.
 */
export async function executeTask(
  task: Task,
  onProgress: OnProgress = () => {},
  loaded?: PolicyDefinition,
): Promise<TaskResults[Task['kind']]> {
  if ('own' in task && task.own && !loaded) {
    sandbox ??= new (await import('../own-policies/sandbox/client.ts')).Sandbox();
    return sandbox.run({ ...task, own: task.own }, onProgress) as Promise<TaskResults[Task['kind']]>;
  }
  switch (task.kind) {
    case 'import':
      return runImport(task, onProgress);
    case 'filter':
      return runFilter(task.input, hierarchyOf(task.hierarchy), onProgress, task.following);
    case 'replay':
      return replayWithRepairs(task, loaded ?? policyDefinition(task.spec.policy.id), onProgress);
  }
}

async function runImport(
  { trace, instructions }: Omit<ImportTask, 'kind'>,
  onProgress: OnProgress,
): Promise<TraceInfo> {
  const { importTrace } = await import('../traces/import.ts');
  return importTrace(trace, { instructions, onProgress, onStart: (start) => onProgress(0, start) });
}

function runFilter(
  input: ProgramInput,
  hierarchy: Hierarchy,
  onProgress: OnProgress,
  following?: string,
): null {
  let latest = 0;
  const follower = following
    ? new ImportFollower(input.trace, following, () => onProgress(latest))
    : undefined;
  function* segments(): ReturnType<typeof filterProgram> {
    yield* filterProgram(programOf(input, follower), hierarchy, (fraction) =>
      onProgress((latest = fraction)),
    );
    follower?.confirm();
  }
  writeStream(streamPath(input, hierarchy), segments());
  return null;
}

async function replayWithRepairs(
  task: ReplayTask,
  policy: PolicyDefinition,
  onProgress: OnProgress,
): Promise<TaskResults['replay']> {
  const hierarchy = hierarchyOf(task.spec.hierarchy);
  const paths = task.direct ? [] : task.inputs.map((input) => streamPath(input, hierarchy));
  const rebuilt = new Set<string>();
  for (;;) {
    try {
      return replay(task, policy, hierarchy, paths, onProgress);
    } catch (error) {
      if (!(error instanceof DamagedStream) || rebuilt.has(error.path)) throw error;
      rebuilt.add(error.path);
      const input = task.inputs[paths.indexOf(error.path)];
      const instructions = spanOf(input.program);
      await runImport({ trace: input.trace, instructions }, () => onProgress(0));
      runFilter(input, hierarchy, () => onProgress(0));
    }
  }
}

function replay(
  { spec, inputs, explain, stream }: ReplayTask,
  policy: PolicyDefinition,
  hierarchy: Hierarchy,
  paths: string[],
  onProgress: OnProgress,
): TaskResults['replay'] {
  const filtered = streams.open(paths);
  const job = {
    hierarchy,
    policy,
    parameters: spec.policy.parameters,
    seed: spec.seed,
    programs: inputs.map((input, core) => ({ ...programOf(input), filtered: filtered.at(core) })),
    sharedAddressSpace: spec.sharedAddressSpace,
    onProgress,
  };
  const explained = explain && { run: explainRun, trace: explainTrace }[explain](job);
  const { timeline, measuredFromCycle, ...counts } =
    explained?.simulation ?? (stream ? exportStream(job, stream) : simulate(job));
  const storage = storageOf(policy, geometryOf(hierarchy, inputs.length), spec.policy.parameters);
  return {
    outcome: { ...counts, ...storage },
    timeline: { measuredFromCycle, samples: timeline },
    ...(explained && { explanation: explained.explanation }),
  };
}

/** The trace is opened only if it is read, which the fast path never does. */
function programOf(
  { trace, traits, program: { warmup, instructions, runOn, thread } }: ProgramInput,
  opened?: Pick<ReturnType<typeof openTrace>, 'chunksFrom'>,
): Program {
  const chunksFrom = (first: number): Iterator<TraceChunk> => (opened ??= openTrace(trace)).chunksFrom(first);
  return {
    trace: { traits, chunks: () => chunksFrom(0), chunksFrom },
    window: { warmup, instructions, runOn },
    thread,
  };
}
