import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
import { InputError, isInputError, messageOf } from '../../shared/input-error.ts';
import type { OwnPolicy } from '../../shared/project/schema.ts';
import { mayComeFromGit } from '../own-policies/git.ts';
import { loadPolicy } from '../own-policies/load.ts';
import { policyPath, readProjectPolicy, storedPolicy } from '../own-policies/project.ts';
import { Sandbox } from '../own-policies/sandbox/client.ts';
import { isTrusted, trust } from '../own-policies/trust.ts';
import type { PolicySource, PolicyVersion } from '../own-policies/version.ts';
import type { OpenProject } from './open-project.ts';

interface Watched {
  /** What was last read: the source's hash, or why there was none. */
  readonly seen: string;
  readonly version: PolicyVersion;
  readonly state: OwnPolicyStatus['state'];
  /** When the file, trusted until then, went missing. */
  readonly vanishedAt?: number;
}

/** Some editors save by taking the old file away first. */
const LONGEST_SAVE_MS = 2000;

/** Follows the files of the open project's own policies, and runs their experiments again when they change. */
export class OwnPolicies {
  readonly sandbox = new Sandbox();
  /** The experiment that the user is looking at. */
  foremost: string | undefined;
  private readonly open: OpenProject;
  private watched = new Map<string, Watched>();
  private loading: Promise<unknown> = Promise.resolve();

  constructor(open: OpenProject) {
    this.open = open;
  }

  get versions(): PolicyVersion[] {
    return [...this.watched.values()].map(({ version }) => version);
  }

  get isLoading(): boolean {
    return [...this.watched.values()].some(({ state }) => state === 'loading');
  }

  statuses(): OwnPolicyStatus[] {
    return [...this.watched.keys()].map((id) => this.status(id));
  }

  status(id: string): OwnPolicyStatus {
    const watched = this.watched.get(id);
    if (!watched) throw new InputError('no-such-item', `the project has no own policy "${id}"`, { id });
    const { state, version } = watched;
    const { file, source, hash, obstacle } = version;
    return {
      id,
      file,
      state,
      source,
      hash,
      message: state === 'broken' || state === 'missing' ? obstacle : undefined,
    };
  }

  /** Resolves when no policy is loading. */
  async settled(): Promise<void> {
    for (let awaited; awaited !== this.loading;) await (awaited = this.loading);
  }

  update(): void {
    const before = this.watched;
    const { ownPolicies } = this.open.project;
    this.watched = new Map(
      ownPolicies.map((policy) => [policy.id, this.look(policy, before.get(policy.id))]),
    );
    const isSame =
      before.size === this.watched.size && [...before].every(([id, old]) => this.watched.get(id) === old);
    if (!isSame) this.announce();
  }

  private look(policy: OwnPolicy, known: Watched | undefined): Watched {
    const { folder, database } = this.open;
    const read = readProjectPolicy(folder, policy);
    const seen = 'fault' in read ? read.fault : read.hash;
    const old = known?.version.file === policy.path ? known : undefined;
    // Trust may have been given since, here or on the command line.
    if (old?.seen === seen && !(old.state === 'untrusted' && isTrusted(old.version))) return old;

    const stored = storedPolicy(policy, read, database);
    const version = { ...stored, declaration: old?.version.declaration ?? stored.declaration };
    const wasTrusted =
      old?.state === 'missing'
        ? Date.now() - (old.vanishedAt ?? 0) < LONGEST_SAVE_MS
        : old && old.state !== 'untrusted';
    if ('fault' in read)
      return { seen, version, state: 'missing', vanishedAt: wasTrusted ? Date.now() : undefined };
    // A trusted file that changes under the user's eyes is being edited by them, unless git changed it.
    if (wasTrusted && !mayComeFromGit(policyPath(folder, policy), read.source)) trust(read);
    if (!isTrusted(read)) return { seen, version: stored.declaration ? stored : version, state: 'untrusted' };

    const watched: Watched = {
      seen,
      version: { ...version, obstacle: `${read.file} is still loading` },
      state: 'loading',
    };
    const hasChanged = old !== undefined && old.seen !== seen && old.state !== 'untrusted';
    this.loading = Promise.all([this.loading, this.load(read, watched, hasChanged)]);
    return watched;
  }

  private async load(own: PolicySource, loading: Watched, hasChanged: boolean): Promise<void> {
    const outcome = await loadPolicy(own, this.sandbox).then(
      (version) => ({ version, state: 'ready' as const }),
      (error) => ({ version: { ...loading.version, obstacle: messageOf(error) }, state: 'broken' as const }),
    );
    if (this.open.signal.aborted || this.watched.get(own.id) !== loading) return;
    this.watched.set(own.id, { seen: loading.seen, ...outcome });
    this.announce();
    if (hasChanged && outcome.state === 'ready') this.runAgain(own.id);
  }

  /** An experiment that has never been run with the policy, or was cancelled, may be hours of unwanted work. */
  private runAgain(policy: string): void {
    const { project, results, runs } = this.open;
    const ids = project.experiments.map(({ id }) => id);
    const { foremost } = this;
    this.foremost = undefined;
    for (const id of ids.sort((first, second) => Number(second === foremost) - Number(first === foremost))) {
      try {
        if (!results.request(id).ownPolicies?.some((own) => own.id === policy)) continue;
        const state = runs.statuses().find(({ experiment }) => experiment === id)?.state;
        const isShown = (): boolean =>
          results.list(id).results.some(({ setup }) => setup.policy.id === policy);
        if (id === foremost || (state ? state !== 'cancelled' : isShown())) runs.start(id);
      } catch (error) {
        // The experiment's own page says what it lacks.
        if (!isInputError(error))
          this.open.events.emit('app.notice', { level: 'error', message: messageOf(error) });
      }
    }
  }

  private announce(): void {
    this.open.events.emit('ownPolicies.changed', this.statuses());
    this.open.results.noticeEdits();
  }
}
