import { resolve } from 'node:path';
import type { tracesApi } from '../../../shared/api/traces.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import { syntheticTrace } from '../../../sim/gpu/synthetic/generate.ts';
import { SYNTHETIC_KERNELS } from '../../../sim/gpu/synthetic/kernels.ts';
import { TRACE_FORMATS } from '../../../sim/trace/formats/index.ts';
import { previewTrace } from '../../traces/preview.ts';
import { findPrograms } from '../../projects/programs.ts';
import { readSimPointFiles } from '../../traces/simpoint-files.ts';
import { SYNTHETIC_ENDING, syntheticBytes } from '../../traces/synthetic.ts';
import { findTrace, relink } from '../relink.ts';
import type { Workspace } from '../workspace.ts';

export function tracesHandlers(workspace: Workspace): Handlers<typeof tracesApi> {
  return {
    'traces.formats': () => TRACE_FORMATS.map(({ id, title }) => ({ id, title })),
    'traces.state': () => {
      workspace.current?.survey.update();
      return workspace.current?.tracesState() ?? { traces: {}, incoming: [] };
    },
    'traces.add': async ({ paths, ...settings }) => ({
      traces: await workspace.open.intake.add(paths, settings),
    }),
    'traces.findPrograms': ({ weights }) =>
      findPrograms(workspace.open.folder, workspace.open.project, weights),
    'traces.preview': ({ path, options }) => previewTrace(resolve(workspace.open.folder, path), options),
    'traces.kernels': () => SYNTHETIC_KERNELS.map((kernel) => ({ ...kernel, launches: undefined })),
    'traces.generate': async ({ experiment, ...request }) => {
      const { uploads, intake, signal } = workspace.open;
      const trace = syntheticTrace(request);
      const path = await uploads.receive(trace.name + SYNTHETIC_ENDING, syntheticBytes(trace, true, signal));
      return { traces: await intake.add([path], { experiment }) };
    },
    'traces.readWhole': ({ trace }) => workspace.open.survey.readWhole(findTrace(workspace.open, trace)),
    'traces.readSimPoints': ({ weights, simpoints }) => readSimPointFiles(weights, simpoints),
    'traces.dismiss': ({ incoming }) => workspace.open.intake.dismiss(incoming),
    'traces.relink': async ({ trace, path }) => ({ traces: await relink(workspace.open, trace, path) }),
  };
}
