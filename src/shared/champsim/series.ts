import type { Hierarchy } from '../hierarchy/hierarchy.ts';
import type { Experiment, Project, ProjectTrace } from '../project/schema.ts';
import { mixName } from '../workload-names.ts';
import type { ChampSimRun } from './schema.ts';

/** What becomes one result: a run, or those of a program's SimPoint slices. */
export interface ImportedWorkload {
  readonly name: string;
  readonly runs: readonly ChampSimRun[];
  /** What the project calls each core's trace, or each slice. */
  readonly seats: readonly string[];
  readonly weights?: readonly number[];
}

/** An experiment's runs of ChampSim on one machine, under the project's names. */
export interface ImportedSeries {
  readonly name: string;
  readonly machine: Hierarchy;
  readonly workloads: readonly ImportedWorkload[];
}

/** By the name that ChampSim knows a trace by: its file's, or else its own. */
export function tracesByName({ traces }: Project): Map<string, ProjectTrace> {
  const stems = ({ path = '' }: ProjectTrace): string[] => {
    const parts = path.replace(/.*[\\/]/, '').split('.');
    const first = parts.findIndex((part, at) => at > 0 && /^(champsim\w*|xz|gz|bz2|zst)$/i.test(part));
    return first > 0 ? [parts.slice(0, first).join('.')] : [];
  };
  return new Map([
    ...traces.map((trace) => [trace.name, trace] as const),
    ...traces.flatMap((trace) => stems(trace).map((stem) => [stem, trace] as const)),
  ]);
}

export function importedSeries(project: Project, { champSim = [] }: Experiment): ImportedSeries[] {
  const traces = tracesByName(project);
  const idsOf = ({ cores }: ChampSimRun): string =>
    JSON.stringify(cores.map(({ trace }) => traces.get(trace)?.id));
  const namesOf = ({ cores }: ChampSimRun): string[] =>
    cores.map(({ trace }) => traces.get(trace)?.name ?? trace);
  const mixNames = new Map(
    project.mixes
      .filter((mix) => !mix.sharedAddressSpace)
      .map(({ cores, name }) => [JSON.stringify(cores), name]),
  );

  const workloadsOf = (runs: readonly ChampSimRun[], names: Map<string, string>): ImportedWorkload[] => {
    const byIds = new Map(runs.map((run) => [idsOf(run), run]));
    const programs = project.simPointGroups.flatMap(({ name, slices }) => {
      const members = slices.flatMap(({ trace }) => byIds.get(JSON.stringify([trace])) ?? []);
      const weights = slices.map(({ weight }) => weight);
      return members.length === slices.length
        ? { name, runs: members, seats: members.flatMap(namesOf), weights }
        : [];
    });
    const grouped = new Set(programs.flatMap((program) => program.runs));
    const singles = runs.filter((run) => !grouped.has(run));
    return [
      ...programs,
      ...singles.map((run) => ({
        name: names.get(namesOf(run).join('\n'))!,
        runs: [run],
        seats: namesOf(run),
      })),
    ];
  };

  // Large mixes, and those that differ only in their order, can have one usual name.
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  for (const run of champSim.flatMap(({ runs }) => runs)) {
    if (names.has(namesOf(run).join('\n'))) continue;
    const usual = mixNames.get(idsOf(run)) ?? mixName(namesOf(run));
    uses.set(usual, (uses.get(usual) ?? 0) + 1);
    names.set(namesOf(run).join('\n'), uses.get(usual)! > 1 ? `${usual} (${uses.get(usual)})` : usual);
  }
  return champSim.map(({ name, machine, runs }) => ({
    name,
    machine,
    workloads: [...Map.groupBy(runs, ({ policy }) => policy).values()].flatMap((ofPolicy) =>
      workloadsOf(ofPolicy, names),
    ),
  }));
}
