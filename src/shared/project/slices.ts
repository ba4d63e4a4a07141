import type { Figure } from '../figures/figure.ts';
import type { Project, SimPointGroup } from './schema.ts';

/** A trace that has joined a SimPoint group since `before` gives way to it, or its program would count twice. */
export function withSlicesReplaced(before: Project, project: Project): Project {
  const earlier = new Map(before.simPointGroups.map(({ id, slices }) => [id, slices]));
  const groupOf = new Map<string, SimPointGroup>();
  for (const group of project.simPointGroups) {
    for (const { trace } of group.slices)
      if (!earlier.get(group.id)?.some((slice) => slice.trace === trace)) groupOf.set(trace, group);
  }
  if (groupOf.size === 0) return project;
  const experiments = project.experiments.map((experiment) => ({
    ...experiment,
    workloads: [...new Set(experiment.workloads.map((id) => groupOf.get(id)?.id ?? id))],
  }));
  const places: Places = new Map(
    project.traces.flatMap(({ id, name }) => {
      const group = groupOf.get(id);
      const slice = (group?.slices.findIndex(({ trace }) => trace === id) ?? 0) + 1;
      return group ? [[name, { group: group.name, slice }]] : [];
    }),
  );
  return { ...project, experiments, figures: project.figures.map((figure) => followed(figure, places)) };
}

/** By a slice's name: its group's, and its number there. */
type Places = ReadonlyMap<string, { group: string; slice: number }>;

function followed(figure: Figure, places: Places): Figure {
  const { filters, sort, panels } = figure;
  const grouped = (names?: string[]): string[] | undefined =>
    names && [...new Set(names.map((name) => places.get(name)?.group ?? name))];
  return {
    ...figure,
    filters: { ...filters, workloads: grouped(filters.workloads) },
    sort: sort && { ...sort, workloads: grouped(sort.workloads) },
    panels: panels.map((panel) => {
      // Without a policy it explains the trace itself, which needs no experiment.
      const place = panel.kind === 'explanation' && panel.policy && places.get(panel.workload);
      return place
        ? { ...panel, workload: place.group, options: { ...panel.options, slice: place.slice } }
        : panel;
    }),
  };
}
