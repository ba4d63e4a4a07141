// The sandbox's main thread. It passes tasks to the thread that runs users' code, and watches that thread.
import { totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { isCpp, policyError } from '../../../shared/own-policy.ts';
import { approximateBytes } from '../../../shared/quantity.ts';
import { threadLimits } from '../../workers/address-space.ts';
import { failedWith, type WorkerData, type WorkerMessage } from '../../workers/protocol.ts';
import { interrupt } from '../cpp/crash.ts';
import { modulePath, RUNAWAY, type SandboxMessage, type SandboxTask } from './protocol.ts';
import { lineBeingRun } from './whereabouts.ts';

const WATCH_INTERVAL_MS = 50;
const MEBIBYTE = 2 ** 20;
/** Of processor time without progress, so that a loaded or sleeping machine raises no false alarm. */
const PATIENCE_SECONDS = Number(process.env.WAYBENCH_POLICY_SECONDS) || 5;
/** A policy that knows the future works through all of it before the first request. */
const FUTURE_PATIENCE_FACTOR = 60;
const MEMORY_BYTES =
  Number(process.env.WAYBENCH_POLICY_MEBIBYTES) * MEBIBYTE ||
  Math.min(4096 * MEBIBYTE, Math.min(totalmem(), process.constrainedMemory() || Infinity) / 4);

const workerData: WorkerData = { stop: new Int32Array(new SharedArrayBuffer(4)) };
const thread = new Worker(modulePath('main/own-policies/sandbox/thread'), {
  workerData,
  // V8's own limit, which gives no place, must not be met first.
  resourceLimits: { ...threadLimits(), maxOldGenerationSizeMb: (2 * MEMORY_BYTES) / MEBIBYTE + 512 },
});

let task: SandboxTask | undefined;
let watch: NodeJS.Timeout | undefined;
let fraction = 0;
let isLost = false;
/** Undefined until the thread has loaded its modules and begun. */
let progressedAt: NodeJS.CpuUsage | undefined;

const send = (message: SandboxMessage): unknown => process.connected && process.send!(message, () => {});

process.on('message', (next: SandboxTask) => {
  [task, fraction, progressedAt] = [next, 0, undefined];
  thread.postMessage(next);
  watch = setInterval(check, WATCH_INTERVAL_MS);
});

thread.on('message', (message: WorkerMessage) => {
  if (message.kind === 'progress') {
    [fraction, progressedAt] = [message.fraction, process.cpuUsage()];
  } else if (task) {
    task = undefined;
    clearInterval(watch);
    // What a C++ policy allocated is never freed, and must not count against the next one.
    send({ ...message, isSpent: process.memoryUsage.rss() > MEMORY_BYTES / 8 });
  }
});
thread.on('error', (error: Error) => void giveUp(`its thread ended (${error.message})`));
thread.on('exit', () => void giveUp('its thread ended'));

// Ctrl-C reaches every process of the terminal, and the parent decides what it means.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

function check(): void {
  // Each message also gives the parent its chance to cancel.
  send({ kind: 'progress', fraction });
  const { user, system } = progressedAt ? process.cpuUsage(progressedAt) : { user: 0, system: 0 };
  const seconds = PATIENCE_SECONDS * (task?.own.declaration?.needs.future ? FUTURE_PATIENCE_FACTOR : 1);
  if (process.memoryUsage.rss() > MEMORY_BYTES) {
    void giveUp(`it ran out of memory here, at its limit of ${approximateBytes(MEMORY_BYTES)}`, lineBeingRun);
  } else if (user + system > seconds * 1e6) {
    void giveUp(
      `it was stopped here after ${seconds} s without progress. Is this an endless loop?`,
      lineBeingRun,
    );
  }
}

/** The parent ends this process when it gets the message. */
async function giveUp(cause: string, findLine?: typeof lineBeingRun): Promise<void> {
  if (isLost) return;
  if (!task) process.exit(1);
  const { own } = task;
  [task, isLost] = [undefined, true];
  clearInterval(watch);
  if (findLine && isCpp(own)) return interrupt(cause);
  const line = await findLine?.();
  send(failedWith(policyError(RUNAWAY, own.file, line, line ? cause : cause.replace(' here', ''))));
}
