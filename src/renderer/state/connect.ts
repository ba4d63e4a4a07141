import type { ProjectState } from '../../shared/api/projects.ts';
import { theme } from '../design/theme.svelte.ts';
import { attempt, toasts } from '../design/toasts.svelte.ts';
import { host } from '../host/index.ts';
import { snapshots } from '../snapshots/snapshots.svelte.ts';
import { activity } from './activity.svelte.ts';
import { catalogue } from './catalogue.svelte.ts';
import { session } from './session.svelte.ts';

const NOTICE_TONES = { info: 'neutral', warning: 'warning', error: 'danger' } as const;

/** Fetches the service's state, and follows it from then on. */
export async function connect(): Promise<void> {
  host.on('projects.changed', acceptProject);
  host.on('ownPolicies.changed', () => void attempt(() => catalogue.loadPolicies()));
  host.on('traces.changed', (state) => (activity.traces = state));
  host.on('experiments.status', (status) => activity.acceptRun(status));
  host.on('results.stale', () => activity.loadStale());
  host.on('app.notice', ({ level, message }) => toasts.show({ message, tone: NOTICE_TONES[level] }));
  host.on('app.connection', ({ connected }) => {
    session.connected = connected;
    if (connected) void attempt(refresh);
  });
  const [preferences] = await Promise.all([host.call('app.preferences'), catalogue.load()]);
  if (preferences.theme === 'light' || preferences.theme === 'dark') theme.choice = preferences.theme;
  await refresh();
}

export function acceptProject(state: ProjectState | null): void {
  const before = session.folder;
  session.accept(state);
  if (session.folder === before) return;
  activity.clear();
  void attempt(() => snapshots.load());
  if (catalogue.own.length > 0) void attempt(() => catalogue.loadPolicies());
  if (session.isOpen) void attempt(() => activity.load());
}

async function refresh(): Promise<void> {
  session.accept(await host.call('projects.current'));
  if (session.isOpen) await Promise.all([activity.load(), catalogue.loadPolicies(), snapshots.load()]);
}
