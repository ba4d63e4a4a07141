import type { OwnPolicyStatus } from '../../shared/api/own-policies.ts';
import { InputError, isInputError, messageOf } from '../../shared/input-error.ts';
import { versionId } from '../../shared/own-policy.ts';
import { splitFiles } from '../../shared/policy-files.ts';
import { storedId } from '../../shared/project/own-policies.ts';
import type { OwnPolicy } from '../../shared/project/schema.ts';
import { codeHash } from '../own-policies/code-hash.ts';
import { filesOfPolicy } from '../own-policies/file.ts';
import { mayComeFromGit } from '../own-policies/git.ts';
import { loadPolicy } from '../own-policies/load.ts';
import { pastPolicy, policyPath, readProjectPolicy, storedPolicy } from '../own-policies/project.ts';
import { Sandbox } from '../own-policies/sandbox/client.ts';
import { isTrusted, trust } from '../own-policies/trust.ts';
import { normalText, type PolicyVersion } from '../own-policies/version.ts';
import type { OpenProject } from './open-project.ts';

interface Watched {
  /** What was last read: the source's hash, or why there was none. */
  readonly seen: string;
  readonly version: PolicyVersion;
  readonly state: OwnPolicyStatus['state'];
  /** The `codeHash` of the last source that loaded. */
  readonly ranCode?: string;
  /** When the file, trusted until then, went missing. */
  readonly vanishedAt?: number;
}

/** Some editors save by taking the old file away first. */
const LONGEST_SAVE_MS = 2000;

/** Follows the files of the open project's own policies, and runs the experiment in view when one's code changes. */
export class OwnPolicies {
  readonly sandbox = new Sandbox();
  /** The experiment that a save in progress asks to be run. */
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
    return this.open.project.ownPolicies.flatMap(({ id }) => (this.watched.has(id) ? this.status(id) : []));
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
      ownPolicies.flatMap((policy): [string, Watched][] => [
        [policy.id, this.look(policy, before.get(policy.id))],
        ...(policy.versions ?? []).map(({ name, hash }): [string, Watched] => {
          const id = versionId(policy.id, name);
          return [id, this.lookBack(policy, id, hash, before.get(id))];
        }),
      ]),
    );
    const isSame =
      before.size === this.watched.size && [...before].every(([id, old]) => this.watched.get(id) === old);
    if (!isSame) this.announce();
  }

  private look(policy: OwnPolicy, known: Watched | undefined): Watched {
    const { folder, database } = this.open;
    const read = readProjectPolicy(folder, policy);
    const seen = 'fault' in read ? read.fault : read.hash;
    const old =
      known?.version.file === policy.path && known.version.storedAs === policy.storedAs ? known : undefined;
    // Trust may have been given since, here or on the command line.
    if (old?.seen === seen && !(old.state === 'untrusted' && isTrusted(old.version))) return old;

    const stored = storedPolicy(policy, read, database);
    const version = { ...stored, declaration: old?.version.declaration ?? stored.declaration };
    const wasTrusted =
      old?.state === 'missing'
        ? Date.now() - (old.vanishedAt ?? 0) < LONGEST_SAVE_MS
        : old && old.state !== 'untrusted';
    if ('fault' in read)
      return {
        seen,
        version,
        state: 'missing',
        ranCode: old?.ranCode,
        vanishedAt: wasTrusted ? Date.now() : undefined,
      };
    // A trusted file that changes under the user's eyes is being edited by them, unless git changed it.
    if (wasTrusted && !mayHaveBeenPulled(policyPath(folder, policy), old!.version)) trust(read);
    if (!isTrusted(read)) return { seen, version: stored.declaration ? stored : version, state: 'untrusted' };

    const isEdit = old !== undefined && old.seen !== seen && old.state !== 'untrusted';
    return this.beginLoading(version, seen, isEdit ? (old.ranCode ?? '') : codeHash(read));
  }

  /** A named version, which never changes. It may arrive with merged results, or come to be trusted. */
  private lookBack(policy: OwnPolicy, id: string, hash: string, known: Watched | undefined): Watched {
    const seen = `${storedId(policy)} ${hash}`;
    const old = known?.seen === seen ? known : undefined;
    if (old && old.state !== 'missing' && !(old.state === 'untrusted' && isTrusted(old.version))) return old;
    const version = pastPolicy(policy, hash, this.open.database, id);
    if (version.isMissing) return old ?? { seen, version, state: 'missing' };
    return isTrusted(version)
      ? this.beginLoading(version, seen, codeHash(version))
      : { seen, version, state: 'untrusted' };
  }

  private beginLoading(own: PolicyVersion, seen: string, ranCode: string): Watched {
    const version = { ...own, obstacle: `${own.file} is still loading` };
    const watched: Watched = { seen, version, state: 'loading', ranCode };
    this.loading = Promise.all([this.loading, this.load(own, watched)]);
    return watched;
  }

  private async load(own: PolicyVersion, loading: Watched): Promise<void> {
    const asked = this.foremost;
    const outcome = await loadPolicy(own, this.sandbox).then(
      (version) => ({ version, state: 'ready' as const }),
      (error) => ({ version: { ...loading.version, obstacle: messageOf(error) }, state: 'broken' as const }),
    );
    if (this.open.signal.aborted || this.watched.get(own.id) !== loading) return;
    const ranCode = outcome.state === 'ready' ? codeHash(own) : loading.ranCode;
    this.watched.set(own.id, { seen: loading.seen, ranCode, ...outcome });
    this.announce();
    if (ranCode !== loading.ranCode) this.runAgain(own.id, asked);
  }

  /**
   * Only the experiment in view runs, and the others are stale until the user runs them. One that has never been run
   * with the policy, or was cancelled, may be hours of unwanted work, so it waits too unless the save asked for it.
   */
  private runAgain(policy: string, asked: string | undefined): void {
    const { results, runs, events } = this.open;
    const id = asked ?? results.inView;
    try {
      if (!id || !results.request(id).ownPolicies?.some((own) => own.id === policy)) return;
      const state = runs.statuses().find(({ experiment }) => experiment === id)?.state;
      const isShown = (): boolean => results.list(id).results.some(({ setup }) => setup.policy.id === policy);
      if (asked || (state ? state !== 'cancelled' : isShown())) runs.start(id);
    } catch (error) {
      // The experiment's own page says what it lacks.
      if (!isInputError(error)) events.emit('app.notice', { level: 'error', message: messageOf(error) });
    }
  }

  private announce(): void {
    this.open.events.emit('ownPolicies.changed', this.statuses());
    this.open.results.noticeEdits();
  }
}

/** Whether git may have written any of a policy's files that differ from those that it had. */
function mayHaveBeenPulled(path: string, before: PolicyVersion): boolean {
  const known = new Set(splitFiles(before.source).map(({ text }) => text.trimEnd()));
  try {
    return filesOfPolicy(path)
      .map((file) => ({ ...file, text: normalText(file.text) }))
      .some((file) => !known.has(file.text.trimEnd()) && mayComeFromGit(file.path, file.text));
  } catch {
    return true;
  }
}
