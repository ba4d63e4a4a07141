import { isTraceTopic, LATER_TOPICS, TOPICS, type ExplanationPanel } from '../../shared/figures/topics.ts';
import type { RunProgress } from '../../shared/result.ts';
import { unknownName } from '../../shared/suggest.ts';
import type { FigureSource } from './source.ts';
import { ProgressMeter } from '../runs/progress.ts';
import type { Runner } from '../runs/runner.ts';
import { Scheduler, type SchedulerSetup } from '../runs/scheduler.ts';
import { runSubjects, type RunSubject } from './run-subject.ts';
import { TraceSubject } from './trace-subject.ts';

export type Subject = RunSubject | TraceSubject;

export interface ComputeOptions {
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Pick<RunProgress, 'fraction' | 'secondsLeft' | 'activities'>) => void;
}

const PROGRESS_INTERVAL_MS = 100;

export function checkTopic(topic: string): void {
  if (!Object.hasOwn(TOPICS, topic)) throw unknownName('topic', topic, Object.keys(TOPICS));
}

/** What must be computed before these panels can be drawn. One pass over a subject serves all its topics. */
export function missingSubjects(panels: readonly ExplanationPanel[], source: FigureSource): Subject[] {
  const missing = panels.flatMap((panel): Subject[] => {
    const { topic } = panel;
    checkTopic(topic);
    if (topic === 'counters') return [];
    if (topic === 'timeline') return runSubjects(panel, source).filter((subject) => !subject.timeline());
    if (LATER_TOPICS.includes(topic))
      return runSubjects(panel, source).filter((subject) => !subject.stored()?.nextUses);
    const subjects = isTraceTopic(topic)
      ? [new TraceSubject(panel, source.scope)]
      : runSubjects(panel, source);
    return subjects.filter((subject) => !subject.stored());
  });
  return [...new Map(missing.map((subject) => [subject.id, subject])).values()];
}

/** Runs each subject with observers, ahead of any experiment, and stores what they saw. False if it was stopped. */
export async function computeSubjects(
  subjects: readonly Subject[],
  { pool }: Runner,
  source: FigureSource,
  { signal, onProgress }: ComputeOptions,
): Promise<boolean> {
  const meter = new ProgressMeter(pool.size);
  const usual = { pool, meter, signal, window: source.scope.request?.window ?? {}, direct: false };
  const shared = new Scheduler(usual);
  const schedulerFor = (changes?: Partial<SchedulerSetup>): Scheduler =>
    changes ? new Scheduler({ ...usual, ...changes }) : shared;
  const timer = setInterval(() => onProgress?.(meter.estimate()), PROGRESS_INTERVAL_MS);
  const outcomes = await Promise.allSettled(subjects.map((subject) => subject.compute(schedulerFor)));
  clearInterval(timer);
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  if (failure && !signal.aborted) throw failure.reason;
  return !failure;
}
