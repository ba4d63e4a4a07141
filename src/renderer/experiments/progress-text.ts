import type { ExperimentPlan, RunStatus } from '../../shared/api/experiments.ts';
import { formatDuration, formatWhole } from '../../shared/quantity.ts';
import { costText, isLong, roughDuration } from '../../shared/run-cost.ts';
import { counted } from '../words.ts';

export function runningText({ state, done, failed, total, secondsLeft }: RunStatus): string {
  if (state === 'queued') return 'Waiting for another experiment';
  const left = secondsLeft === undefined ? '' : `about ${roughDuration(secondsLeft)} left`;
  return [total > 0 ? portion(done, total) : 'Starting', failed > 0 && `${failed} failed`, left]
    .filter(Boolean)
    .join(' · ');
}

/** The latest run's outcome is told only while the experiment still asks for what that run did. */
export function restingText({ total, stored, missing, cost }: ExperimentPlan, status?: RunStatus): string {
  if (total === 0) return 'Not ready to run';
  const latest = status?.total === total && status.done === stored ? status : undefined;
  if (missing === 0) {
    return latest?.state === 'finished'
      ? `${counted(total, 'result')} · finished in ${formatDuration(latest.secondsElapsed)}`
      : `${counted(total, 'result')} · up to date`;
  }
  const outcome = [latest?.state === 'cancelled' && 'cancelled', latest?.failed && `${latest.failed} failed`];
  return [
    stored > 0 ? portion(stored, total) : `${counted(total, 'result')} to compute`,
    ...outcome,
    cost && isLong(cost) && costText(cost),
  ]
    .filter(Boolean)
    .join(' · ');
}

function portion(done: number, total: number): string {
  return `${formatWhole(done)} of ${counted(total, 'result')}`;
}
