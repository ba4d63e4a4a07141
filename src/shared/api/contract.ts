import type { z } from 'zod';
import { appApi, type AppEvents } from './app.ts';
import { artifactApi } from './artifact.ts';
import { catalogueApi } from './catalogue.ts';
import { champSimApi } from './champsim.ts';
import { experimentsApi, type ExperimentEvents } from './experiments.ts';
import { explanationsApi, type ExplanationEvents } from './explanations.ts';
import { figuresApi } from './figures.ts';
import type { OutputOf } from './method.ts';
import { ownPoliciesApi, type OwnPolicyEvents } from './own-policies.ts';
import { projectsApi, type ProjectEvents } from './projects.ts';
import { resultsApi, type ResultEvents } from './results.ts';
import { slurmApi } from './slurm.ts';
import { snapshotsApi } from './snapshots.ts';
import { storeApi } from './store.ts';
import { studiesApi } from './studies.ts';
import { tracesApi, type TraceEvents } from './traces.ts';

/** Every method of the service. An area is a file here and a file of the same name in src/main/service/handlers. */
export const METHODS = {
  ...appApi,
  ...artifactApi,
  ...catalogueApi,
  ...champSimApi,
  ...experimentsApi,
  ...explanationsApi,
  ...figuresApi,
  ...ownPoliciesApi,
  ...projectsApi,
  ...resultsApi,
  ...slurmApi,
  ...snapshotsApi,
  ...storeApi,
  ...studiesApi,
  ...tracesApi,
};

/** What the service pushes, by name. */
export type Events = AppEvents &
  ExperimentEvents &
  ExplanationEvents &
  OwnPolicyEvents &
  ProjectEvents &
  ResultEvents &
  TraceEvents;

export type MethodName = keyof typeof METHODS;
export type Input<Name extends MethodName> = z.input<(typeof METHODS)[Name]['input']>;
export type Output<Name extends MethodName> = OutputOf<(typeof METHODS)[Name]>;
export type EventName = keyof Events;

/** The service, as the renderer sees it through either host and as tests see it directly. */
export interface Api {
  /** Rejects with an InputError when the fault is the user's. */
  call<Name extends MethodName>(
    name: Name,
    ...input: Record<never, never> extends Input<Name> ? [Input<Name>?] : [Input<Name>]
  ): Promise<Output<Name>>;
  /** Returns a function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void;
}
