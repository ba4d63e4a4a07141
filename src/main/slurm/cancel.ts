import { InputError } from '../../shared/input-error.ts';
import { cancelJobs } from './client.ts';
import { isActive, type Submission } from './status.ts';
import { hasEnded } from './task-state.ts';

/** Returns how many tasks it stopped. The runs that they had finished can still be collected. */
export async function cancelSubmission({
  folder,
  record,
  tasks,
  queue,
  status,
}: Submission): Promise<number> {
  if (status.state === 'unknown') throw new InputError('submission-state-unknown', status.message!);
  const live = new Set(queue.filter(({ state }) => !hasEnded(state)).map(({ job }) => job));
  if (live.size === 0) return 0;
  // The last first, since the end of an earlier job would release it.
  await cancelJobs([...live].sort((first, second) => Number(second) - Number(first)));
  folder.saveRecord({ ...record, cancelled: true });
  return tasks.filter(isActive).length;
}
