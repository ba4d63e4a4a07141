import { codeOf, modelOf } from '../../shared/analysis/versions.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { RunSpec, StoredRun } from '../results/spec.ts';
import type { PlannedRun } from './plan.ts';

type Find = (run: PlannedRun) => StoredRun | undefined;

/** One version of a policy, of the engine and of the readers. */
interface Version {
  readonly spec: RunSpec;
  /** By the key of the planned run that each stands for. */
  readonly runs: Map<string, StoredRun>;
  isCurrent: boolean;
}

/** The current version is shown once it has this share of the runs that the fullest has. */
const TAKEOVER_SHARE = 0.5;

/**
 * What a database has for some planned runs, under any version. Each policy is given in one version throughout, since
 * a mean over several would be of none. That is not always the current one, or a few runs that another experiment
 * shares would empty a finished plot.
 */
export class StoredVersions {
  /** By the policy's id, the fullest first. */
  private readonly versions = new Map<string, Version[]>();

  constructor(runs: readonly PlannedRun[], database: ResultsDatabase) {
    const byLineage = Map.groupBy(
      database.runs(runs.map(({ lineage }) => lineage)),
      ({ lineage }) => lineage,
    );
    for (const [policy, planned] of Map.groupBy(runs, policyOf)) {
      const versions = new Map<string, Version>();
      for (const run of new Set(planned)) {
        for (const stored of byLineage.get(run.lineage)?.filter((other) => mayStandFor(other, run)) ?? []) {
          const name = versionOf(stored.spec);
          const version = versions.get(name) ?? { spec: stored.spec, runs: new Map(), isCurrent: false };
          versions.set(name, version);
          if (version.runs.get(run.key)?.key !== run.key) version.runs.set(run.key, stored);
          version.isCurrent ||= name === versionOf(run.spec);
        }
      }
      const latestFirst = [...versions.values()].reverse();
      this.versions.set(
        policy,
        latestFirst.sort(
          (a, b) => b.runs.size - a.runs.size || b.spec.engineRevision - a.spec.engineRevision,
        ),
      );
    }
  }

  /** Whether an earlier version has a run that the current one lacks. */
  get isStale(): boolean {
    return [...this.versions.values()].some((versions) => {
      const current = versions.find(({ isCurrent }) => isCurrent)?.runs;
      return versions.some(({ runs }) => [...runs.keys()].some((key) => current?.get(key)?.key !== key));
    });
  }

  /** Finds the runs of a result, and those that it is compared with, which must be of the same engine and readers. */
  finderFor(own: PlannedRun): Find {
    const shown = choose(this.versions.get(policyOf(own))!);
    if (!shown) return () => undefined;
    const model = modelOf(shown.spec);
    return (run) => {
      if (policyOf(run) === policyOf(own)) return shown.runs.get(run.key);
      const comparable = this.versions.get(policyOf(run))!.filter(({ spec }) => modelOf(spec) === model);
      return choose(comparable)?.runs.get(run.key);
    };
  }
}

function choose(versions: readonly Version[]): Version | undefined {
  const [fullest] = versions;
  return (
    versions.find(({ isCurrent, runs }) => isCurrent && runs.size > TAKEOVER_SHARE * fullest.runs.size) ??
    fullest
  );
}

function policyOf({ own, spec }: PlannedRun): string {
  return own?.id ?? spec.policy.id;
}

function versionOf(spec: RunSpec): string {
  return `${modelOf(spec)} ${codeOf(spec.policy)}`;
}

function mayStandFor({ spec: { policy } }: StoredRun, { own, spec }: PlannedRun): boolean {
  return !own?.isPast || policy.sourceHash === own.hash || policy.codeHash === spec.policy.codeHash;
}
