import { availableParallelism } from 'node:os';
import { workersInAddressSpace } from './address-space.ts';
import { errorIn, type OnProgress, type WorkerMessage } from './protocol.ts';
import { startThread, type Thread } from './thread.ts';

export interface TaskOptions {
  /** A whole number. Lower goes first; equals go in order. */
  readonly priority?: number;
  readonly signal?: AbortSignal;
  /** First called with 0, when the task starts. */
  readonly onProgress?: OnProgress;
}

interface Job<Task> extends TaskOptions {
  readonly task: Task;
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: unknown) => void;
  attempts: number;
}

interface Slot<Task> extends Thread {
  job?: Job<Task>;
  killer?: NodeJS.Timeout;
}

/** How long a cancelled task has to tidy up, before its worker is ended. */
const GRACE_MS = 1500;
/** A task whose worker dies is tried once more, since the cause may have been an earlier task's memory. */
const MAX_ATTEMPTS = 2;

/** Worker threads that start when they are needed, and keep the process alive only while they are busy. */
export class WorkerPool<Task> {
  readonly size: number;
  /** With tasks that run beside others, a pool of one has a second worker. */
  private readonly widest: number;
  private readonly entry: string | URL;
  private readonly slots = new Set<Slot<Task>>();
  /** By priority. */
  private queues: Job<Task>[][] = [];
  private readonly watched = new WeakSet<AbortSignal>();

  /** `entry` is a module that calls `serveTasks`. */
  constructor(entry: string | URL, size: number) {
    this.entry = entry;
    this.size = Math.min(size, workersInAddressSpace());
    this.widest = Math.max(this.size, Math.min(2, availableParallelism(), workersInAddressSpace()));
  }

  run(task: Task, options: TaskOptions = {}): Promise<unknown> {
    return this.accept(task, options, (job) => {
      (this.queues[options.priority ?? 0] ??= []).push(job);
      this.dispatch();
    });
  }

  /** For a task that depends on one that is running. It starts now, on a processor that would be idle, or never. */
  runBeside(task: Task, options: TaskOptions): Promise<unknown> | undefined {
    const hasRoom = this.busy < this.widest && !this.queues.some((queue) => queue.length > 0);
    return hasRoom ? this.accept(task, options, (job) => this.assign(job)) : undefined;
  }

  /** Starts idle workers ahead of tasks that will soon come, so that their start-up overlaps other work. */
  warmUp(workers: number): void {
    while (this.slots.size < Math.min(workers, this.widest)) this.start();
  }

  /** Fails the tasks that are left, and ends the workers. */
  async close(): Promise<void> {
    const reason = new DOMException('cancelled', 'AbortError');
    this.cancel(() => true, reason);
    const slots = [...this.slots];
    this.slots.clear();
    for (const slot of slots) this.release(slot)?.reject(reason);
    await Promise.all(slots.map((slot) => slot.worker.terminate()));
  }

  private get busy(): number {
    return [...this.slots].filter((slot) => slot.job).length;
  }

  private accept(task: Task, options: TaskOptions, place: (job: Job<Task>) => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { signal } = options;
      signal?.throwIfAborted();
      if (signal && !this.watched.has(signal)) {
        this.watched.add(signal);
        signal.addEventListener('abort', () => this.cancel((job) => job.signal === signal, signal.reason));
      }
      place({ ...options, task, resolve, reject, attempts: 0 });
    });
  }

  private dispatch(): void {
    while (this.busy < this.size) {
      const job = this.queues.find((queue) => queue?.length)?.shift();
      if (!job) return;
      this.assign(job);
    }
  }

  private assign(job: Job<Task>): void {
    const slot = [...this.slots].find((slot) => !slot.job) ?? this.start();
    slot.job = job;
    job.attempts++;
    slot.worker.ref();
    slot.worker.postMessage(job.task);
    job.onProgress?.(0);
  }

  private start(): Slot<Task> {
    const slot = startThread(this.entry);
    let cause: string | undefined;
    slot.worker.on('message', (message: WorkerMessage) => this.receive(slot, message));
    slot.worker.on('error', (error: Error) => (cause = error.message));
    slot.worker.on('exit', (code) => this.bury(slot, cause ?? `exit code ${code}`));
    slot.worker.unref();
    this.slots.add(slot);
    return slot;
  }

  private receive(slot: Slot<Task>, message: WorkerMessage): void {
    if (message.kind === 'progress') return slot.job?.onProgress?.(message.fraction, message.news);
    const job = this.release(slot);
    this.dispatch();
    if (message.kind === 'done') job?.resolve(message.value);
    else job?.reject(errorIn(message));
  }

  private bury(slot: Slot<Task>, cause: string): void {
    this.slots.delete(slot);
    const job = this.release(slot);
    if (job?.signal?.aborted) job.reject(job.signal.reason);
    else if (job && job.attempts < MAX_ATTEMPTS) (this.queues[0] ??= []).push(job);
    else job?.reject(new Error(`its worker died (${cause})`));
    this.dispatch();
  }

  private release(slot: Slot<Task>): Job<Task> | undefined {
    const { job } = slot;
    slot.job = undefined;
    clearTimeout(slot.killer);
    Atomics.store(slot.stop, 0, 0);
    slot.worker.unref();
    return job;
  }

  private cancel(matches: (job: Job<Task>) => boolean, reason: unknown): void {
    for (const job of this.queues.flat().filter(matches)) job.reject(reason);
    this.queues = this.queues.map((queue) => queue.filter((job) => !matches(job)));
    for (const slot of this.slots) {
      if (!slot.job || !matches(slot.job)) continue;
      Atomics.store(slot.stop, 0, 1);
      clearTimeout(slot.killer);
      slot.killer = setTimeout(() => void slot.worker.terminate(), GRACE_MS);
    }
  }
}
