import { isInputError, messageOf } from '../../../shared/input-error.ts';
import type { SettingValues } from '../../../shared/sweep.ts';
import { createCache } from '../../../sim/llc/create-cache.ts';
import { geometryOf } from '../../../sim/policies/geometry.ts';
import type { Geometry, PolicyDefinition } from '../../../sim/policies/policy.ts';
import { withFields } from '../../../shared/hierarchy/hierarchy.ts';
import { fitOf } from '../../policies/catalogue.ts';
import { executeTask } from '../../tasks/execute.ts';
import type { ReplayTask, TaskResults } from '../../tasks/task.ts';
import type { SandboxTask } from '../sandbox/protocol.ts';
import { createAskingCache } from './asking-cache.ts';
import { libraryFor, type Machine } from './build.ts';
import { announceLibrary } from './crash.ts';
import { declareCpp } from './declare.ts';
import { championshipConfig, misfitsOf } from './geometry.ts';
import { CppHooks } from './hooks.ts';
import { Mailbox } from './mailbox.ts';
import { CppSource } from './source.ts';

/** A policy is first compiled for ChampSim's usual LLC, so that its mistakes show before any run. */
const USUAL_MACHINE: Machine = { sets: 2048, ways: 16, cores: 1, lineSizeBytes: 64 };
const UNKNOWN_STORAGE = { storageBits: null, totalStorageBits: null, cacheStorageBits: null };

let latest: CppSource | undefined;

/** Does a sandbox's task for a C++ policy. */
export async function doCppTask(task: SandboxTask, onProgress: (fraction: number) => void): Promise<unknown> {
  const { own } = task;
  if (latest?.own.hash !== own.hash || latest.own.file !== own.file || latest.own.id !== own.id)
    latest = new CppSource(own);
  const source = latest;
  if (task.kind === 'replay') return replay(source, task, onProgress);
  if (task.kind === 'fit') {
    const fit = fitOf(definitionOf(source), task.parameters, task.hierarchy, task.cores);
    return fit.unsuitable || task.parameters.storage ? fit : UNKNOWN_STORAGE;
  }
  await libraryFor(source, USUAL_MACHINE, {}).catch((error) => {
    // The policy may insist on another machine.
    if (!isInputError(error) || error.code !== 'policy-assertion') throw error;
  });
  return declareCpp(source);
}

function definitionOf(source: CppSource): PolicyDefinition {
  return {
    ...declareCpp(source),
    id: source.own.id,
    refuse: (geometry, values) =>
      misfitsOf(source, geometry, values).find(({ isCertain }) => isCertain)?.text,
    storageBits: (_, { storage }) => 8 * Number(storage),
    create() {
      throw new Error('a C++ policy is made with its cache');
    },
  };
}

async function replay(
  source: CppSource,
  task: ReplayTask,
  onProgress: (fraction: number) => void,
): Promise<TaskResults['replay']> {
  const { parameters } = task.spec.policy;
  const geometry = geometryOf(withFields(task.spec.hierarchy), task.inputs.length);
  const definition = definitionOf(source);
  const misfits = misfitsOf(source, geometry, parameters);
  // The simulator words the refusal.
  if (misfits.some(({ isCertain }) => isCertain)) return executeTask(task, onProgress, definition) as never;

  const loaded = await load(source, geometry, parameters);
  let { mailbox } = loaded;
  let hooks: CppHooks | undefined;
  const withCache: PolicyDefinition['createCache'] = (setup) => {
    // A run starts again if it finds its stream damaged.
    if (hooks) mailbox = (mailbox.release(), new Mailbox(loaded.path));
    mailbox.start({
      ...geometry,
      lineBits: Math.log2(geometry.lineSizeBytes),
      picosecondsPerCycle: Math.round(1000 / geometry.hierarchy.core.frequencyGhz),
      championshipConfig: championshipConfig(geometry),
      seed: task.spec.seed,
      callsAsDocumented: Number(parameters.calls === 'documented'),
    });
    hooks = new CppHooks(source, mailbox, setup);
    const asksAlways = source.interface.choosesFreeWays && geometry.inclusion === 'non-inclusive';
    return asksAlways ? createAskingCache(setup, hooks) : createCache(setup);
  };
  try {
    const running = { ...definition, createCache: withCache, create: () => hooks! };
    const result = (await executeTask(task, onProgress, running)) as TaskResults['replay'];
    const { printed, warnings } = mailbox.finish();
    const outcome = {
      ...result.outcome,
      ...(!parameters.storage && UNKNOWN_STORAGE),
      ...(printed.trim() && { printed }),
      warnings: [
        ...result.outcome.warnings,
        ...misfits.map(({ text }) => `The policy ${text}.`),
        ...warnings.map((warning) => source.reworded(warning)),
        ...doubtsOf(source, hooks!),
      ],
    };
    return { ...result, outcome };
  } finally {
    mailbox.release();
  }
}

/** A cached library may be damaged, or have been built on a machine with newer system libraries. */
async function load(
  source: CppSource,
  geometry: Geometry,
  parameters: SettingValues,
): Promise<{ path: string; mailbox: Mailbox }> {
  for (let anew = false; ; anew = true) {
    const path = await libraryFor(source, geometry, parameters, { anew });
    announceLibrary(path);
    try {
      return { path, mailbox: new Mailbox(path) };
    } catch (error) {
      if (anew)
        throw source.error(
          'policy-fault',
          undefined,
          `it compiled, and cannot be loaded: ${messageOf(error)}`,
        );
    }
  }
}

function doubtsOf({ code }: CppSource, { pcBits, bypassedWritebacks }: CppHooks): string[] {
  const usesPcs = /(?<!(?:_t|address|long)\s+)\b(?:ip|pc|PC)\b/.test(code.text);
  return [
    pcBits === 0 &&
      usesPcs &&
      'The policy reads PCs, which this trace does not record. It was given 0 for each.',
    bypassedWritebacks > 0 &&
      'The policy bypassed write-backs, which went to memory. ChampSim would have stopped at the first.',
    /clock\s*::\s*now\b/.test(code.text) &&
      'The policy reads a clock, so another run may give another result.',
  ].filter((doubt) => doubt !== false);
}
