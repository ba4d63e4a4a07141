import { fork, type ChildProcess } from 'node:child_process';
import { policyError } from '../../../shared/own-policy.ts';
import { errorIn, type WorkerMessage } from '../../workers/protocol.ts';
import { modulePath, RUNAWAY, type SandboxTask } from './protocol.ts';

type OnProgress = (fraction: number) => void;

/**
 * Runs users' code in a process of its own, a task at a time. A thread would not do: some ways of running out of
 * memory end the whole process. It guards against accidents, not malice, which is what trust is for.
 */
export class Sandbox {
  private child: ChildProcess | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  static async during<Result>(action: (sandbox: Sandbox) => Promise<Result>): Promise<Result> {
    const sandbox = new Sandbox();
    try {
      return await action(sandbox);
    } finally {
      sandbox.close();
    }
  }

  /** `onProgress` may throw to stop the task. */
  run(task: SandboxTask, onProgress: OnProgress = () => {}): Promise<unknown> {
    const result = this.queue.then(() => this.send(task, onProgress));
    this.queue = result.catch(() => {});
    return result;
  }

  close(): void {
    this.isClosed = true;
    this.discard();
  }

  private async send(task: SandboxTask, onProgress: OnProgress): Promise<unknown> {
    if (this.isClosed) throw policyError('stopped', task.own.file, undefined, 'it was stopped');
    const child = (this.child ??= this.start());
    const { promise, resolve, reject } = Promise.withResolvers();
    const abandon = (error: unknown): void => {
      this.discard();
      reject(error);
    };
    const onMessage = (message: WorkerMessage): void => {
      if (message.kind === 'done') return resolve(message.value);
      if (message.kind === 'failed') {
        return (message.code === RUNAWAY ? abandon : reject)(errorIn(message));
      }
      try {
        onProgress(message.fraction);
      } catch (error) {
        abandon(error);
      }
    };
    const onExit = (code: number | null, signal: string | null): void => {
      const cause = `its process ended (${signal ?? `exit code ${code}`}), most likely for lack of memory`;
      abandon(policyError(RUNAWAY, task.own.file, undefined, cause));
    };
    child.on('message', onMessage).on('exit', onExit).on('error', abandon);
    child.ref();
    child.channel?.ref();
    child.send(task);
    try {
      return await promise;
    } finally {
      child.off('message', onMessage).off('exit', onExit).off('error', abandon);
      child.unref();
      child.channel?.unref();
    }
  }

  private start(): ChildProcess {
    const child = fork(modulePath('main/own-policies/sandbox/supervisor'), {
      // A cluster's limit on virtual memory needs these flags. Others, such as --inspect, are the parent's alone.
      execArgv: process.execArgv.filter((flag) => /^--(disable-)?wasm-/.test(flag)),
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      serialization: 'advanced',
      // V8's last words are no use to the user. The policy's console gets this process's standard error as descriptor 3.
      stdio: ['ignore', 'ignore', 'ignore', 2, 'ipc'],
    });
    const forget = (): void => {
      if (this.child === child) this.child = undefined;
    };
    return child.on('exit', forget).on('error', forget);
  }

  private discard(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }
}
