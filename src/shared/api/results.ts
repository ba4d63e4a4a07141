import { z } from 'zod';
import { viewSchema, type View } from '../figures/view.ts';
import { idSchema } from '../project/schema.ts';
import type { RunFailure, RunResult, Timeline } from '../result.ts';
import { takes } from './method.ts';

export interface ExperimentResults {
  readonly experiment: string;
  /** Every stored result that the experiment now asks for. */
  readonly results: readonly RunResult[];
  /** Those of its latest run since the project was opened. */
  readonly failures: readonly RunFailure[];
  /** The experiment's names in the order to show them, with or without results, so that colours stay put. */
  readonly order: {
    readonly workloads: readonly string[];
    readonly hierarchies: readonly string[];
    readonly policies: readonly string[];
  };
}

export const resultsApi = {
  /** To follow them as they arrive, use `watchResults`. */
  'results.list': takes({ experiment: idSchema }).returns<ExperimentResults>(),
  /** Null for a result that combines SimPoint slices: ask for a slice's key. */
  'results.timeline': takes({ key: z.string().max(200) }).returns<Timeline | null>(),
  /** How this user last left an experiment's results. It is kept in the data folder, and not in the project. */
  'results.view': takes({ experiment: idSchema }).returns<View>(),
  'results.keepView': takes({ experiment: idSchema, view: viewSchema }).returns(),
};

export interface ResultEvents {
  /** New results, and those whose metrics have changed, a few times a second. `failures` is the whole list. */
  'results.arrived': Omit<ExperimentResults, 'order'>;
  /** These experiments' lists must be fetched again: after an edit, a merge or another process's run. */
  'results.stale': { readonly experiments: readonly string[] };
}
