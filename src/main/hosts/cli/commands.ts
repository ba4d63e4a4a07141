import type { Command } from 'commander';

export interface CommandModule {
  /** Gives the command its arguments, options and action. */
  define(command: Command): void;
}

/** Only the module of the command that is run gets loaded. */
// prettier-ignore
export const COMMANDS: Readonly<Record<string, [summary: string, load: () => Promise<CommandModule>]>> = {
  run: ['compare policies on traces, or run a project', () => import('./commands/run.ts')],
  figure: ["draw a project's figure as PDF, SVG or PNG, or write its table", () => import('./commands/figure.ts')],
  snapshots: ['list the kept figures, or compare one with the project as it is now', () => import('./commands/snapshots.ts')],
  artifact: ['write a project for artifact evaluation, or verify one', () => import('./commands/artifact.ts')],
  style: ["list or set the policies' labels and colours in a project's figures", () => import('./commands/style.ts')],
  workloads: ["list a project's workloads, group its slices, or put them in suites", () => import('./commands/workloads.ts')],
  explain: ['show why a policy won, or how a trace reuses its data', () => import('./commands/explain.ts')],
  study: ["repeat a paper's experiment on your traces", () => import('./commands/study.ts')],
  policies: ['list the policies, or describe some', () => import('./commands/policies.ts')],
  own: ['start a policy of your own, or look up, compare and name its versions', () => import('./commands/own.ts')],
  champsim: ["check Waybench against ChampSim's results, import them, or write its configuration", () => import('./commands/champsim.ts')],
  hierarchies: ['list the hierarchy presets and fields, or print one hierarchy', () => import('./commands/hierarchies.ts')],
  trace: ['describe trace files, and import them', () => import('./commands/trace.ts')],
  stream: ["write the LLC's requests as CSV, with outcomes and the optimum's decisions", () => import('./commands/stream.ts')],
  record: ["trace a Linux program through Valgrind's lackey", () => import('./commands/record.ts')],
  generate: ['write a synthetic trace of a classic GPU kernel', () => import('./commands/generate.ts')],
  store: ['show or clear the imported traces', () => import('./commands/store.ts')],
  open: ['open the workbench in its own window', () => import('./commands/open.ts')],
  serve: ['serve the workbench to a browser on this machine', () => import('./commands/serve.ts')],
  new: ['create a project', () => import('./commands/new.ts')],
  slurm: ['follow, collect, cancel or resubmit what "run --slurm" submitted', () => import('./commands/slurm.ts')],
  relink: ["find a project's traces where they are now", () => import('./commands/relink.ts')],
  merge: ["bring other copies' results into a project", () => import('./commands/merge.ts')],
};
