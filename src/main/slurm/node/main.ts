// One Slurm task. It reads and writes only plain files, and what it prints is its log.
import { hostname } from 'node:os';
import type { SlurmStage } from '../../../shared/api/slurm.ts';
import { errorData, isInputError } from '../../../shared/input-error.ts';
import { worded } from '../../hosts/cli/remedies.ts';
import { SubmissionFolder, taskName } from '../folder.ts';
import { mergeFacts } from '../work.ts';
import { prepareSteps } from './prepare.ts';
import { replaySteps } from './replay.ts';

async function runTask(
  folder: SubmissionFolder,
  stage: SlurmStage,
  index: number,
  home: string,
): Promise<void> {
  const task = taskName(stage, index);
  console.log(`${task} started on ${hostname()}`, ...process.execArgv);
  // This refuses a submission in another release's format.
  folder.record();
  const work = folder.work();
  const steps = stage === 'prepare' ? prepareSteps(work, index, home) : replaySteps(folder, work, index);
  let progress = folder.progress(task) ?? { handled: 0, failures: [], facts: {}, finished: false };
  for (const { title, run } of steps.slice(progress.handled)) {
    console.log(`working on ${title}`);
    try {
      progress = { ...progress, facts: mergeFacts(progress.facts, (await run()) ?? {}) };
    } catch (error) {
      report(error);
      progress = { ...progress, failures: [...progress.failures, worded(errorData(error))] };
    }
    progress = { ...progress, handled: progress.handled + 1 };
    folder.saveProgress(task, progress);
  }
  folder.saveProgress(task, { ...progress, finished: true });
  if (progress.failures.length > 0) process.exitCode = 1;
}

function report(error: unknown): void {
  if (!isInputError(error)) console.error(error);
  console.error(`error: ${worded(errorData(error))}`);
  process.exitCode = 1;
}

const [path, stage, index, submittersHome] = process.argv.slice(2);
await runTask(new SubmissionFolder(path), stage as SlurmStage, Number(index), submittersHome).catch(report);
