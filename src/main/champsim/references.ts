import { InputError } from '../../shared/input-error.ts';
import type { Sweeps } from '../../shared/sweep.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import type { Host } from '../requests/request.ts';
import type { Reference } from './check.ts';
import { labelsOf } from './labels.ts';
import { readOutputs } from './outputs.ts';
import { isTable, readTable } from './table.ts';

export const USUAL_PRESET = 'champsim';

export interface ReferenceOptions {
  readonly hierarchy?: string;
  readonly set?: Sweeps;
  readonly policy?: string;
  readonly warmup?: number;
}

/** The runs in ChampSim's outputs and in tables of its results, and an error for each file that gave none. */
export function readReferences(
  paths: readonly string[],
  options: ReferenceOptions,
  host: Host,
): { references: Reference[]; errors: InputError[] } {
  const { outputs, errors } = readOutputs(paths.filter((path) => !isTable(path)));
  const { hierarchy = USUAL_PRESET, set } = options;
  const ids = catalogueEntries().map(({ id }) => id);
  const labels = labelsOf(outputs, ids);
  const references = outputs.map(({ path, run, traces, instructions }, index): Reference => {
    const policy = options.policy ?? ids.find((id) => id === labels[index].policy);
    const warmup = options.warmup ?? run.warmup;
    const lacking = (option: string, what: string): InputError =>
      new InputError(
        'champsim-setting-missing',
        `${path} does not say ${what}. Give it with ${host.nameOf(option)}`,
        { path, option },
      );
    if (policy === undefined) throw lacking('policies', 'which policy ran');
    if (warmup === undefined) throw lacking('warmup', 'how long the warm-up was');
    if (warmup !== (run.warmup ?? warmup))
      host.warn(`${path} had a warm-up of ${run.warmup}, not ${warmup}.`);
    const cores = run.cores.map((core, at) => ({
      trace: traces[at].replaceAll('\\', '/'),
      ipc: core.instructions / core.cycles,
      mpki: (1000 * core.misses) / core.instructions,
    }));
    return { path, hierarchy, set, policy, warmup, instructions, cores };
  });
  if (outputs.length > 0 && options.hierarchy === undefined)
    host.note(
      `The machine is taken to be the one that ChampSim ships. ${host.nameOf('hierarchy')} takes your configuration.`,
    );
  if (outputs.length > 0 && options.policy === undefined)
    host.note("Each run's policy is taken from its file's name.");
  if (outputs.some(({ run }) => run.isScaled))
    host.note(
      "In a mix, ChampSim counts a core's misses until the last core ends, so its MPKI is over more instructions than Waybench's.",
    );
  const tables = paths.filter(isTable).flatMap((path) => readTable(path, options, USUAL_PRESET));
  return { references: [...references, ...tables], errors };
}
