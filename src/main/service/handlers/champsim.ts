import type { champSimApi } from '../../../shared/api/champsim.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { guessLabels, importOutputs } from '../../champsim/import.ts';
import { isChampSimOutput, outputsUnder, readOutput, readOutputs } from '../../champsim/outputs.ts';
import type { Output } from '../../champsim/statistics.ts';
import { traceFiles } from '../../projects/trace-files.ts';
import { receivePolicies } from '../cpp-intake.ts';
import type { OpenProject } from '../open-project.ts';
import type { Workspace } from '../workspace.ts';

export function champSimHandlers(workspace: Workspace): Handlers<typeof champSimApi> {
  return {
    'champSim.receive': async ({ paths }) => {
      const { open } = workspace;
      const { policies, errors, rest: others } = receivePolicies(open, paths);
      const [found, rest] = [[] as string[], [] as string[]];
      for (const path of others) {
        const inside = outputsUnder(path);
        found.push(...inside);
        if (inside.length === 0) rest.push(path);
        // A folder may hold the traces too.
        else
          rest.push(...(await traceFiles([path]).catch(() => [])).filter((file) => !isChampSimOutput(file)));
      }
      const read = readOutputs(found);
      const named = read.outputs.map((output) => underItsName(open, output));
      const labels = guessLabels(open.project, named);
      await open.policies.settled();
      return {
        policies,
        outputs: read.outputs.map(({ path }, index) => ({
          path,
          name: named[index].path.split(/[\\/]/).filter(Boolean).slice(-2).join('/'),
          ...labels[index],
        })),
        errors: [...errors, ...read.errors.map(({ message }) => message)],
        rest,
      };
    },
    'champSim.import': ({ outputs, hierarchy, experiment }) => {
      const { open } = workspace;
      const read = outputs.map(({ path }) => underItsName(open, readOutput(path)));
      const chosen = open.project.hierarchies.find(({ id }) => id === hierarchy);
      const machine = chosen && { name: chosen.name, hierarchy: chosen.machine };
      const imported = importOutputs(open.project, read, {
        experiment,
        machine,
        policies: outputs.map(({ policy }) => policy),
      });
      open.document.edit("Import ChampSim's results", imported.changes);
      for (const { path } of outputs) open.uploads.discard(path);
      return { experiment: imported.experiment.id, notes: imported.notes };
    },
  };
}

/** An upload is known by the path that it had in the drop. */
function underItsName({ uploads }: OpenProject, output: Output): Output {
  const dropped = uploads.droppedPath(output.path);
  return dropped ? { ...output, path: `/${dropped}` } : output;
}
