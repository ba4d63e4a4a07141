import type { Project } from '../../shared/project/schema.ts';
import type { ProgramFit, Study } from '../../shared/studies/schema.ts';
import { expandChoice, whyPolicyUnsuitable } from '../policies/catalogue.ts';
import { namedTrace } from '../projects/contents.ts';
import { storedTrace } from '../traces/store.ts';

/** What a study could run of a project. A trace that the store lacks is taken to suit. */
export function programFits(study: Study, folder: string, project: Project): ProgramFit[] {
  const traitsOf = new Map(
    project.traces.map((trace) => [trace.id, storedTrace(namedTrace(folder, trace))?.traits]),
  );
  // A SimPoint group cannot be part of a mix, though its slices can.
  const groups = study.cores === 1 ? project.simPointGroups : [];
  const slices = new Set(groups.flatMap((group) => group.slices.map(({ trace }) => trace)));
  const programs = [
    ...groups.map(({ id, name, slices }) => ({ id, name, traces: slices.map(({ trace }) => trace) })),
    ...project.traces.filter(({ id }) => !slices.has(id)).map(({ id, name }) => ({ id, name, traces: [id] })),
  ];
  const [{ policy: main, over = study.baseline }] = study.headlines;
  const policies = study.policies.flatMap((choice) => expandChoice(choice));

  return programs.map(({ id, name, traces }) => {
    const traits = traces.flatMap((trace) => traitsOf.get(trace) ?? []);
    const obstacles = policies.flatMap((policy) => {
      const why = whyPolicyUnsuitable(policy, study.machine, study.cores, {
        traits,
        sharedAddressSpace: false,
      });
      return why === undefined ? [] : { policy: policy.name, text: `${policy.id} ${why}` };
    });
    const refusal =
      whyWrongKind(study, traits) ?? obstacles.find(({ policy }) => policy === main || policy === over)?.text;
    return { id, name, refusal, omissions: refusal ? [] : [...new Set(obstacles.map(({ text }) => text))] };
  });
}

function whyWrongKind({ machine }: Study, traits: readonly { readonly gpu?: boolean }[]): string | undefined {
  const needsGpu = machine.processor === 'gpu';
  if (traits.every(({ gpu = false }) => gpu === needsGpu)) return undefined;
  return needsGpu ? 'the study needs a GPU’s trace' : 'the study needs a CPU’s trace, not a GPU’s';
}
