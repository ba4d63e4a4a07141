import { copyFileSync, existsSync, rmSync } from 'node:fs';
import { withFields } from '../../../shared/hierarchy/hierarchy.ts';
import type { NamedTrace } from '../../requests/request.ts';
import { factsKey, factsOf, reachOf } from '../../results/trace-facts.ts';
import { executeTask } from '../../tasks/execute.ts';
import { streamPath } from '../../tasks/stream-file.ts';
import { importTrace } from '../../traces/import.ts';
import { explainStoreError, moveIntoPlace, scratchPath } from '../../traces/scratch.ts';
import { chunkFilePath, storedTrace } from '../../traces/store.ts';
import { infoIn, pathIn } from '../stores.ts';
import {
  isDirect,
  listRuns,
  mergeFacts,
  runsToDo,
  type Facts,
  type Preparation,
  type Work,
} from '../work.ts';
import type { Step } from './step.ts';

export function prepareSteps(work: Work, index: number, submittersHome: string): Step[] {
  return work.preparations[index].map((preparation) => ({
    title: `the trace ${preparation.trace.name}`,
    run: () => prepare(work, preparation, submittersHome),
  }));
}

/** The facts come back only after the filtering, or every replay task would do that again for itself. */
async function prepare(
  work: Work,
  { trace, instructions }: Preparation,
  submittersHome: string,
): Promise<Facts> {
  copyImport(trace, instructions, submittersHome);
  const key = factsKey(trace);
  const learned = { [key]: factsOf(await importTrace(trace, { instructions })) };
  const isOurs = (other: NamedTrace): boolean => factsKey(other) === key;
  const { runs } = listRuns(work.requests, mergeFacts(work.facts, learned), {
    // A stream does not depend on the other traces of a mix, so a guess at those will do.
    guess: true,
    only: ({ request, workload }) => work.requests[request].workloads[workload].traces.some(isOurs),
  });
  const seen = new Set<string>();
  for (const run of runsToDo(runs, work.skipped).filter((run) => !isDirect(run))) {
    const { hierarchy } = run.spec;
    for (const input of run.seats.filter((seat) => isOurs(seat.trace))) {
      const path = streamPath(input, withFields(hierarchy));
      if (!seen.has(path) && !existsSync(path)) await executeTask({ kind: 'filter', input, hierarchy });
      seen.add(path);
    }
  }
  return learned;
}

/** Copying is faster than importing, and a recording has no file to be imported from. */
function copyImport(trace: NamedTrace, instructions: number | undefined, home: string): void {
  const [theirs, ours] = [infoIn(home, trace), storedTrace(trace)];
  if (!theirs || reachOf(factsOf(theirs)) < (instructions ?? Infinity)) return;
  if (ours && reachOf(factsOf(ours)) >= (instructions ?? Infinity)) return;
  const scratch = scratchPath();
  try {
    copyFileSync(pathIn(home, chunkFilePath(theirs)), scratch);
    moveIntoPlace(scratch, chunkFilePath(theirs));
  } catch (error) {
    throw explainStoreError(error, trace.name);
  } finally {
    rmSync(scratch, { force: true });
  }
}
