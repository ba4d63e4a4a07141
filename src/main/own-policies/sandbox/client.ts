import { fork, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { errorData } from '../../../shared/input-error.ts';
import { isCpp, policyError } from '../../../shared/own-policy.ts';
import { errorIn } from '../../workers/protocol.ts';
import { CRASHED, LastWords } from '../cpp/crash.ts';
import { modulePath, RUNAWAY, type SandboxMessage, type SandboxTask } from './protocol.ts';

type OnProgress = (fraction: number) => void;

/**
 * Runs users' code in a process of its own, a task at a time. A thread would not do: some ways of running out of
 * memory end the whole process. It guards against accidents, not malice, which is what trust is for.
 */
export class Sandbox {
  private child: ChildProcess | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;
  private hasRunCpp = false;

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
    const result = this.queue.then(() => {
      const isUsed = this.hasRunCpp && this.child !== undefined;
      return this.send(task, onProgress).catch((error) => {
        // An earlier C++ policy may have damaged the process.
        if (isUsed && errorData(error).code === CRASHED) return this.send(task, onProgress);
        throw error;
      });
    });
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
    const stderr = child.stderr as Socket;
    const lastWords = new LastWords();
    const onWords = (text: string): void => lastWords.add(text);
    this.hasRunCpp ||= isCpp(task.own) && task.kind === 'replay';
    const { promise, resolve, reject } = Promise.withResolvers();
    const abandon = (error: unknown): void => {
      this.discard();
      reject(error);
    };
    const onMessage = (message: SandboxMessage): void => {
      if (message.isSpent && this.hasRunCpp) this.discard();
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
      const ending = signal ?? `exit code ${code}`;
      if (isCpp(task.own)) return abandon(lastWords.error(task.own, ending));
      const cause = `its process ended (${ending}), most likely for lack of memory`;
      abandon(policyError(RUNAWAY, task.own.file, undefined, cause));
    };
    child.on('message', onMessage).on('close', onExit).on('error', abandon);
    stderr.on('data', onWords).ref();
    child.ref();
    child.channel?.ref();
    child.send(task);
    try {
      return await promise;
    } finally {
      child.off('message', onMessage).off('close', onExit).off('error', abandon);
      stderr.off('data', onWords).unref();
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
      // The pipe tells how a C++ policy failed. A script's console gets this process's standard error as descriptor 3.
      stdio: ['ignore', 'ignore', 'pipe', 2, 'ipc'],
    });
    child.stderr!.setEncoding('utf8').resume();
    this.hasRunCpp = false;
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
