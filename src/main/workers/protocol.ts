import { errorData, errorOf, type ErrorData } from '../../shared/input-error.ts';

/** What a worker sends to the pool. It runs one task at a time. */
export type WorkerMessage =
  | { readonly kind: 'progress'; readonly fraction: number; readonly news?: unknown }
  | { readonly kind: 'done'; readonly value: unknown }
  | Failed;

/** With `news`, the call reaches the pool at once. */
export type OnProgress = (fraction: number, news?: unknown) => void;

interface Failed extends ErrorData {
  readonly kind: 'failed';
  readonly name: string;
  readonly stack?: string;
}

export function failedWith(thrown: unknown): Failed {
  const { name, stack } = thrown instanceof Error ? thrown : new Error();
  return { kind: 'failed', name, stack, ...errorData(thrown) };
}

export function errorIn(failed: Failed): Error {
  return Object.assign(errorOf(failed), { name: failed.name, stack: failed.stack });
}

export interface WorkerData {
  /** Not zero while the pool wants the running task to stop. A busy worker cannot read messages. */
  readonly stop: Int32Array;
}
