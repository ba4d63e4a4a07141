import { byName } from '../analysis/selection.ts';
import type { Change } from './changes.ts';
import { identities } from './names.ts';
import type { Project, ProjectTrace, SimPointGroup } from './schema.ts';

/** The trace that stands for a program in a mix. Of slices that weigh the same, it is the first. */
export function heaviestSlice({ slices }: SimPointGroup): string {
  return slices.reduce((heaviest, slice) => (slice.weight > heaviest.weight ? slice : heaviest)).trace;
}

/** The traces that are no group's slices. */
export function wholeTraces({ traces, simPointGroups }: Project): ProjectTrace[] {
  const slices = new Set(simPointGroups.flatMap((group) => group.slices.map(({ trace }) => trace)));
  return traces.filter(({ id }) => !slices.has(id));
}

/** Each program once, in the order of the traces: a SimPoint group stands for its slices. */
export function programsOf(project: Project): (ProjectTrace | SimPointGroup)[] {
  const members = project.simPointGroups.flatMap((group) =>
    group.slices.map(({ trace }) => ({ trace, group })),
  );
  const groupsOf = Map.groupBy(members, ({ trace }) => trace);
  const programs = project.traces.flatMap<ProjectTrace | SimPointGroup>(
    (trace) => groupsOf.get(trace.id)?.map(({ group }) => group) ?? trace,
  );
  return [...new Set(programs)];
}

/** A slice's name is its program's and a number: `605.mcf_s-665B`, `mcf_46B`, `gcc.simpoint3`. */
const SLICE_NAME = /^(.+?)[-_.](?:(?:simpoint|slice|sp)[-_.]?)?\d+[BMK]?$/i;

export interface SlicedProgram {
  readonly name: string;
  /** In the order of their numbers. */
  readonly slices: readonly ProjectTrace[];
}

/** A program whose slices could be grouped. */
export interface FoundProgram extends Pick<SimPointGroup, 'name' | 'slices'> {
  /** The file that gave its weights. Without one they are equal. */
  readonly source?: string;
  /** Why it has no weights, or what is amiss with them. */
  readonly remark?: string;
}

/** The traces that are in no group yet, and whose names make them slices of one program. Suites stay apart. */
export function slicedPrograms(project: Project): SlicedProgram[] {
  const named = wholeTraces(project).flatMap((trace) => {
    const [, program] = SLICE_NAME.exec(trace.name) ?? [];
    return program ? { program, trace } : [];
  });
  return [...Map.groupBy(named, ({ program, trace }) => `${trace.suite} ${program}`).values()]
    .filter(({ length }) => length > 1)
    .map((members) => ({
      name: members[0].program,
      slices: members.map(({ trace }) => trace).sort((a, b) => byName(a.name, b.name)),
    }));
}

/** Makes a group of each. It takes its slices' place in experiments, as any new group does. */
export function grouping(project: Project, programs: readonly FoundProgram[]): Change[] {
  const identity = identities(project, 'simPointGroups');
  return programs.map(({ name, slices }) => ({
    kind: 'put',
    list: 'simPointGroups',
    item: { ...identity(name), slices },
  }));
}

/** Puts workloads in a suite, or in none. A group takes its slices along. */
export function tagging(project: Project, ids: readonly string[], suite?: string): Change[] {
  const groups = project.simPointGroups.filter(({ id }) => ids.includes(id));
  const tagged = new Set([...ids, ...groups.flatMap(({ slices }) => slices.map(({ trace }) => trace))]);
  return (['traces', 'simPointGroups', 'mixes'] as const).flatMap((list) =>
    project[list]
      .filter(({ id }) => tagged.has(id))
      .map(({ id }): Change => ({ kind: 'update', list, id, fields: { suite: suite ?? null } })),
  );
}
