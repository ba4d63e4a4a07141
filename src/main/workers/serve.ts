import { parentPort, workerData } from 'node:worker_threads';
import { failedWith, type OnProgress, type WorkerData, type WorkerMessage } from './protocol.ts';

const PROGRESS_INTERVAL_MS = 100;

/** The worker's side of a `WorkerPool`. The progress callback throws when the pool wants the task to stop. */
export function serveTasks<Task>(execute: (task: Task, onProgress: OnProgress) => unknown): void {
  const port = parentPort;
  if (!port) throw new Error('tasks are served from a worker thread');
  const { stop } = workerData as WorkerData;
  const send = (message: WorkerMessage): void => port.postMessage(message);

  port.on('message', async (task: Task) => {
    let reportedAt = performance.now();
    const onProgress = (fraction: number, news?: unknown): void => {
      if (Atomics.load(stop, 0) !== 0) throw new DOMException('cancelled', 'AbortError');
      if (!news && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      send({ kind: 'progress', fraction, news });
    };
    try {
      send({ kind: 'done', value: await execute(task, onProgress) });
    } catch (thrown) {
      send(failedWith(thrown));
    }
  });
}
