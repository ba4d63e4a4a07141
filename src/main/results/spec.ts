import { hash } from 'node:crypto';
import type { PolicySetup, ProgramSetup } from '../../shared/result.ts';
import type { SettingValues } from '../../shared/sweep.ts';
import type { Simulation } from '../../sim/simulation.ts';

export const DEFAULT_SEED = 1;

/** All that decides a simulation's counts, and nothing else. This and `Outcome` are the database's stored forms. */
export interface RunSpec {
  /** The fields that apply and differ from their defaults, so that a new field changes no key. */
  readonly hierarchy: SettingValues;
  /** With a value for every parameter, so that a changed default cannot pass for the old one. */
  readonly policy: PolicySetup;
  readonly programs: readonly ProgramSpec[];
  readonly sharedAddressSpace: boolean;
  readonly seed: number;
  readonly engineRevision: number;
  /** Absent for the first. */
  readonly readerRevision?: number;
}

export interface ProgramSpec extends ProgramSetup {
  /** The store's id for the trace, which also covers the revision of the readers. */
  readonly id: string;
}

export interface Outcome extends Omit<Simulation, 'timeline' | 'measuredFromCycle' | 'storageBits'> {
  /** All three are null where it is unknown. */
  readonly storageBits: number | null;
  readonly totalStorageBits: number | null;
  readonly cacheStorageBits: number | null;
  /** What a C++ policy printed at the end. */
  readonly printed?: string;
}

export interface KeyedSpec {
  readonly key: string;
  /** Shared by the same run under every revision of the engine, the readers and the policy. */
  readonly lineage: string;
  readonly spec: RunSpec;
}

export interface StoredRun extends KeyedSpec {
  readonly outcome: Outcome;
}

/** `defaults` are the policy's: a parameter that a later revision adds leaves the lineage alone. */
export function keyed(spec: RunSpec, defaults: SettingValues): KeyedSpec {
  const chosen = Object.entries(spec.policy.parameters).filter(([name, value]) => value !== defaults[name]);
  const lasting = {
    ...spec,
    policy: {
      id: spec.policy.id,
      parameters: Object.fromEntries(chosen),
      own: spec.policy.sourceHash && true,
    },
    programs: spec.programs.map((program) => ({ ...program, id: undefined })),
    engineRevision: undefined,
    readerRevision: undefined,
  };
  // Comments decide no count.
  const deciding = spec.policy.codeHash
    ? { ...spec, policy: { ...spec.policy, sourceHash: undefined } }
    : spec;
  return { key: digest(deciding), lineage: digest(lasting), spec };
}

/** A hash of JSON data that does not depend on the order of its keys. */
export function digest(data: unknown): string {
  return hash('sha256', canonical(data)).slice(0, 32);
}

function canonical(data: unknown): string {
  if (typeof data !== 'object' || data === null) return JSON.stringify(data);
  if (Array.isArray(data)) return `[${data.map(canonical).join(',')}]`;
  const record = data as Record<string, unknown>;
  const names = Object.keys(record).filter((name) => record[name] !== undefined);
  const members = names.sort().map((name) => `${JSON.stringify(name)}:${canonical(record[name])}`);
  return `{${members.join(',')}}`;
}
