import type { Panel } from './figure.ts';

export type ExplanationPanel = Extract<Panel, { kind: 'explanation' }>;

/** What can be shown of a result, with a title for each. */
export const RUN_TOPICS = {
  timeline: 'Over time',
  occupancy: 'Cache share',
  counters: 'Counters',
  'dead-lines': 'Dead lines',
  'live-lines': 'Live lines',
  predictions: 'Predictions',
  'set-distance': 'Set distance',
  'l2-victims': 'L2’s victims',
  'miss-cost': 'Miss cost',
  pcs: 'Misses by PC',
} as const;

/** What can be shown of a trace. */
export const TRACE_TOPICS = { 'reuse-distance': 'Reuse distance', 'miss-curve': 'Miss curve' } as const;

export const TOPICS: Readonly<Record<string, string>> = { ...RUN_TOPICS, ...TRACE_TOPICS };

export type RunTopic = keyof typeof RUN_TOPICS;
export type TraceTopic = keyof typeof TRACE_TOPICS;

/** As a panel's `versus`: the best bound that suits the workload, whether or not the experiment has it. */
export const OPTIMUM = 'optimum';

/** The topics that an explanation stored by the first release cannot give. */
export const LATER_TOPICS: readonly string[] = ['live-lines', 'predictions', 'set-distance', 'l2-victims'];

export function isTraceTopic(topic: string): topic is TraceTopic {
  return Object.hasOwn(TRACE_TOPICS, topic);
}

export function explanationPanels(panels: readonly Panel[]): ExplanationPanel[] {
  return panels.filter((panel) => panel.kind === 'explanation');
}

/** Such as "Miss cost: ship against lru on gcc". */
export function panelName({ topic, workload, policy, versus }: ExplanationPanel): string {
  const policies = [policy, versus].filter(Boolean).join(' against ');
  return `${Object.hasOwn(TOPICS, topic) ? TOPICS[topic] : topic}: ${policies && `${policies} on `}${workload}`;
}
