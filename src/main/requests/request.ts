// What every host asks for. from-options.ts, from-project.ts and from-study.ts build it, and check.ts alone checks it.
import type { ImportedSeries } from '../../shared/champsim/series.ts';
import type { HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import type { PolicyChoice } from '../../shared/policy-choice.ts';
import type { Sweeps } from '../../shared/sweep.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import type { Candidate } from '../policies/catalogue.ts';
import type { WindowRequest } from '../runs/window.ts';
import type { TraceRef } from '../traces/identity.ts';

/** Every workload, on every hierarchy, under every policy and seed. Slurm stores it, so a new field is optional. */
export interface RunRequest {
  readonly workloads: readonly WorkloadRequest[];
  readonly hierarchies: readonly (Omit<HierarchyPoint, 'swept'> & Partial<HierarchyPoint>)[];
  /** Fields to set, or to vary, in each of the hierarchies. */
  readonly sweeps?: Sweeps;
  /** The id `all` stands for each built-in policy that is not named, as an optional one. */
  readonly policies: readonly (PolicyChoice & Optional)[];
  /** A choice, or its text; LRU by default. It is run whether or not it is among `policies`. */
  readonly baseline?: PolicyChoice | string;
  /** Puts the baseline first among the policies, if it is not one of them. */
  readonly listsBaseline?: boolean;
  /** The users' own among those policies, by id. */
  readonly ownPolicies?: readonly PolicyVersion[];
  readonly seeds?: readonly number[];
  readonly window?: WindowRequest;
  /** Each program by itself, which weighted speedup and fairness divide by. By default, on the result's hierarchy. */
  readonly solo?: LoneRuns;
  /** Each program by itself, for the unfairness M1. By default, on a core's share of the result's LLC. */
  readonly dedicated?: LoneRuns;
  /** ChampSim's results, which are listed beside those of the runs. */
  readonly imported?: readonly ImportedSeries[];
}

export const LONE_KINDS = ['solo', 'dedicated'] as const;

export interface LoneRuns<Policy = PolicyChoice | string> {
  /** LRU by default. */
  readonly policy?: Policy;
  /** Taken as it is, whatever the sweeps. */
  readonly hierarchy?: Omit<HierarchyPoint, 'swept'>;
}

interface Optional {
  /** Where the policy does not suit, it is left out, and that is no failure. */
  readonly optional?: boolean;
}

/** `identifyTrace` gives the reference. */
export interface NamedTrace extends TraceRef {
  readonly name: string;
  /** Runs only this thread of a trace that has several. */
  readonly thread?: number;
}

export interface WorkloadRequest {
  readonly name: string;
  /** They share one LLC, a core each. */
  readonly traces: readonly NamedTrace[];
  /** Repeats the traces in turn until this many cores are busy. */
  readonly cores?: number;
  /** The traces share an address space, and one that has several threads runs a core for each. */
  readonly threads?: boolean;
  /** The traces are instead SimPoint slices of one program. Each runs alone, and has this weight in one result. */
  readonly weights?: readonly number[];
  /** The names of the SimPoint slices that stand for their programs in this mix. */
  readonly heaviestSlices?: readonly string[];
}

/** What `checkRequest` gives, and all below this layer takes: sweeps are expanded, and defaults are filled in. */
export interface CheckedRequest extends Required<
  Omit<RunRequest, 'sweeps' | 'listsBaseline' | 'solo' | 'dedicated' | 'imported'>
> {
  readonly imported?: RunRequest['imported'];
  readonly solo?: LoneRuns<Candidate>;
  readonly dedicated?: LoneRuns<Candidate>;
  readonly hierarchies: readonly HierarchyPoint[];
  readonly policies: readonly (Candidate & Optional)[];
  readonly baseline: Candidate;
  /** The policies as they were asked for, with their sweeps, and with `all` spelt out. */
  readonly choices: readonly PolicyChoice[];
  /** Settings that will have no effect, for the host to show. */
  readonly warnings: readonly string[];
}

/** What building a request needs of the host. */
export interface Host {
  /** What its user calls an option, such as `--seed` for `seeds`. */
  nameOf(option: string): string;
  /** How something was understood. */
  note(text: string): void;
  warn(text: string): void;
  /** While trace files are hashed, which for large ones takes a while. */
  onReading?(fraction: number, trace: string): void;
}

export function resultsPerWorkload({ hierarchies, policies, seeds }: CheckedRequest): number {
  return hierarchies.length * policies.length * seeds.length;
}

export function resultCount(request: CheckedRequest): number {
  return resultsPerWorkload(request) * request.workloads.length;
}

/** Before its traces are read. A trace with several threads may add more. */
export function leastCores({ traces, cores, weights }: WorkloadRequest): number {
  return weights ? 1 : (cores ?? traces.length);
}
