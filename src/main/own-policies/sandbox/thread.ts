// The only thread in which users' code runs.
import { parentPort } from 'node:worker_threads';
import { isCpp } from '../../../shared/own-policy.ts';
import { fitOf } from '../../policies/catalogue.ts';
import { executeTask } from '../../tasks/execute.ts';
import type { TaskResults } from '../../tasks/task.ts';
import type { WorkerMessage } from '../../workers/protocol.ts';
import { serveTasks } from '../../workers/serve.ts';
import type { SandboxTask } from './protocol.ts';
import { guardThread } from './scope.ts';
import { PolicyScript } from './script.ts';

guardThread();

serveTasks(async (task: SandboxTask, onProgress) => {
  // The supervisor's patience starts here.
  parentPort!.postMessage({ kind: 'progress', fraction: 0 } satisfies WorkerMessage);
  if (isCpp(task.own)) return (await import('../cpp/task.ts')).doCppTask(task, onProgress);
  const script = new PolicyScript(task.own);
  try {
    const { definition, declaration } = script.load();
    if (task.kind === 'declare') return declaration;
    if (task.kind === 'fit') return fitOf(definition, task.parameters, task.hierarchy, task.cores);
    const result = await executeTask(task, onProgress, definition);
    if (task.kind === 'replay') {
      const { outcome, timeline } = result as TaskResults['replay'];
      for (const { counters } of [outcome, ...timeline.samples]) script.checkCounters(counters);
    }
    return result;
  } catch (thrown) {
    throw script.explain(thrown);
  }
});
