import { InputError, isInputError } from '../../../shared/input-error.ts';
import type { PlannedRun } from '../../runs/plan.ts';
import { once } from '../../runs/scheduler.ts';
import { inputOf, spanOfSeat } from '../../runs/seats.ts';
import { executeTask } from '../../tasks/execute.ts';
import type { TaskResults } from '../../tasks/task.ts';
import { assignmentOf } from '../assign.ts';
import type { SubmissionFolder } from '../folder.ts';
import { isDirect, listRuns, type Place, type Work } from '../work.ts';
import type { Step } from './step.ts';

const imports = new Map<string, Promise<unknown>>();

/** Each run is planned again by the code that runs it, so an upgrade cannot file new counts under an old key. */
export function replaySteps(folder: SubmissionFolder, work: Work, index: number): Step[] {
  const { facts, batches } = assignmentOf(folder, work);
  const nameOf = ({ request, workload }: Place): string => `${request} ${workload}`;
  const places = new Set(batches[index].map(nameOf));
  const { runs } = listRuns(work.requests, facts, { only: (place) => places.has(nameOf(place)) });
  const byKey = new Map(runs.map((run) => [run.key, run]));
  return batches[index].map(({ key }) => {
    const run = byKey.get(key);
    if (!run)
      throw new InputError('installation-changed', 'Waybench was changed after this task was submitted.');
    const title = `${run.spec.policy.id} on ${run.seats.map(({ name }) => name).join('+')}`;
    return { title, run: () => replay(folder, run) };
  });
}

async function replay(folder: SubmissionFolder, run: PlannedRun): Promise<void> {
  const { key, lineage, spec, seats, own } = run;
  const direct = isDirect(run);
  // The fast path mends its streams by itself. The direct one only reads what is there.
  for (const seat of direct ? seats : []) {
    const task = { kind: 'import', trace: seat.trace, instructions: spanOfSeat(seat) } as const;
    await once(imports, `${seat.program.id} ${task.instructions}`, () => executeTask(task));
  }
  try {
    const result = await executeTask({ kind: 'replay', spec, inputs: seats.map(inputOf), direct, own });
    folder.saveResult({ key, lineage, spec, own, ...(result as TaskResults['replay']) });
  } catch (error) {
    if (!isInputError(error) || error.code !== 'policy-unsuitable') throw error;
    console.log(`left out: ${error.message}`);
  }
}
