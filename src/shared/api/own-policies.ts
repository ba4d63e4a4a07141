import { z } from 'zod';
import { MAX_SOURCE_LENGTH } from '../own-policy.ts';
import { idSchema } from '../project/schema.ts';
import { takes } from './method.ts';
import type { ExperimentResults } from './results.ts';

/** An own policy's file, as it is on the disk. */
export interface OwnPolicyStatus {
  readonly id: string;
  /** From the project's folder. */
  readonly file: string;
  /** Only a `ready` one runs. A `broken` one does not load. */
  readonly state: 'untrusted' | 'loading' | 'ready' | 'broken' | 'missing';
  /** For a `missing` file, the latest that has results. */
  readonly source: string;
  readonly hash: string;
  /** Why it is `broken` or `missing`. */
  readonly message?: string;
}

/** A version that has results. */
export interface PastVersion {
  readonly hash: string;
  /** In milliseconds since 1970. */
  readonly firstRunAt: number;
  /** It has the file's code, though perhaps other comments. */
  readonly isCurrent: boolean;
  /** Only then can it be run again. */
  readonly isTrusted: boolean;
  /** The names of those that it declares. */
  readonly parameters: readonly string[];
}

const id = idSchema;
const hash = z.string().max(64);

export const ownPoliciesApi = {
  'ownPolicies.list': takes().returns<OwnPolicyStatus[]>(),
  /** Writes policies/ID.ts from the template or a built-in policy, or adopts that file if it exists. */
  'ownPolicies.create': takes({ id, from: id.optional(), policySet: id.optional() }).returns(),
  /**
   * Refuses if the file no longer has the hash `replaces`. Returns once the new source has loaded or failed to.
   * If its code has changed, `experiment` then runs, or else the one whose results were last listed.
   */
  'ownPolicies.save': takes({
    id,
    source: z.string().max(MAX_SOURCE_LENGTH),
    replaces: hash,
    experiment: id.optional(),
  }).returns<OwnPolicyStatus>(),
  /** Sets, experiments and figures follow. Its results and its file stay. */
  'ownPolicies.rename': takes({ id, to: id }).returns(),
  /** `hash` is that of the source which the user has read. `id` may be a named version's. */
  'ownPolicies.trust': takes({ id, hash }).returns(),
  /** The latest first. */
  'ownPolicies.history': takes({ id }).returns<PastVersion[]>(),
  'ownPolicies.source': takes({ id, hash }).returns<string>(),
  /** The experiment's stored results, with that version's in place of the present one's. */
  'ownPolicies.results': takes({ id, hash, experiment: id }).returns<ExperimentResults>(),
};

export interface OwnPolicyEvents {
  /** The catalogue has changed with them. */
  'ownPolicies.changed': OwnPolicyStatus[];
}
