import type { Figure } from '../figures/figure.ts';
import { peersOf } from './references.ts';
import type { ListName, Project } from './schema.ts';

type Rename = (name: string) => string;

/** What follows a hierarchy's name at one point of a sweep, such as ` llc.size=2MiB`. */
const SWEPT_FIELDS = /( [\w.]+=\S+)+$/;

/** Figures know workloads and hierarchies by name, so they follow those that have new names since `before`. */
export function withRenamesFollowed(before: Project, project: Project): Project {
  const workloads = newNames(before, project, 'traces');
  const hierarchies = newNames(before, project, 'hierarchies');
  if (workloads.size + hierarchies.size === 0) return project;
  const workload: Rename = (name) => workloads.get(name) ?? name;
  const hierarchy: Rename = (name) => {
    const base = hierarchies.has(name) ? name : name.replace(SWEPT_FIELDS, '');
    return `${hierarchies.get(base) ?? base}${name.slice(base.length)}`;
  };
  return { ...project, figures: project.figures.map((figure) => renamed(figure, workload, hierarchy)) };
}

function newNames(before: Project, after: Project, list: ListName): Map<string, string> {
  const [old, now] = [before, after].map(
    (project) => new Map(peersOf(project, list).map((item) => [item.id, 'name' in item ? item.name : ''])),
  );
  return new Map(
    [...old].flatMap(([id, name]) => ((now.get(id) ?? name) === name ? [] : [[name, now.get(id)!]])),
  );
}

function renamed(figure: Figure, workload: Rename, hierarchy: Rename): Figure {
  const { filters, sort, baseline, panels, labels } = figure;
  const either: Rename = (name) => (workload(name) === name ? hierarchy(name) : workload(name));
  return {
    ...figure,
    panels: panels.map((panel) =>
      panel.kind === 'explanation'
        ? {
            ...panel,
            workload: workload(panel.workload),
            hierarchy: panel.hierarchy && hierarchy(panel.hierarchy),
          }
        : panel,
    ),
    baseline: baseline && { ...baseline, hierarchy: baseline.hierarchy && hierarchy(baseline.hierarchy) },
    filters: {
      ...filters,
      workloads: filters.workloads?.map(workload),
      hierarchies: filters.hierarchies?.map(hierarchy),
    },
    sort: sort && { ...sort, workloads: sort.workloads?.map(workload) },
    labels: Object.fromEntries(Object.entries(labels).map(([name, label]) => [either(name), label])),
  };
}
