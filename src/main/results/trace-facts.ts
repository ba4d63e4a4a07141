import type { SettingValues } from '../../shared/sweep.ts';
import { traceId, type TraceRef } from '../traces/identity.ts';
import type { TraceInfo } from '../traces/store.ts';
import { digest } from './spec.ts';

/** What planning needs of a trace. The results database keeps a copy, so that it can do without the trace. */
export interface TraceFacts extends Pick<
  TraceInfo,
  'traits' | 'instructions' | 'complete' | 'threadInstructions' | 'assumptions'
> {
  readonly id: string;
}

export function factsOf(info: TraceInfo): TraceFacts {
  const { traits, instructions, complete, threadInstructions, assumptions } = info;
  return { id: traceId(info), traits, instructions, complete, threadInstructions, assumptions };
}

/** The longest window that these facts can settle. */
export function reachOf(facts: TraceFacts): number {
  return facts.complete ? Infinity : facts.instructions;
}

/** The import options without those that say nothing. */
export function givenOptions({ options = {} }: TraceRef): SettingValues | undefined {
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined && (value !== false || name === 'belowPrivate'),
  );
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** Unlike the store's id, this stays the same in every release. */
export function factsKey(trace: TraceRef): string {
  return digest([trace.hash, givenOptions(trace) ?? {}]);
}
