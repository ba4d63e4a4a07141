import { resolve } from 'node:path';
import pLimit from 'p-limit';
import type { Handlers } from '../../../shared/api/method.ts';
import type { ClusterInfo, slurmApi, SlurmOptions, SubmitReport } from '../../../shared/api/slurm.ts';
import { InputError, isInputError } from '../../../shared/input-error.ts';
import { findExperiment } from '../../projects/contents.ts';
import { cancelSubmission } from '../../slurm/cancel.ts';
import { partitions } from '../../slurm/client.ts';
import { collect } from '../../slurm/collect.ts';
import { SubmissionFolder } from '../../slurm/folder.ts';
import { nodeProgram } from '../../slurm/runtime.ts';
import { inspectSubmissions, worthShowing } from '../../slurm/status.ts';
import { defaultStore } from '../../slurm/stores.ts';
import { submit } from '../../slurm/submit.ts';
import type { OpenProject } from '../open-project.ts';
import type { Workspace } from '../workspace.ts';

export function slurmHandlers(workspace: Workspace): Handlers<typeof slurmApi> {
  // One at a time, so that none sees a submission that is half made.
  const limit = pLimit(1);
  const inTurn = <Result>(action: (open: OpenProject) => Promise<Result>): Promise<Result> =>
    limit(action, workspace.open);
  return {
    'slurm.cluster': () => clusterInfo(workspace.open.folder),
    'slurm.submit': ({ experiments, options }) => inTurn((open) => submitFrom(open, experiments, options)),
    'slurm.refresh': ({ experiment }) =>
      inTurn(async (open) => {
        const submissions = await inspectSubmissions(open.folder);
        await collect(open.folder, open.database, warner(open));
        return worthShowing(
          submissions.filter(({ record }) => record.experiments.some(({ id }) => id === experiment)),
        );
      }),
    'slurm.cancel': ({ submission }) =>
      inTurn(async ({ folder }) => {
        const found = (await inspectSubmissions(folder)).find(({ status }) => status.id === submission);
        if (!found)
          throw new InputError('unknown-submission', `the project has no submission ${submission}`, {
            submission,
          });
        await cancelSubmission(found);
      }),
  };
}

async function clusterInfo(project: string): Promise<ClusterInfo> {
  const latest = [...SubmissionFolder.list(project).values()].at(-1);
  const info = { defaultStore: defaultStore(project), options: latest?.record().options ?? {} };
  try {
    const listed = await partitions();
    nodeProgram();
    return { ...info, partitions: listed };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...info, partitions: [], obstacle: error.message };
  }
}

async function submitFrom(
  open: OpenProject,
  ids: readonly string[],
  options: SlurmOptions,
): Promise<SubmitReport> {
  open.refresh();
  await open.policies.settled();
  const { folder, project, database } = open;
  const experiments = ids.map((wanted) => {
    const { id, name } = findExperiment(project, wanted);
    return { id, name, request: open.results.requestToRun(id) };
  });
  return submit({
    ...{ project: folder, database, experiments, onWarning: warner(open) },
    others: project.experiments.map(({ id }) => id).filter((id) => !ids.includes(id)),
    options: { ...options, store: options.store && resolve(folder, options.store) },
  });
}

function warner({ events }: OpenProject): (message: string) => void {
  return (message) => events.emit('app.notice', { level: 'warning', message });
}
