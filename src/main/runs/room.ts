import { InputError } from '../../shared/input-error.ts';
import { diskShortage } from '../../shared/run-cost.ts';
import { homeFolder } from '../home.ts';
import type { CheckedRequest } from '../requests/request.ts';
import { traceId } from '../traces/identity.ts';
import { bytesIn, drop, filesOverLimit, leaseTraces, trimStore } from '../traces/limit.ts';
import type { Cost } from './cost.ts';
import type { RunOptions } from './execution.ts';

/** Makes room in the store for a run or refuses it, shields its traces while it lasts, and then restores the limit. */
export async function withRoom<Result>(
  { workloads }: CheckedRequest,
  { files, ...estimate }: Cost,
  { ignoreDisk, onCost }: RunOptions,
  run: () => Promise<Result>,
): Promise<Result> {
  const surplus = await filesOverLimit(estimate.diskBytes, files);
  const { freeBytes } = estimate;
  const cost = { ...estimate, freeBytes: freeBytes === null ? null : freeBytes + bytesIn(surplus) };
  const shortage = ignoreDisk ? undefined : diskShortage(cost);
  if (shortage) throw new InputError('disk-too-small', shortage, { folder: homeFolder(), ...cost });
  onCost?.(cost);
  drop(surplus);
  const release = leaseTraces(
    [...new Set(workloads.flatMap(({ traces }) => traces))].map((trace) => traceId(trace)),
  );
  try {
    return await run();
  } finally {
    release();
    await trimStore();
  }
}
